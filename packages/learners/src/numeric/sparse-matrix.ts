import type { SparseRows } from "@mlee/core-data";
import { dot, sum } from "./vectors.ts";

/** A matrix without its zeros, row after row. */
export interface SparseMatrix extends SparseRows {
  readonly rowCount: number;
  readonly columnCount: number;
}

export function transpose({ rowCount, columnCount, starts, indices, values }: SparseMatrix): SparseMatrix {
  const turnedStarts = new Int32Array(columnCount + 1);
  for (let entry = 0; entry < indices.length; entry++) turnedStarts[indices[entry] + 1]++;
  for (let column = 0; column < columnCount; column++) turnedStarts[column + 1] += turnedStarts[column];
  const turnedIndices = new Int32Array(indices.length);
  const turnedValues = new Float64Array(indices.length);
  const next = turnedStarts.slice(0, columnCount);
  for (let row = 0; row < rowCount; row++) {
    for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
      const at = next[indices[entry]]++;
      turnedIndices[at] = row;
      turnedValues[at] = values[entry];
    }
  }
  return {
    rowCount: columnCount,
    columnCount: rowCount,
    starts: turnedStarts,
    indices: turnedIndices,
    values: turnedValues,
  };
}

/** A copy of the given rows, in the given order. */
export function takeRows(matrix: SparseMatrix, rows: Int32Array): SparseMatrix {
  const starts = new Int32Array(rows.length + 1);
  for (let i = 0; i < rows.length; i++) starts[i + 1] = starts[i] + matrix.starts[rows[i] + 1] - matrix.starts[rows[i]];
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(indices.length);
  for (let i = 0; i < rows.length; i++) {
    for (let at = starts[i], from = matrix.starts[rows[i]]; at < starts[i + 1]; at++, from++) {
      indices[at] = matrix.indices[from];
      values[at] = matrix.values[from];
    }
  }
  return { rowCount: rows.length, columnCount: matrix.columnCount, starts, indices, values };
}

/** All cells, row after row. */
export function toDense({ rowCount, columnCount, starts, indices, values }: SparseMatrix): Float64Array {
  const cells = new Float64Array(rowCount * columnCount);
  for (let row = 0; row < rowCount; row++) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++)
      cells[row * columnCount + indices[entry]] = values[entry];
  }
  return cells;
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

/** Adds `factor` times a row's outer product with itself to the lower triangle of `square`, which is `size` wide. */
export function addOuterProduct(
  matrix: SparseMatrix,
  row: number,
  factor: number,
  square: Float64Array,
  size: number,
): void {
  const { starts, indices, values } = matrix;
  const first = starts[row];
  for (let entry = first, end = starts[row + 1]; entry < end; entry++) {
    const scaled = factor * values[entry];
    const line = indices[entry] * size;
    for (let other = first; other <= entry; other++) square[line + indices[other]] += scaled * values[other];
  }
}

/** Each row's inner product with itself. */
export function squaredLengths({ rowCount, starts, values }: SparseMatrix): Float64Array {
  const lengths = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) lengths[row] += values[entry] * values[entry];
  }
  return lengths;
}

/** The sum of the columns' weighted variances: the rows' mean squared distance from their centre. */
export function totalVariance(matrix: SparseMatrix, weights: Float64Array): number {
  const total = sum(weights);
  const centre = new Float64Array(matrix.columnCount);
  for (let row = 0; row < matrix.rowCount; row++) addRow(matrix, row, weights[row] / total, centre, 0);
  return Math.max(0, dot(squaredLengths(matrix), weights) / total - dot(centre, centre));
}
