import type { SparseColumn } from "@mlee/core-data";
import { resized } from "@mlee/core-data/math";

/** The cells of a sparse table that are not 0, gathered row by row and handed over column by column. */
export class Entries {
  count = 0;
  private rows = new Int32Array(256);
  private columns = new Int32Array(256);
  private values = new Float64Array(256);

  add(row: number, column: number, value: number): void {
    if (value === 0) return;
    if (this.count === this.rows.length) {
      this.rows = resized(this.rows, 2 * this.count);
      this.columns = resized(this.columns, 2 * this.count);
      this.values = resized(this.values, 2 * this.count);
    }
    this.rows[this.count] = row;
    this.columns[this.count] = column;
    this.values[this.count++] = value;
  }

  /** The columns numbered from 0 up to `width`, which are views on one pair of arrays. */
  take(width: number, length: number): SparseColumn[] {
    const starts = new Int32Array(width + 1);
    for (let entry = 0; entry < this.count; entry++) starts[this.columns[entry] + 1]++;
    for (let column = 0; column < width; column++) starts[column + 1] += starts[column];
    const rows = new Int32Array(this.count);
    const values = new Float64Array(this.count);
    const next = starts.slice();
    for (let entry = 0; entry < this.count; entry++) {
      const at = next[this.columns[entry]]++;
      rows[at] = this.rows[entry];
      values[at] = this.values[entry];
    }
    this.count = 0;
    const empty: SparseColumn = { kind: "sparse", length, rows: new Int32Array(0), values: new Float64Array(0) };
    return Array.from({ length: width }, (_, column): SparseColumn => {
      const start = starts[column];
      const end = starts[column + 1];
      if (start === end) return empty;
      return { kind: "sparse", length, rows: rows.subarray(start, end), values: values.subarray(start, end) };
    });
  }
}
