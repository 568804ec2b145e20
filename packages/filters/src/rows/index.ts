export { balance, undersample } from "./balance.ts";
export { removePercentage, removeRows, shuffle } from "./by-position.ts";
export { keepFrequent, removeWithValues } from "./by-value.ts";
export { deduplicate } from "./duplicates.ts";
export { fold } from "./fold.ts";
export { removeMisclassified } from "./misclassified.ts";
export { normaliseRows } from "./row-norm.ts";
export { resample, reservoir } from "./sample.ts";
export { smote } from "./smote.ts";
