export { m5 } from "./m5.ts";
export { m5rules } from "./m5rules.ts";
