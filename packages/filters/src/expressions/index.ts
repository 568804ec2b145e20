export { calculate } from "./calculate.ts";
export { derive } from "./derive.ts";
export { where } from "./where.ts";
