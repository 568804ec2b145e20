// For mlee's other packages, which are released together with this one. Any release may change it.
export { type C45Parts, writeC45 } from "./c45/index.ts";
export { escapeC45, unescapeC45 } from "./c45/values.ts";
