import { createMatrix, placeSparse, pow, rowAt, type SparseMatrix, workspace } from "@mlee/core-data/math";
import { addRow, DENSE_SHARE, squaredLengths, transpose } from "../../numeric/sparse-matrix.ts";

/** Polynomial: (x.y + constant) ^ degree. RBF: exp(-gamma |x - y|²). */
export type Kernel =
  | { readonly type: "linear" }
  | { readonly type: "polynomial"; readonly degree: number; readonly constant: number }
  | { readonly type: "rbf"; readonly gamma: number };

/** Keeps sums of kernel values finite, however far a test row lies from the training rows. */
const MAX_VALUE = 1e150;

export function formatKernel(kernel: Kernel): string {
  if (kernel.type === "linear") return "x.y";
  if (kernel.type === "rbf") return `exp(-${Number(kernel.gamma.toPrecision(5))} |x - y|^2)`;
  return `(x.y${kernel.constant === 0 ? "" : ` + ${kernel.constant}`})^${kernel.degree}`;
}

/** The kernel's value from an inner product. For the RBF kernel, that of a row with itself. */
export function kernelValue(kernel: Kernel, product: number): number {
  if (kernel.type !== "polynomial") return kernel.type === "rbf" ? 1 : product;
  return Math.max(-MAX_VALUE, Math.min(MAX_VALUE, pow(product + kernel.constant, kernel.degree)));
}

/** Writes something for one query and each of a fixed set of points. `output` is all of a one-row matrix's `values`. */
export type Scan = (query: number, output: Float64Array) => void;

/** Adds inner products, times `factor`. It goes column by column, so only those in which the query is not 0 cost time. */
function productScan(points: SparseMatrix, queries: SparseMatrix, factor: number): Scan {
  if (points.values.length < DENSE_SHARE * points.rowCount * points.columnCount) {
    const columns = transpose(points);
    const { starts, indices, values } = queries;
    return (query, output) => {
      for (let at = starts[query]; at < starts[query + 1]; at++)
        addRow(columns, indices[at], factor * values[at], output, 0);
    };
  }
  const columns = createMatrix(points.columnCount, points.rowCount);
  for (let row = 0; row < points.rowCount; row++) {
    for (let at = points.starts[row]; at < points.starts[row + 1]; at++) {
      columns.values[points.indices[at] * columns.stride + row] = factor * points.values[at];
    }
  }
  const { starts, indices, values } = placeSparse(queries);
  const { addRows } = workspace().exports;
  return (query, output) => {
    const [start, count] = [starts[query], starts[query + 1] - starts[query]];
    addRows(
      output.byteOffset,
      indices.byteOffset + 4 * start,
      values.byteOffset + 8 * start,
      count,
      rowAt(columns, 0),
      8 * columns.stride,
    );
  };
}

/** Writes the kernel's values. It lives in the workspace. */
export function kernelScan(kernel: Kernel, points: SparseMatrix, queries: SparseMatrix): Scan {
  const addProducts = productScan(points, queries, kernel.type === "rbf" ? 2 * kernel.gamma : 1);
  if (kernel.type !== "rbf") {
    return (query, output) => {
      addProducts(query, output.fill(0));
      for (let at = 0; at < output.length; at++) output[at] = kernelValue(kernel, output[at]);
    };
  }
  const { copyScaled, exponentiateRow } = workspace().exports;
  const [lengths, queryLengths] = [workspace().copy(squaredLengths(points)), squaredLengths(queries)];
  return (query, output) => {
    copyScaled(output.byteOffset, -kernel.gamma, lengths, 8, points.rowCount);
    addProducts(query, output);
    exponentiateRow(output.byteOffset, points.rowCount, kernel.gamma * queryLengths[query]);
  };
}
