import type { StopSignal } from "../algorithm/context.ts";
import { dotAt } from "../special/vectors.ts";
import { inWorkspace } from "./workspace.ts";

/** A pivot below this share of its diagonal entry is rounding error. */
const SINGULAR = 1e-14;

/** L of A = L L', row after row. An unknown that depends on earlier ones has an infinite pivot, and so solves to 0. */
export interface Cholesky {
  readonly size: number;
  readonly lower: Float64Array;
}

/** Factors a positive semi-definite matrix in place. Only its lower triangle is read. */
export function factorise(matrix: Float64Array, size: number, signal?: StopSignal, singular = SINGULAR): Cholesky {
  inWorkspace("a factorisation", (kernel) => {
    const { solveLower, dot } = kernel.exports;
    const address = kernel.copy(matrix);
    const lower = new Float64Array(kernel.buffer, address, matrix.length);
    for (let i = 0; i < size; i++) {
      if (i % 64 === 63) signal?.throwIfAborted();
      const row = address + 8 * i * size;
      solveLower(address, size, row, i);
      const pivot = lower[i * size + i] - dot(row, row, i);
      lower[i * size + i] = pivot > singular * lower[i * size + i] ? Math.sqrt(pivot) : Infinity;
    }
    matrix.set(lower);
  });
  return { size, lower: matrix };
}

/** Overwrites `vector` with the x of A x = vector, and returns it. */
export function solve(factor: Cholesky, vector: Float64Array): Float64Array {
  const { size, lower } = factor;
  for (let i = 0; i < size; i++) vector[i] = (vector[i] - dotAt(lower, i * size, vector, 0, i)) / lower[i * size + i];
  return solveUpper(factor, vector);
}

/** As `solve`, for L' x = vector. */
export function solveUpper({ size, lower }: Cholesky, vector: Float64Array): Float64Array {
  for (let i = size - 1; i >= 0; i--) {
    const row = i * size;
    const known = vector[i] / lower[row + i];
    vector[i] = known;
    for (let j = 0; j < i; j++) vector[j] -= known * lower[row + j];
  }
  return vector;
}

/** The inverse of A, as its rows. */
export function invert({ size, lower }: Cholesky, signal?: StopSignal): Float64Array[] {
  // The inverse is the product of the columns of L's inverse, which rounding cannot make unsymmetric or indefinite.
  const columns = Array.from({ length: size }, () => new Float64Array(size));
  for (const [j, column] of columns.entries()) {
    if (j % 64 === 63) signal?.throwIfAborted();
    column[j] = 1 / lower[j * size + j];
    for (let i = j + 1; i < size; i++) column[i] = -dotAt(lower, i * size + j, column, j, i - j) / lower[i * size + i];
  }
  const inverse = columns.map(() => new Float64Array(size));
  for (let i = 0; i < size; i++) {
    if (i % 64 === 63) signal?.throwIfAborted();
    for (let j = 0; j <= i; j++) {
      inverse[i][j] = dotAt(columns[i], i, columns[j], i, size - i);
      inverse[j][i] = inverse[i][j];
    }
  }
  return inverse;
}
