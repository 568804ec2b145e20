export { dateParts } from "./date-parts.ts";
export { encodeLabels } from "./encode-labels.ts";
export { wordFeatures } from "./word-features.ts";
