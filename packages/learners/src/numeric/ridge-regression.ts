// Ridge regression. Its own choice of penalty is that under which the training targets are likeliest, if the coefficients are drawn from one normal
// distribution (restricted maximum likelihood). Unlike cross-validation, this does not drift to 0 on wide tables.
import type { StopSignal } from "@mlee/core-data";
import {
  addProduct,
  cellsOf,
  createMatrix,
  dot,
  factorise,
  pow,
  scatterOf,
  solveUpper,
  sumOf,
  type Tridiagonal,
  tridiagonalise,
} from "@mlee/core-data/math";
import type { Design } from "./design.ts";
import { coefficientMatrix } from "./linear-scores.ts";

/** The penalties that are tried, as powers of ten times the rows' weight. */
const [MIN_POWER, MAX_POWER, POWER_STEP] = [-9, 4, 0.125];
/** What is below this share of the rows' weight is rounding. */
const ROUNDING = 1e-13;

/** Minus twice the log-likelihood, but for a constant. The last pivot is the penalised sum of squared errors. */
function deviance({ diagonal, beside }: Tridiagonal, penalty: number, weight: number): number {
  const last = diagonal.length - 1;
  let logDeterminant = 0;
  let pivot = 1;
  for (let i = 0; i < last; i++) {
    pivot = diagonal[i] + penalty - (beside[i - 1] ?? 0) ** 2 / pivot;
    logDeterminant += Math.log(pivot / penalty);
  }
  const squares = Math.max(diagonal[last] - (beside[last - 1] ?? 0) ** 2 / pivot, ROUNDING * weight);
  return Math.max(0, weight - 1) * Math.log(squares) + logDeterminant;
}

/** `products` is the lower triangle of the centred sums of products, the target last. One reduction serves all penalties. */
export function likeliestPenalty(products: Float64Array, weight: number, signal: StopSignal): number {
  const reduced = tridiagonalise(products, ROUNDING * weight, signal);
  let best = { penalty: weight, deviance: Infinity };
  for (let power = MAX_POWER; power >= MIN_POWER; power -= POWER_STEP) {
    const penalty = weight * pow(10, power);
    const found = deviance(reduced, penalty, weight);
    if (found < best.deviance) best = { penalty, deviance: found };
  }
  return best.penalty;
}

/** The weighted mean of the targets must be 0. Without a penalty, the likeliest is used. */
export function fitRidge(
  { rows, columns }: Design,
  targets: Float64Array,
  weights: Float64Array,
  given: number | undefined,
  signal: StopSignal,
): { coefficients: Float64Array; penalty: number } {
  const [size, width, weight] = [rows.columnCount, rows.columnCount - 1, sumOf(weights)];
  const products = scatterOf(rows, { weights }, signal);
  const means = products.slice(width * size, -1).map((sum) => sum / weight);
  for (let i = 0; i < width; i++) for (let j = 0; j <= i; j++) products[i * size + j] -= weight * means[i] * means[j];
  // The target takes the intercept's place.
  const weighted = targets.map((target, row) => weights[row] * target);
  products.set(
    cellsOf(addProduct(createMatrix(size, 1), columns, coefficientMatrix(weighted, weighted.length, 1))),
    width * size,
  );
  products[size * size - 1] = dot(weighted, targets);
  const penalty = given ?? likeliestPenalty(products, weight, signal);
  for (let i = 0; i < width; i++) products[i * size + i] += penalty;
  // The last row of the factor is the target's products, solved forwards.
  const factor = factorise(products, size, signal);
  const coefficients = factor.lower.slice(width * size).fill(0, width);
  factor.lower[size * size - 1] = 1;
  solveUpper(factor, coefficients);
  return { coefficients: coefficients.fill(-dot(means, coefficients), width), penalty };
}
