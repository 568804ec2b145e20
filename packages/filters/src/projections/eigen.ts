// The symmetric eigenproblem: Householder reduction, then implicit QR steps with Wilkinson's shift (Golub and Van Loan,
// Matrix Computations, section 8.3).
import type { StopSignal } from "@mlee/core-data";
import {
  createMatrix,
  type Matrix,
  rowAt,
  rowOf,
  type Tridiagonal,
  tridiagonalise,
  workspace,
} from "@mlee/core-data/math";

export interface Eigenpair {
  readonly value: number;
  /** Of length 1, in the workspace. */
  readonly vector: Float64Array;
}

/** One step on the rows `first` to `last`: a rotation makes a bulge, which further ones chase down and out. */
function shiftedStep({ diagonal, beside }: Tridiagonal, basis: Matrix, first: number, last: number): void {
  const half = (diagonal[last - 1] - diagonal[last]) / 2;
  const corner = beside[last - 1];
  const shift = diagonal[last] - corner ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, corner));
  let pivot = diagonal[first] - shift;
  let bulge = beside[first];
  for (let k = first; k < last; k++) {
    const radius = Math.hypot(pivot, bulge);
    const cos = radius === 0 ? 1 : pivot / radius;
    const sin = radius === 0 ? 0 : bulge / radius;
    if (k > first) beside[k - 1] = radius;
    const [upper, lower, between] = [diagonal[k], diagonal[k + 1], beside[k]];
    diagonal[k] = cos * cos * upper + 2 * cos * sin * between + sin * sin * lower;
    diagonal[k + 1] = sin * sin * upper - 2 * cos * sin * between + cos * cos * lower;
    beside[k] = cos * sin * (lower - upper) + (cos * cos - sin * sin) * between;
    pivot = beside[k];
    if (k + 1 < last) {
      bulge = sin * beside[k + 1];
      beside[k + 1] *= cos;
    }
    workspace().exports.rotate(rowAt(basis, k), rowAt(basis, k + 1), basis.columnCount, cos, sin);
  }
}

/** The eigenpairs of a symmetric square of finite numbers, given by its lower triangle; the largest value first. */
export function eigenpairsOf(square: Float64Array, signal: StopSignal): Eigenpair[] {
  // With no entry above 1, no square overflows and one tolerance serves.
  const scale = square.reduce((max, value) => Math.max(max, Math.abs(value)), 0) || 1;
  const size = Math.sqrt(square.length);
  const basis = createMatrix(size, size);
  for (let k = 0; k < size; k++) basis.values[k * basis.stride + k] = 1;
  const scaled = square.map((value) => value / scale);
  const reduced = tridiagonalise(scaled, Number.EPSILON ** 2, signal, basis);
  const { diagonal, beside } = reduced;
  const isCoupled = (k: number): boolean =>
    Math.abs(beside[k]) > Number.EPSILON * (Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1]) + Number.EPSILON);
  for (let last = size - 1; last > 0; last--) {
    signal.throwIfAborted();
    while (isCoupled(last - 1)) {
      let first = last - 1;
      while (first > 0 && isCoupled(first - 1)) first--;
      shiftedStep(reduced, basis, first, last);
    }
  }
  return Array.from(diagonal, (value, k) => ({ value: value * scale, vector: rowOf(basis, k) })).sort(
    (a, b) => b.value - a.value,
  );
}
