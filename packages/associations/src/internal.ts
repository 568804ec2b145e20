// For mlee's other packages, which are released together with this one. Any release may change it.
export { countableTable, type Labelling, labellingOf, needsTarget } from "./prepare.ts";
