// Sums and special functions.
export { logChiSquaredTail, logGamma } from "./gamma.ts";
export { type GroupEffect, groupEffect } from "./group-effect.ts";
export { normalBelow } from "./normal.ts";
export { pow } from "./pow.ts";
export { sumOf } from "./sum.ts";
