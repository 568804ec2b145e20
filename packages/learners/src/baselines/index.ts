export { baserand } from "./baserand.ts";
export { basedef200, majority } from "./majority.ts";
export { oner } from "./oner.ts";
export { stump } from "./stump.ts";
