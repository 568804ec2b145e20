// The symmetric eigenproblem: Householder reduction, then implicit QR steps with Wilkinson's shift (Golub and Van Loan,
// Matrix Computations, section 8.3). It is written here because a matrix library would be loaded by every run.
import type { StopSignal } from "@mlee/core-data";
import { addScaled, dot } from "@mlee/core-data/math";

export interface Eigenpair {
  readonly value: number;
  /** Of length 1. */
  readonly vector: Float64Array;
}

/** The matrix `basis * original * basis'`. `beside[k]` stands between `diagonal[k]` and `diagonal[k + 1]`. */
interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly beside: Float64Array;
  readonly basis: readonly Float64Array[];
}

/** Reflects `block` on both sides, and `basis` on the left, in the plane whose unit normal is given. */
function reflect(block: readonly Float64Array[], basis: readonly Float64Array[], normal: Float64Array): void {
  const image = normal.map((_, row) => 2 * dot(block[row], normal));
  addScaled(image, -dot(normal, image), normal);
  const along = new Float64Array(basis[0].length);
  for (let row = 0; row < block.length; row++) {
    addScaled(block[row], -normal[row], image);
    addScaled(block[row], -image[row], normal);
    addScaled(along, normal[row], basis[row]);
  }
  for (let row = 0; row < basis.length; row++) addScaled(basis[row], -2 * normal[row], along);
}

function reduce(matrix: readonly Float64Array[], signal: StopSignal): Tridiagonal {
  const basis = matrix.map((cells, row) => new Float64Array(cells.length).fill(1, row, row + 1));
  const beside = new Float64Array(matrix.length);
  for (let k = 0; k + 1 < matrix.length; k++) {
    signal.throwIfAborted();
    const normal = matrix[k].slice(k + 1);
    const length = Math.sqrt(dot(normal, normal));
    if (length < Number.EPSILON ** 2) continue;
    // The sign that avoids cancellation.
    beside[k] = normal[0] > 0 ? -length : length;
    normal[0] -= beside[k];
    const size = Math.sqrt(dot(normal, normal));
    const block = matrix.slice(k + 1).map((cells) => cells.subarray(k + 1));
    const unit = normal.map((value) => value / size);
    reflect(block, basis.slice(k + 1), unit);
  }
  return { diagonal: Float64Array.from(matrix, (cells, row) => cells[row]), beside, basis };
}

function rotate(upper: Float64Array, lower: Float64Array, cos: number, sin: number): void {
  for (let at = 0; at < upper.length; at++) {
    const value = upper[at];
    upper[at] = cos * value + sin * lower[at];
    lower[at] = cos * lower[at] - sin * value;
  }
}

/** One step on the rows `first` to `last`: a rotation makes a bulge, which further ones chase down and out. */
function shiftedStep({ diagonal, beside, basis }: Tridiagonal, first: number, last: number): void {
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
    rotate(basis[k], basis[k + 1], cos, sin);
  }
}

/** The eigenpairs of a symmetric matrix of finite numbers, given by its rows; the largest value first. */
export function eigenpairsOf(matrix: readonly Float64Array[], signal: StopSignal): Eigenpair[] {
  // With no entry above 1, no square overflows and one tolerance serves.
  const scale = matrix.reduce((max, cells) => cells.reduce((a, b) => Math.max(a, Math.abs(b)), max), 0) || 1;
  const scaled = matrix.map((cells) => cells.map((value) => value / scale));
  const reduced = reduce(scaled, signal);
  const { diagonal, beside, basis } = reduced;
  const isCoupled = (k: number): boolean =>
    Math.abs(beside[k]) > Number.EPSILON * (Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1]) + Number.EPSILON);
  for (let last = matrix.length - 1; last > 0; last--) {
    signal.throwIfAborted();
    while (isCoupled(last - 1)) {
      let first = last - 1;
      while (first > 0 && isCoupled(first - 1)) first--;
      shiftedStep(reduced, first, last);
    }
  }
  return basis.map((vector, k) => ({ value: diagonal[k] * scale, vector })).sort((a, b) => b.value - a.value);
}
