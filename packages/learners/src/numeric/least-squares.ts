import type { StopSignal } from "@mlee/core-data";
import { type Cholesky, dot, factorise, solve, sumOf } from "@mlee/core-data/math";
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
  /** Weighted sums of products of two columns, as a full square. */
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

/** Rows per block: few enough for a block of every column to stay in the processor's cache. */
const BLOCK_ROWS = 256;

/** The moments of complete columns. Time is rows * columns²; no copy of the columns is made. */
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
  const products = new Float64Array(size * size);
  const targetProducts = new Float64Array(size + 1);
  const roots = weights.map(Math.sqrt);
  const blocks = all.map(() => new Float64Array(Math.min(BLOCK_ROWS, target.length)));
  for (let start = 0; start < target.length; start += BLOCK_ROWS) {
    signal?.throwIfAborted();
    const count = Math.min(BLOCK_ROWS, target.length - start);
    for (let j = 0; j <= size; j++) {
      const [column, block, mean] = [all[j], blocks[j], means[j]];
      const scale = deviations[j] > 0 ? 1 / deviations[j] : 0;
      for (let i = 0; i < count; i++) block[i] = (column[start + i] - mean) * scale * roots[start + i];
      block.fill(0, count);
    }
    for (let j = 0; j <= size; j++) targetProducts[j] += dot(blocks[j], blocks[size]);
    for (let j = 0; j < size; j++) for (let k = 0; k <= j; k++) products[j * size + k] += dot(blocks[j], blocks[k]);
  }
  for (let j = 0; j < size; j++) for (let k = 0; k < j; k++) products[k * size + j] = products[j * size + k];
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

/** The ridge regression on the given columns, in standard units, and the factor of its normal equations. */
export function solveStandardised(
  moments: Moments,
  columns: readonly number[],
  ridge: number,
  signal?: StopSignal,
): { coefficients: Float64Array; factor: Cholesky } {
  const size = columns.length;
  const stride = moments.means.length;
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
