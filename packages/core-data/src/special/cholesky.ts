// A matrix library would cost every run about 0.1 s to import, and these few lines are all that is needed.
import type { StopSignal } from "../algorithm/context.ts";
import { dotAt } from "./vectors.ts";

/** A pivot below this share of its diagonal entry is rounding error. */
const SINGULAR = 1e-14;

/** L of A = L L', row after row. An unknown that depends on earlier ones has an infinite pivot, and so solves to 0. */
export interface Cholesky {
  readonly size: number;
  readonly lower: Float64Array;
}

/** Factors a positive semi-definite matrix in place. Only its lower triangle is read. */
export function factorise(matrix: Float64Array, size: number, signal?: StopSignal): Cholesky {
  for (let i = 0; i < size; i++) {
    if (i % 64 === 63) signal?.throwIfAborted();
    const row = i * size;
    for (let j = 0; j < i; j++) {
      matrix[row + j] = (matrix[row + j] - dotAt(matrix, row, matrix, j * size, j)) / matrix[j * size + j];
    }
    const pivot = matrix[row + i] - dotAt(matrix, row, matrix, row, i);
    matrix[row + i] = pivot > SINGULAR * matrix[row + i] ? Math.sqrt(pivot) : Infinity;
  }
  return { size, lower: matrix };
}

/** Overwrites `vector` with the x of A x = vector, and returns it. */
export function solve({ size, lower }: Cholesky, vector: Float64Array): Float64Array {
  for (let i = 0; i < size; i++) vector[i] = (vector[i] - dotAt(lower, i * size, vector, 0, i)) / lower[i * size + i];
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
