import type { StopSignal } from "@mlee/core-data";
import { requireRoom } from "../numeric/limits.ts";
import type { CodedTable } from "../trees/core/coded-table.ts";
import { type BinLimits, type Feature, featureOf } from "./bins.ts";

/** A histogram holds, for each bin of each feature, the sums of the gradients and of the hessians, and a row count. */
export const SLOT = 3;

/** What a set of rows adds up to. */
export interface Sums {
  readonly gradient: number;
  readonly hessian: number;
  readonly count: number;
}

/** The first and second derivatives of the loss, per row. */
export interface Derivatives {
  readonly gradients: Float64Array;
  readonly hessians: Float64Array;
}

export function sumsOf(rows: Int32Array, { gradients, hessians }: Derivatives): Sums {
  let gradient = 0;
  let hessian = 0;
  for (let at = 0; at < rows.length; at++) {
    gradient += gradients[rows[at]];
    hessian += hessians[rows[at]];
  }
  return { gradient, hessian, count: rows.length };
}

/**
 * The training rows in bins, by column for parting rows and by row for histograms. A row does not list the commonest
 * bin of a lopsided feature, so time and memory follow the number of entries of a sparse table.
 */
export class BinnedTable {
  readonly features: readonly Feature[];
  /** Where each feature starts in a histogram; the last entry is a histogram's length. */
  readonly offsets: Int32Array;
  private readonly rowStarts: Int32Array;
  /** Positions in a histogram. */
  private readonly entries: Int32Array;
  private readonly spread: Uint8Array;

  constructor({ inputs, rowCount }: CodedTable, limits: BinLimits, signal: StopSignal) {
    this.features = inputs.flatMap((input) => {
      signal.throwIfAborted();
      return featureOf(input, rowCount, limits) ?? [];
    });
    this.spread = new Uint8Array(rowCount);
    this.offsets = new Int32Array(this.features.length + 1);
    const starts = new Int32Array(rowCount + 1);
    let entryCount = 0;
    for (const [index, feature] of this.features.entries()) {
      this.offsets[index + 1] = this.offsets[index] + SLOT * feature.binCount;
      this.forEachEntry(feature, (row) => {
        starts[row + 1]++;
        entryCount++;
      });
    }
    requireRoom("gbm", entryCount / 2, "its binned table", "use a sample of the rows, or leave out attributes");
    for (let row = 0; row < rowCount; row++) starts[row + 1] += starts[row];
    const entries = new Int32Array(entryCount);
    const next = starts.slice();
    for (const [index, feature] of this.features.entries()) {
      const offset = this.offsets[index];
      this.forEachEntry(feature, (row, bin) => {
        entries[next[row]++] = offset + SLOT * bin;
      });
    }
    this.rowStarts = starts;
    this.entries = entries;
  }

  /** A bin per row. Read-only, and valid until the next call. */
  binsOf({ bins, sparse }: Feature): Uint8Array {
    if (sparse === undefined) return bins;
    const spread = this.spread.fill(sparse.zeroBin);
    for (let entry = 0; entry < bins.length; entry++) spread[sparse.rows[entry]] = bins[entry];
    return spread;
  }

  /** Adds rows to a histogram, or takes them out of it. `after` is what it then sums to. */
  tabulate(histogram: Float64Array, rows: Int32Array, derivatives: Derivatives, sign: 1 | -1, after: Sums): void {
    const { rowStarts, entries } = this;
    const { gradients, hessians } = derivatives;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      const gradient = sign * gradients[row];
      const hessian = sign * hessians[row];
      const end = rowStarts[row + 1];
      for (let entry = rowStarts[row]; entry < end; entry++) {
        const slot = entries[entry];
        // `| 0` spares the compiler a check for overflow.
        histogram[(slot + 2) | 0] += sign;
        histogram[(slot + 1) | 0] += hessian;
        histogram[slot] += gradient;
      }
    }
    this.balance(histogram, after);
  }

  /** A bin whose rows are not listed gets what its feature lacks of the sums. */
  private balance(histogram: Float64Array, sums: Sums): void {
    const { features, offsets } = this;
    for (let index = 0; index < features.length; index++) {
      if (!features[index].isLopsided) continue;
      let { gradient, hessian, count } = sums;
      const end = offsets[index + 1];
      for (let slot = offsets[index]; slot < end; slot += SLOT) {
        gradient -= histogram[slot];
        hessian -= histogram[slot + 1];
        count -= histogram[slot + 2];
      }
      const common = offsets[index] + SLOT * features[index].commonBin;
      histogram[common] += gradient;
      histogram[common + 1] += hessian;
      histogram[common + 2] += count;
    }
  }

  private forEachEntry(feature: Feature, visit: (row: number, bin: number) => void): void {
    const { commonBin, isLopsided, sparse } = feature;
    const unlisted = isLopsided ? commonBin : -1;
    const rows = sparse?.zeroBin === unlisted ? sparse.rows : undefined;
    const bins = rows === undefined ? this.binsOf(feature) : feature.bins;
    for (let at = 0; at < bins.length; at++) {
      if (bins[at] !== unlisted) visit(rows === undefined ? at : rows[at], bins[at]);
    }
  }
}
