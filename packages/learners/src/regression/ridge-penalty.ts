// The penalty under which the training targets are likeliest, if the coefficients are drawn from one normal
// distribution (restricted maximum likelihood). Unlike cross-validation, this does not drift to 0 on wide tables.
import type { StopSignal } from "@mlee/core-data";
import { addScaled, dot, pow } from "@mlee/core-data/math";

/** The penalties that are tried, as powers of ten times the rows' weight. */
const [MIN_POWER, MAX_POWER, POWER_STEP] = [-9, 4, 0.125];
/** What is below this share of the rows' weight is rounding. */
const ROUNDING = 1e-13;

/** `beside[i]` joins row i to row i - 1. */
interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly beside: Float64Array;
}

/** Applies the reflection I - v v' to both sides of the leading block of a lower triangle. */
function reflect(matrix: Float64Array, size: number, v: Float64Array): void {
  const w = new Float64Array(v.length);
  for (let i = 0; i < v.length; i++) {
    const factor = v[i];
    let sum = matrix[i * size + i] * factor;
    for (let j = 0, at = i * size; j < i; j++, at++) {
      sum += matrix[at] * v[j];
      w[j] += matrix[at] * factor;
    }
    w[i] += sum;
  }
  addScaled(w, -dot(v, w) / 2, v);
  for (let i = 0; i < v.length; i++) {
    const vi = v[i];
    const wi = w[i];
    for (let j = 0, at = i * size; j <= i; j++, at++) matrix[at] -= vi * w[j] + wi * v[j];
  }
}

/** Householder's reduction of a lower triangle, which it overwrites. The last axis is not turned. */
function tridiagonalise(matrix: Float64Array, size: number, negligible: number, signal: StopSignal): Tridiagonal {
  const beside = new Float64Array(size);
  for (let i = size - 1; i > 0; i--) {
    signal.throwIfAborted();
    const row = matrix.subarray(i * size, i * size + i);
    const length = Math.sqrt(dot(row, row));
    // With fewer rows than columns, most of the matrix ends here.
    if (length <= negligible) continue;
    beside[i] = length;
    const scale = 1 / Math.sqrt(length * (length + Math.abs(row[i - 1])));
    row[i - 1] += row[i - 1] < 0 ? -length : length;
    reflect(
      matrix,
      size,
      row.map((value) => value * scale),
    );
  }
  return { diagonal: beside.map((_, i) => matrix[i * size + i]), beside };
}

/** Minus twice the log-likelihood, but for a constant. The last pivot is the penalised sum of squared errors. */
function deviance({ diagonal, beside }: Tridiagonal, penalty: number, weight: number): number {
  const last = diagonal.length - 1;
  let logDeterminant = 0;
  let pivot = 1;
  for (let i = 0; i < last; i++) {
    pivot = diagonal[i] + penalty - beside[i] ** 2 / pivot;
    logDeterminant += Math.log(pivot / penalty);
  }
  const squares = Math.max(diagonal[last] - beside[last] ** 2 / pivot, ROUNDING * weight);
  return Math.max(0, weight - 1) * Math.log(squares) + logDeterminant;
}

/**
 * `products` is the lower triangle of the weighted sums of products of centred and scaled columns, the target last.
 * One reduction serves all penalties.
 */
export function likeliestPenalty(products: Float64Array, size: number, weight: number, signal: StopSignal): number {
  const reduced = tridiagonalise(products.slice(), size, ROUNDING * weight, signal);
  let best = { penalty: weight, deviance: Infinity };
  for (let power = MAX_POWER; power >= MIN_POWER; power -= POWER_STEP) {
    const penalty = weight * pow(10, power);
    const found = deviance(reduced, penalty, weight);
    if (found < best.deviance) best = { penalty, deviance: found };
  }
  return best.penalty;
}
