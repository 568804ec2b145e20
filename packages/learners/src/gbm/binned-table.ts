import type { StopSignal } from "@mlee/core-data";
import { requireRoom } from "../numeric/limits.ts";
import type { CodedTable } from "../trees/core/coded-table.ts";
import { type Feature, featureOf } from "./bins.ts";
import { type Derivatives, kernelLoops, type Loops, type RowEntries } from "./loops.ts";
import type { GbmOptions } from "./options.ts";

/** A histogram holds, for each bin of each feature, the sums of the gradients and of the hessians, and a row count. */
export const SLOT = 3;

/** All that a fit takes from the loops' space for each row, besides the bins and entries. */
const BYTES_PER_ROW = 48;
/** What aligning an array there may cost. */
const PADDING = 16;

/** What a set of rows adds up to. */
export interface Sums {
  readonly gradient: number;
  readonly hessian: number;
  readonly count: number;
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
  readonly loops: Loops;
  private readonly rows: RowEntries;
  /** The bins of the dense features, in the loops' space. */
  private readonly denseBins = new Map<Feature, Uint8Array>();
  private readonly spread: Uint8Array;

  constructor({ inputs, rowCount }: CodedTable, limits: GbmOptions, signal: StopSignal) {
    this.features = inputs.flatMap((input) => {
      signal.throwIfAborted();
      return featureOf(input, rowCount, limits) ?? [];
    });
    const { features } = this;
    this.offsets = new Int32Array(features.length + 1);
    for (const [index, { binCount }] of features.entries())
      this.offsets[index + 1] = this.offsets[index] + SLOT * binCount;
    const entryCount = features.reduce((sum, feature) => sum + feature.listedRows, 0);
    const histograms = Math.min(limits.maxLeaves, rowCount / limits.minLeaf);
    const wayOut = "lower bins or maxLeaves, or leave out attributes with --ignore";
    requireRoom("gbm", histograms * this.offsets[features.length], "its histograms", wayOut);

    const dense = features.filter((feature) => feature.sparse === undefined);
    const tableBytes = 4 * entryCount + dense.length * (rowCount + PADDING) + BYTES_PER_ROW * rowCount;
    this.loops = kernelLoops(tableBytes + (histograms + 2) * (8 * this.offsets[features.length] + PADDING));
    const { space } = this.loops;
    this.spread = space.bytes(rowCount);
    for (const feature of dense) {
      const bins = space.bytes(rowCount);
      bins.set(feature.bins);
      this.denseBins.set(feature, bins);
    }
    this.rows = { starts: space.wholes(rowCount + 1).fill(0), entries: space.wholes(entryCount) };
    this.listEntries(rowCount);
  }

  /** A bin per row. Read-only, and valid until the next call. */
  binsOf(feature: Feature): Uint8Array {
    const { bins, sparse } = feature;
    if (sparse === undefined) return this.denseBins.get(feature) as Uint8Array;
    const spread = this.spread.fill(sparse.zeroBin);
    for (let entry = 0; entry < bins.length; entry++) spread[sparse.rows[entry]] = bins[entry];
    return spread;
  }

  /** Adds rows to a histogram, or takes them out of it. `after` is what it then sums to. */
  tabulate(histogram: Float64Array, rows: Int32Array, derivatives: Derivatives, sign: 1 | -1, after: Sums): void {
    this.loops.addRows(histogram, rows, this.rows, derivatives, sign);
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

  private listEntries(rowCount: number): void {
    const { starts, entries } = this.rows;
    for (const feature of this.features) {
      this.forEachEntry(feature, (row) => {
        starts[row + 1]++;
      });
    }
    for (let row = 0; row < rowCount; row++) starts[row + 1] += starts[row];
    const next = starts.slice();
    for (const [index, feature] of this.features.entries()) {
      const offset = this.offsets[index];
      this.forEachEntry(feature, (row, bin) => {
        entries[next[row]++] = offset + SLOT * bin;
      });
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
