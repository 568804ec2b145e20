import { pow } from "@mlee/core-data/math";
import { type SparseMatrix, squaredLengths, transpose } from "../../numeric/sparse-matrix.ts";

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

/** The kernel's value from an inner product and the sum of both squared lengths. */
export function kernelValue(kernel: Kernel, product: number, lengths: number): number {
  if (kernel.type === "linear") return product;
  if (kernel.type === "rbf") return Math.exp(-kernel.gamma * Math.max(0, lengths - 2 * product));
  return Math.max(-MAX_VALUE, Math.min(MAX_VALUE, pow(product + kernel.constant, kernel.degree)));
}

/** Writes the kernel between one row of `queries` and each of a fixed set of rows into `output`. */
export type KernelScan = (queries: SparseMatrix, row: number, output: Float64Array) => void;

/** Goes column by column, so only the columns in which the query is not 0 cost time. */
export function kernelScan(kernel: Kernel, points: SparseMatrix): KernelScan {
  const { starts, indices, values } = transpose(points);
  const lengths = squaredLengths(points);
  const count = points.rowCount;
  return (queries, row, output) => {
    output.fill(0);
    let length = 0;
    for (let entry = queries.starts[row]; entry < queries.starts[row + 1]; entry++) {
      const value = queries.values[entry];
      const start = starts[queries.indices[entry]];
      const end = starts[queries.indices[entry] + 1];
      length += value * value;
      if (end - start === count) for (let i = 0; i < count; i++) output[i] += value * values[start + i];
      else for (let at = start; at < end; at++) output[indices[at]] += value * values[at];
    }
    for (let i = 0; i < count; i++) output[i] = kernelValue(kernel, output[i], length + lengths[i]);
  };
}
