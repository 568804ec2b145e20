// For mlee's other packages, which are released together with this one. Any release may change it.
export { isDatabaseUrl, withoutPassword } from "./url-parts.ts";
