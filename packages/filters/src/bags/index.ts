export { fromBags } from "./from-bags.ts";
export { toBags } from "./to-bags.ts";
