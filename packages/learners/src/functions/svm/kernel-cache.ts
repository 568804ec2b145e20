import type { SparseMatrix } from "@mlee/core-data/math";
import { squaredLengths } from "../../numeric/sparse-matrix.ts";
import { type Kernel, type KernelScan, kernelScan, paddedArray, polynomial } from "./kernel.ts";

/** Half of the engine's memory. */
const MAX_MEGABYTES = 2048;

/** The rows of a polynomial or RBF kernel matrix, computed on demand. When the cache is full, the row unused for longest makes way. */
export class KernelCache {
  readonly diagonal: Float64Array;
  private readonly scan: KernelScan;
  private readonly capacity: number;
  /** In order of last use. */
  private readonly rows = new Map<number, Float64Array>();

  constructor(kernel: Kernel, points: SparseMatrix, megabytes: number) {
    this.scan = kernelScan(kernel, points, points);
    this.diagonal = paddedArray(points.rowCount).fill(1);
    if (kernel.type === "polynomial")
      this.diagonal.set(squaredLengths(points).map((length) => polynomial(length, kernel)));
    this.capacity = Math.max(2, Math.floor((Math.min(megabytes, MAX_MEGABYTES) * 2 ** 20) / (8 * points.rowCount)));
  }

  /** The latest two results are valid; an earlier one may have been overwritten. */
  row(index: number): Float64Array {
    let values = this.rows.get(index);
    if (values === undefined) {
      values = this.freeRow();
      this.scan(index, values);
    } else this.rows.delete(index);
    this.rows.set(index, values);
    return values;
  }

  private freeRow(): Float64Array {
    if (this.rows.size < this.capacity) return paddedArray(this.diagonal.length);
    const [[oldest, values]] = this.rows;
    this.rows.delete(oldest);
    return values;
  }
}
