export { linear } from "./linear.ts";
export { mars } from "./mars/mars.ts";
export { ridge } from "./ridge.ts";
