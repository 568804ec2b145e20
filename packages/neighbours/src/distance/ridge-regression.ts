import type { StopSignal } from "@mlee/core-data";
import { dot, factorise, inWorkspace, matrixOfRows, scatterOf, solve, transposed } from "@mlee/core-data/math";

/** Centred and multiplied by the roots of the weights, which makes least squares unweighted. Missing is the mean. */
function centred(values: Float64Array, weights: Float64Array): Float64Array {
  let sum = 0;
  let total = 0;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isFinite(values[row])) continue;
    sum += weights[row] * values[row];
    total += weights[row];
  }
  const mean = total > 0 ? sum / total : 0;
  return values.map((value, row) => (Number.isFinite(value) ? (value - mean) * Math.sqrt(weights[row]) : 0));
}

/** For each response, the weighted ridge coefficients of the columns. The intercept is not penalised. */
export function ridgeCoefficients(
  columns: readonly Float64Array[],
  responses: readonly Float64Array[],
  weights: Float64Array,
  ridge: number,
  signal: StopSignal | undefined,
): Float64Array[] {
  const predictors = columns.map((column) => centred(column, weights));
  const size = predictors.length;
  const products = inWorkspace("ridge-euclidean", () => scatterOf(transposed(matrixOfRows(predictors)), {}, signal));
  for (let i = 0; i < size; i++) products[i * size + i] += ridge;
  const factor = factorise(products, size, signal);
  return responses.map((response) => {
    const deviations = centred(response, weights);
    const withResponse = Float64Array.from(predictors, (column) => dot(column, deviations));
    return solve(factor, withResponse);
  });
}
