import { createMatrix, type SparseMatrix } from "@mlee/core-data/math";
import { squaredLengths } from "../../numeric/sparse-matrix.ts";
import { type Kernel, kernelScan, kernelValue, type Scan } from "./kernel.ts";

/** Half of the workspace. */
const MAX_MEGABYTES = 2048;

/** The rows of a kernel matrix, computed on demand, in the workspace. When the cache is full, the row unused for longest makes way. */
export class KernelCache {
  readonly diagonal: Float64Array;
  private readonly scan: Scan;
  private readonly capacity: number;
  /** In order of last use. */
  private readonly rows = new Map<number, Float64Array>();

  constructor(kernel: Kernel, points: SparseMatrix, megabytes: number) {
    this.diagonal = squaredLengths(points).map((length) => kernelValue(kernel, length));
    this.scan = kernelScan(kernel, points, points);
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
    if (this.rows.size < this.capacity) return createMatrix(1, this.diagonal.length).values;
    const [[oldest, values]] = this.rows;
    this.rows.delete(oldest);
    return values;
  }
}
