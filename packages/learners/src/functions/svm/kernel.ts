import { defineKernel } from "@mlee/core-data";
import { pow, type SparseMatrix } from "@mlee/core-data/math";
import { KERNEL_BASE64 } from "../../kernels/svm.generated.ts";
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

type Routine = "writeRow" | "nextRiser" | "bestFaller" | "addScaled";

/** The WebAssembly of assembly/svm.ts. */
export const engineOf = defineKernel<Record<Routine, (...numbers: number[]) => number>>(KERNEL_BASE64);

/** The numbers of a row that one of its tasks writes. */
const PART = 1024;

/** Room for `count` numbers in whole vectors, not zeroed. */
export function paddedArray(count: number): Float64Array {
  return engineOf("svm").array(Float64Array, count + (count % 2));
}

export function polynomial(product: number, { constant, degree }: Kernel & { type: "polynomial" }): number {
  return Math.max(-MAX_VALUE, Math.min(MAX_VALUE, pow(product + constant, degree)));
}

/** Writes the kernel between a query and each of a fixed set of points into a `paddedArray`. */
export type KernelScan = (query: number, output: Float64Array) => void;

function denseColumns(
  { rowCount, starts, indices, values }: SparseMatrix,
  factor: number,
  columns: Float64Array,
  stride: number,
): void {
  for (let row = 0; row < rowCount; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) columns[indices[at] * stride + row] = factor * values[at];
  }
}

/**
 * Takes over the engine's memory. It goes column by column, so only the columns in which the query is not 0 cost time.
 * The RBF kernel is the exponential of 2 gamma x.y - gamma x.x - gamma y.y.
 */
export function kernelScan(kernel: Kernel, points: SparseMatrix, queries: SparseMatrix): KernelScan {
  const engine = engineOf("svm").clear();
  const [gamma, factor] = kernel.type === "rbf" ? [kernel.gamma, 2 * kernel.gamma] : [0, 1];
  const lengths = squaredLengths(points);
  const queryLengths = queries === points ? lengths : squaredLengths(queries);
  const base = paddedArray(points.rowCount).fill(0);
  base.set(lengths.map((length) => -gamma * length));
  const sparse = points.values.length < DENSE_SHARE * base.length * points.columnCount ? transpose(points) : undefined;
  const columns = paddedArray(sparse ? 0 : base.length * points.columnCount).fill(0);
  if (sparse === undefined) denseColumns(points, factor, columns, base.length);
  const { starts, indices, values } = queries;
  const [indicesAt, valuesAt] = [engine.copy(indices), engine.copy(values)];
  const row = engine.array(Uint32Array, 10);
  const top = new Float64Array(engine.buffer, row.byteOffset + 32, 1);
  row.set([sparse ? 0 : base.byteOffset, columns.byteOffset, base.byteLength, Number(kernel.type === "rbf")], 4);
  return (query, output) => {
    const [start, end] = [starts[query], starts[query + 1]];
    if (sparse !== undefined) {
      output.set(base);
      for (let at = start; at < end; at++) addRow(sparse, indices[at], factor * values[at], output, 0);
    }
    row.set([output.byteOffset, indicesAt + 4 * start, valuesAt + 8 * start, sparse ? 0 : end - start]);
    top[0] = gamma * queryLengths[query];
    engine.inParallel("writeRow", Math.ceil(base.length / PART), row.byteOffset);
    if (kernel.type === "polynomial")
      for (let at = 0; at < output.length; at++) output[at] = polynomial(output[at], kernel);
  };
}
