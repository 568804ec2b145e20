export { baserand } from "./baserand.ts";
export { basedef200, majority } from "./majority.ts";
