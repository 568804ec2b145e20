export { c45 } from "./c45/c45.ts";
