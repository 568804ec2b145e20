// Sums and special functions.
export { fromFloat16, fromFloat32 } from "./floats.ts";
export { logChiSquaredTail, logGamma } from "./gamma.ts";
export { type GroupEffect, groupEffect } from "./group-effect.ts";
export { normalBelow } from "./normal.ts";
export { pow, productError } from "./pow.ts";
export { sumOf } from "./sum.ts";
