// Householder's reduction of a symmetric matrix (Golub and Van Loan, Matrix Computations, section 8.3).
import type { StopSignal } from "../algorithm/context.ts";
import { cleared, createMatrix, type Matrix, rowAt, rowOf } from "./matrix.ts";
import { inWorkspace, workspace } from "./workspace.ts";

/** `beside[k]` stands between `diagonal[k]` and `diagonal[k + 1]`. */
export interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly beside: Float64Array;
}

/** Applies I - v v' to both sides of the leading block of a lower triangle, and to the left of `basis`. */
function reflect(matrix: Matrix, v: Float64Array, scratch: Matrix, basis: Matrix | undefined): void {
  const { dot, addScaled } = workspace().exports;
  const [normal, image, w] = [v.byteOffset, rowAt(scratch, 0), cleared(scratch).values];
  for (let i = 0; i < v.length; i++) {
    w[i] += dot(rowAt(matrix, i), normal, i + 1);
    addScaled(image, v[i], rowAt(matrix, i), i);
  }
  addScaled(image, -dot(normal, image, v.length) / 2, normal, v.length);
  for (let i = 0; i < v.length; i++) {
    addScaled(rowAt(matrix, i), -v[i], image, i + 1);
    addScaled(rowAt(matrix, i), -w[i], normal, i + 1);
  }
  if (basis === undefined) return;
  cleared(scratch);
  for (let i = 0; i < v.length; i++) addScaled(image, v[i], rowAt(basis, i), basis.columnCount);
  for (let i = 0; i < v.length; i++) addScaled(rowAt(basis, i), -v[i], image, basis.columnCount);
}

/**
 * Q A Q' for the lower triangle of A, in which a row whose length is `negligible` counts as 0. The last axis is not turned.
 * `basis` is multiplied by Q.
 */
export function tridiagonalise(
  square: Float64Array,
  negligible: number,
  signal: StopSignal,
  basis?: Matrix,
): Tridiagonal {
  return inWorkspace("a reduction", ({ exports: { dot, copyScaled } }) => {
    const size = Math.sqrt(square.length);
    const [matrix, scratch, beside] = [createMatrix(size, size), createMatrix(1, size), new Float64Array(size)];
    for (let i = 0; i < size; i++) rowOf(matrix, i).set(square.subarray(i * size, i * size + i + 1));
    for (let i = size - 1; i > 0; i--) {
      signal.throwIfAborted();
      const v = rowOf(matrix, i).subarray(0, i);
      const length = Math.sqrt(dot(v.byteOffset, v.byteOffset, i));
      if (length <= negligible) continue;
      // The sign that avoids cancellation.
      beside[i - 1] = v[i - 1] < 0 ? length : -length;
      v[i - 1] -= beside[i - 1];
      copyScaled(v.byteOffset, 1 / Math.sqrt(length * Math.abs(v[i - 1])), v.byteOffset, 8, i);
      reflect(matrix, v, scratch, basis);
    }
    return { diagonal: beside.map((_, i) => matrix.values[i * matrix.stride + i]), beside };
  });
}
