export { totalWeight } from "./entries.ts";
export { namesMeasures } from "./names-measures.ts";
export { type AttributeStatistics, attributeStatistics, type LabelCount } from "./statistics.ts";
