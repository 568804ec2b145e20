import type { SparseRows } from "../data/sparse.ts";
import { workspace } from "./workspace.ts";

/** Cell (i, j) is `values[i * stride + j * step]`, in the workspace. */
export interface Matrix {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly stride: number;
  /** 1, except in a transposed view, which can only be read. */
  readonly step: number;
  readonly values: Float64Array;
}

/** A matrix without its zeros, row after row. */
export interface SparseMatrix extends SparseRows {
  readonly rowCount: number;
  readonly columnCount: number;
}

/** All 0. Rows are padded to whole strips of the kernel. */
export function createMatrix(rowCount: number, columnCount: number): Matrix {
  const stride = 4 * Math.ceil(columnCount / 4);
  const values = workspace().array(Float64Array, rowCount * stride);
  return cleared({ rowCount, columnCount, stride, step: 1, values });
}

/** Sets every cell to 0, in place. */
export function cleared(matrix: Matrix): Matrix {
  workspace().exports.clear(matrix.values.byteOffset, matrix.values.byteLength);
  return matrix;
}

/** A view of one row, of a matrix that is not transposed. */
export function rowOf({ values, stride, columnCount }: Matrix, row: number): Float64Array {
  return values.subarray(row * stride, row * stride + columnCount);
}

/** The address of a row, for the kernel. */
export function rowAt({ values, stride }: Matrix, row: number): number {
  return values.byteOffset + 8 * row * stride;
}

/** A copy of equally long rows, in the workspace. */
export function matrixOfRows(rows: readonly Float64Array[]): Matrix {
  const matrix = createMatrix(rows.length, rows[0]?.length ?? 0);
  for (const [row, cells] of rows.entries()) matrix.values.set(cells, row * matrix.stride);
  return matrix;
}

/** The cells row after row, in an array that outlives the workspace. */
export function cellsOf({ rowCount, columnCount, stride, step, values }: Matrix): Float64Array {
  const cells = new Float64Array(rowCount * columnCount);
  for (let row = 0, at = 0; row < rowCount; row++) {
    for (let column = 0; column < columnCount; column++) cells[at++] = values[row * stride + column * step];
  }
  return cells;
}

/** A view of the same cells with rows and columns exchanged. */
export function transposed({ rowCount, columnCount, stride, step, values }: Matrix): Matrix {
  return { rowCount: columnCount, columnCount: rowCount, stride: step, step: stride, values };
}

/** A copy in the workspace, where the kernel can read it. */
export function placeSparse(matrix: SparseMatrix): SparseMatrix {
  const kernel = workspace();
  const starts = kernel.array(Int32Array, matrix.starts.length);
  const indices = kernel.array(Int32Array, matrix.indices.length);
  const values = kernel.array(Float64Array, matrix.values.length);
  starts.set(matrix.starts);
  indices.set(matrix.indices);
  values.set(matrix.values);
  return { ...matrix, starts, indices, values };
}
