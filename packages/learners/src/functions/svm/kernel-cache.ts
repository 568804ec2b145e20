import { type SparseMatrix, squaredLengths } from "../../numeric/sparse-matrix.ts";
import { type Kernel, type KernelScan, kernelScan, kernelValue } from "./kernel.ts";

/** The rows of a kernel matrix, computed on demand. When the cache is full, the row unused for longest makes way. */
export class KernelCache {
  readonly diagonal: Float64Array;
  private readonly points: SparseMatrix;
  private readonly scan: KernelScan;
  private readonly capacity: number;
  /** In order of last use. */
  private readonly rows = new Map<number, Float64Array>();

  constructor(kernel: Kernel, points: SparseMatrix, megabytes: number) {
    this.diagonal = squaredLengths(points).map((length) => kernelValue(kernel, length, 2 * length));
    this.points = points;
    this.scan = kernelScan(kernel, points);
    this.capacity = Math.max(2, Math.floor((megabytes * 2 ** 20) / (8 * points.rowCount)));
  }

  /** The latest two results are valid; an earlier one may have been overwritten. */
  row(index: number): Float64Array {
    let values = this.rows.get(index);
    if (values === undefined) {
      values = this.freeRow();
      this.scan(this.points, index, values);
    } else this.rows.delete(index);
    this.rows.set(index, values);
    return values;
  }

  private freeRow(): Float64Array {
    if (this.rows.size < this.capacity) return new Float64Array(this.points.rowCount);
    const [[oldest, values]] = this.rows;
    this.rows.delete(oldest);
    return values;
  }
}
