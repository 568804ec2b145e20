export { c45rules } from "./c45rules/c45rules.ts";
export { part } from "./part/part.ts";
export { ripper } from "./ripper/ripper.ts";
