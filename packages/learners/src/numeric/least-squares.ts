import type { StopSignal } from "@mlee/core-data";
import {
  type Cholesky,
  createMatrix,
  factorise,
  inWorkspace,
  rowOf,
  scatterOf,
  solve,
  sumOf,
  transposed,
} from "@mlee/core-data/math";
import { sampleCorrection, summarise } from "./summary.ts";

/**
 * All that least squares needs of the rows. Columns and target are centred and divided by their standard deviations,
 * so a ridge treats all columns alike. A constant column becomes 0 throughout.
 */
export interface Moments {
  readonly rowCount: number;
  readonly weight: number;
  readonly means: Float64Array;
  readonly deviations: Float64Array;
  readonly targetMean: number;
  readonly targetDeviation: number;
  /** Weighted sums of products of two columns: the lower triangle of a square, in which the target comes last. */
  readonly products: Float64Array;
  /** Those of each column with the target. */
  readonly targetProducts: Float64Array;
  readonly targetSquares: number;
}

/** intercept + the sum of coefficients[i] * column number columns[i], in the data's own units. */
export interface LinearFunction {
  readonly columns: Int32Array;
  readonly coefficients: Float64Array;
  readonly intercept: number;
}

function standardise(column: Float64Array, mean: number, deviation: number, into: Float64Array): void {
  const scale = deviation > 0 ? 1 / deviation : 0;
  for (let row = 0; row < column.length; row++) into[row] = (column[row] - mean) * scale;
}

/** The moments of complete columns. Time is rows * columns². */
export function momentsOf(
  columns: readonly Float64Array[],
  target: Float64Array,
  weights: Float64Array,
  signal?: StopSignal,
): Moments {
  const size = columns.length;
  const weight = sumOf(weights);
  const all = [...columns, target];
  const summaries = all.map((column) => summarise(column, weights));
  const means = Float64Array.from(summaries, ({ mean }) => mean);
  const deviations = Float64Array.from(summaries, ({ deviation }) => deviation * sampleCorrection(weight));
  const products = inWorkspace("linear regression", () => {
    const standard = createMatrix(size + 1, target.length);
    for (const [j, column] of all.entries()) standardise(column, means[j], deviations[j], rowOf(standard, j));
    return scatterOf(transposed(standard), { weights }, signal);
  });
  const targetProducts = products.subarray(size * (size + 1));
  return {
    rowCount: target.length,
    weight,
    means: means.subarray(0, size),
    deviations: deviations.subarray(0, size),
    targetMean: means[size],
    targetDeviation: deviations[size],
    products,
    targetProducts: targetProducts.subarray(0, size),
    targetSquares: targetProducts[size],
  };
}

/** The columns that are not constant. */
export function varyingColumns({ deviations }: Moments): number[] {
  return [...deviations.keys()].filter((column) => deviations[column] > 0);
}

/** The ridge regression on the given columns, which ascend, in standard units, and the factor of its normal equations. */
export function solveStandardised(
  moments: Moments,
  columns: readonly number[],
  ridge: number,
  signal?: StopSignal,
): { coefficients: Float64Array; factor: Cholesky } {
  const size = columns.length;
  const stride = moments.means.length + 1;
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) matrix[i * size + j] = moments.products[columns[i] * stride + columns[j]];
    matrix[i * size + i] += ridge;
  }
  const factor = factorise(matrix, size, signal);
  const products = Float64Array.from(columns, (column) => moments.targetProducts[column]);
  return { coefficients: solve(factor, products), factor };
}

/** Minimises the weighted squared error plus `ridge` times the squared coefficients of the standardised columns. */
export function leastSquares(
  moments: Moments,
  columns: readonly number[],
  ridge: number,
  signal?: StopSignal,
): LinearFunction {
  const { coefficients } = solveStandardised(moments, columns, ridge, signal);
  let intercept = moments.targetMean;
  for (const [i, column] of columns.entries()) {
    if (coefficients[i] !== 0) coefficients[i] *= moments.targetDeviation / moments.deviations[column];
    intercept -= coefficients[i] * moments.means[column];
  }
  return { columns: Int32Array.from(columns), coefficients, intercept };
}

/** The function's value for each row of `columns`. */
export function applyLinear(linear: LinearFunction, columns: readonly Float64Array[], rowCount: number): Float64Array {
  const values = new Float64Array(rowCount).fill(linear.intercept);
  for (const [i, position] of linear.columns.entries()) {
    const [column, coefficient] = [columns[position], linear.coefficients[i]];
    for (let row = 0; row < rowCount; row++) values[row] += coefficient * column[row];
  }
  return values;
}
