export { schemaDifferences } from "./differences.ts";
export { totalWeight } from "./entries.ts";
export { type Histogram, histogramOf } from "./histogram.ts";
export { namesMeasures } from "./names-measures.ts";
export { capabilitiesNeeded, coversCapabilities, unitedCapabilities } from "./needs.ts";
export { isWithinBounds, rowsOutOfBounds, type Scale, scaleOf } from "./scale.ts";
export { type AttributeStatistics, attributeStatistics, type LabelCount } from "./statistics.ts";
export { kthSmallest, meanOrMode } from "./typical.ts";
