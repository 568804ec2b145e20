import type { StopSignal } from "@mlee/core-data";

/** A column that the earlier ones explain up to this share is left out: its coefficient would be rounding noise. */
const MIN_PIVOT = 1e-13;

function dot(a: Float64Array, b: Float64Array, length: number): number {
  let sum = 0;
  for (let at = 0; at < length; at++) sum += a[at] * b[at];
  return sum;
}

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

/** The rows of L in L L' = X'X + ridge I (Cholesky). A column that is left out has an infinite pivot. */
function factorise(columns: readonly Float64Array[], ridge: number, signal: StopSignal | undefined): Float64Array[] {
  const lower: Float64Array[] = [];
  for (const [i, column] of columns.entries()) {
    signal?.throwIfAborted();
    const row = new Float64Array(i + 1);
    for (let j = 0; j < i; j++) row[j] = (dot(column, columns[j], column.length) - dot(row, lower[j], j)) / lower[j][j];
    const square = dot(column, column, column.length) + ridge;
    const pivot = square - dot(row, row, i);
    row[i] = pivot > MIN_PIVOT * square ? Math.sqrt(pivot) : Infinity;
    lower.push(row);
  }
  return lower;
}

function solve(lower: readonly Float64Array[], rightSide: Float64Array): Float64Array {
  const solution = rightSide.slice();
  for (const [i, row] of lower.entries()) solution[i] = (solution[i] - dot(row, solution, i)) / row[i];
  for (let i = lower.length - 1; i >= 0; i--) {
    solution[i] /= lower[i][i];
    for (let j = 0; j < i; j++) solution[j] -= lower[i][j] * solution[i];
  }
  return solution;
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
  const lower = factorise(predictors, ridge, signal);
  return responses.map((response) => {
    const deviations = centred(response, weights);
    const products = Float64Array.from(predictors, (column) => dot(column, deviations, column.length));
    return solve(lower, products);
  });
}
