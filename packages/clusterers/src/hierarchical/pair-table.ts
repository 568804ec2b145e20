import { MleeError, rowNumbers, type StopSignal } from "@mlee/core-data";
import type { MeasureRow } from "../space/pairs.ts";
import type { Linkage } from "./links.ts";

/** Their pairs take 3.6 GB. */
const MAX_ROWS = 30_000;

function allocatePairs(count: number): Float64Array {
  const pairs = (count * (count - 1)) / 2;
  let cause: unknown;
  try {
    if (count <= MAX_ROWS) return new Float64Array(pairs);
  } catch (error) {
    cause = error;
  }
  const problem = `hierarchical cannot hold the distances among ${count} rows, which take ${((8 * pairs) / 1e9).toFixed(1)} GB`;
  const wayOut = `cluster a sample of at most ${MAX_ROWS} rows, or use kmeans, or link=single with euclidean or manhattan`;
  throw new MleeError("unsupported", `${problem}; ${wayOut}`, { cause });
}

/** A cell for each pair of the clusters that are left. */
export class PairTable {
  readonly cells: Float64Array;
  /** The cell of `a` and a higher `b` is at `offsets[a] + b`. */
  readonly offsets: Int32Array;
  /** The clusters that are left, ascending. */
  active: Int32Array;

  constructor(count: number, measure: MeasureRow, start: Linkage["start"], signal: StopSignal) {
    this.cells = allocatePairs(count);
    this.active = rowNumbers(0, count);
    this.offsets = this.active.map((row) => row * count - (row * (row + 3)) / 2 - 1);
    for (let row = 0; row < count - 1; row++) {
      signal.throwIfAborted();
      const cells = this.cells.subarray(this.offsets[row] + row + 1, this.offsets[row] + count);
      measure(row, this.active.subarray(row + 1), cells);
      for (let at = 0; at < cells.length; at++) cells[at] = start(cells[at], row, row + 1 + at);
    }
  }

  placeOf(a: number, b: number): number {
    return a < b ? this.offsets[a] + b : this.offsets[b] + a;
  }

  /** `kept` takes in `gone`. */
  merge(kept: number, gone: number, linkage: Pick<Linkage, "combine" | "merged">): void {
    const { cells } = this;
    const position = this.active.indexOf(gone);
    const active = this.active.copyWithin(position, position + 1).subarray(0, -1);
    const between = cells[this.placeOf(kept, gone)];
    for (let at = 0; at < active.length; at++) {
      const other = active[at];
      if (other === kept) continue;
      const place = this.placeOf(kept, other);
      cells[place] = linkage.combine(cells[place], cells[this.placeOf(gone, other)], between, kept, gone, other);
    }
    linkage.merged(between, kept, gone);
    this.active = active;
  }
}
