// Vectors, matrices, searches and special functions.

export { type Cholesky, factorise, invert, solve, solveUpper } from "../dense/cholesky.ts";
export * from "../dense/matrix.ts";
export { addProduct, scatterOf, softmaxRows } from "../dense/products.ts";
export { type Tridiagonal, tridiagonalise } from "../dense/tridiagonal.ts";
export { inWorkspace, runTasks, workspace } from "../dense/workspace.ts";
export { fromFloat16, fromFloat32 } from "./floats.ts";
export { logChiSquaredTail, logGamma } from "./gamma.ts";
export { type GroupEffect, groupEffect } from "./group-effect.ts";
export { normalBelow } from "./normal.ts";
export { pow } from "./pow.ts";
export { crossingOf, slotOf } from "./search.ts";
export * from "./vectors.ts";
