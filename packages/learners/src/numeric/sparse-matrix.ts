import { dot, type SparseMatrix, sumOf } from "@mlee/core-data/math";

/** With this share of its cells filled, a matrix is multiplied faster with its zeros. */
export const DENSE_SHARE = 0.125;

// Each long loop has a function to itself. V8 compiles a loop while it first runs, and code after it that has not run
// yet would throw that work away.

function countIndices(indices: Int32Array, starts: Int32Array): void {
  for (let entry = 0; entry < indices.length; entry++) starts[indices[entry] + 1]++;
}

function scatterEntries(
  { rowCount, starts, indices, values }: SparseMatrix,
  turned: SparseMatrix,
  next: Int32Array,
): void {
  const { indices: turnedIndices, values: turnedValues } = turned;
  for (let row = 0, entry = starts[0]; row < rowCount; row++) {
    for (const end = starts[row + 1]; entry < end; entry++) {
      const at = next[indices[entry]]++;
      turnedIndices[at] = row;
      turnedValues[at] = values[entry];
    }
  }
}

/** With room for the entries. */
function matrixWith(starts: Int32Array, columnCount: number): SparseMatrix {
  const rowCount = starts.length - 1;
  const indices = new Int32Array(starts[rowCount]);
  return { rowCount, columnCount, starts, indices, values: new Float64Array(indices.length) };
}

export function transpose(matrix: SparseMatrix): SparseMatrix {
  const starts = new Int32Array(matrix.columnCount + 1);
  countIndices(matrix.indices, starts);
  for (let column = 0; column < matrix.columnCount; column++) starts[column + 1] += starts[column];
  const turned = matrixWith(starts, matrix.rowCount);
  scatterEntries(matrix, turned, starts.slice());
  return turned;
}

function startsOfRows(starts: Int32Array, rows: Int32Array): Int32Array {
  const taken = new Int32Array(rows.length + 1);
  for (let i = 0; i < rows.length; i++) taken[i + 1] = taken[i] + starts[rows[i] + 1] - starts[rows[i]];
  return taken;
}

/** A copy of the given rows, in the given order. */
export function takeRows(matrix: SparseMatrix, rows: Int32Array): SparseMatrix {
  const taken = matrixWith(startsOfRows(matrix.starts, rows), matrix.columnCount);
  for (let i = 0, to = 0; i < rows.length; i++) {
    for (let from = matrix.starts[rows[i]], end = taken.starts[i + 1]; to < end; from++, to++) {
      taken.indices[to] = matrix.indices[from];
      taken.values[to] = matrix.values[from];
    }
  }
  return taken;
}

/** The inner product of a row with the part of `vector` that starts at `start`. */
export function rowDot(
  { starts, indices, values }: SparseMatrix,
  row: number,
  vector: Float64Array,
  start: number,
): number {
  let total = 0;
  for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
    total += values[entry] * vector[start + indices[entry]];
  }
  return total;
}

/** Adds `factor` times a row to the part of `vector` that starts at `start`. */
export function addRow(matrix: SparseMatrix, row: number, factor: number, vector: Float64Array, start: number): void {
  const { starts, indices, values } = matrix;
  for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
    vector[start + indices[entry]] += factor * values[entry];
  }
}

/** Each row's inner product with itself. */
export function squaredLengths({ rowCount, starts, values }: SparseMatrix): Float64Array {
  const lengths = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    let length = 0;
    for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) length += values[entry] * values[entry];
    lengths[row] = length;
  }
  return lengths;
}

/** The sum of the columns' weighted variances: the rows' mean squared distance from their centre. */
export function totalVariance(matrix: SparseMatrix, weights: Float64Array): number {
  const total = sumOf(weights);
  const centre = new Float64Array(matrix.columnCount);
  for (let row = 0; row < matrix.rowCount; row++) addRow(matrix, row, weights[row] / total, centre, 0);
  return Math.max(0, dot(squaredLengths(matrix), weights) / total - dot(centre, centre));
}
