// The best test for a leaf, from its histogram. A side scores G² / (H + ridge), with G and H the sums of its gradients and
// hessians: twice the fall in the loss that a Newton step promises.
import { type BinnedTable, SLOT, type Sums } from "./binned-table.ts";
import { type Feature, MIN_LABEL_ROWS, MISSING_BIN, RARE_BIN } from "./bins.ts";

export interface Split {
  readonly feature: Feature;
  readonly gain: number;
  /** For numbers, the last bin that goes left. */
  readonly lastBin: number;
  /** For labels, the bins that go left. */
  readonly labelBins: readonly number[];
  readonly missingLeft: boolean;
}

/** A Newton step divides by the hessian, so a side must have this much. */
export const MIN_HESSIAN = 1e-3;
/** A gain below this share of the leaf's own score is rounding. */
const ROUNDING = 1e-10;
/** Added to a label's hessian when labels are ranked, which draws the rare ones to the middle. */
const LABEL_SMOOTHING = 10;
const NO_BINS: readonly number[] = [];

export class SplitFinder {
  private readonly table: BinnedTable;
  private readonly minLeaf: number;
  private readonly ridge: number;
  private readonly ranks = new Float64Array(256);
  private bestScore = 0;
  private bestIndex = -1;
  private lastBin = 0;
  private labelBins = NO_BINS;
  private missingLeft = false;

  constructor(table: BinnedTable, { minLeaf, ridge }: { minLeaf: number; ridge: number }) {
    this.table = table;
    this.minLeaf = minLeaf;
    this.ridge = ridge;
  }

  /** Whether a leaf is large enough for `find` to be worth calling. */
  maySplit({ count, hessian }: Sums): boolean {
    return count >= 2 * this.minLeaf && hessian >= 2 * MIN_HESSIAN;
  }

  find(histogram: Float64Array, sums: Sums): Split | undefined {
    const { features, offsets } = this.table;
    const whole = sums.gradient ** 2 / (sums.hessian + this.ridge);
    this.bestScore = whole * (1 + ROUNDING);
    this.bestIndex = -1;
    for (let index = 0; index < features.length; index++) {
      const { nominal, commonBin } = features[index];
      if (sums.count - histogram[offsets[index] + SLOT * commonBin + 2] < this.minLeaf) continue;
      if (nominal) {
        this.searchLabels(histogram, index, sums);
        continue;
      }
      this.searchThresholds(histogram, index, sums, false);
      if (histogram[offsets[index] + 2] > 0) this.searchThresholds(histogram, index, sums, true);
    }
    if (this.bestIndex < 0) return undefined;
    const { lastBin, labelBins, missingLeft } = this;
    return { feature: features[this.bestIndex], gain: this.bestScore - whole, lastBin, labelBins, missingLeft };
  }

  /** Where no row lacks the value, a missing one will take the larger side. */
  private searchThresholds(histogram: Float64Array, index: number, sums: Sums, missingLeft: boolean): void {
    const { minLeaf, ridge } = this;
    const start = this.table.offsets[index];
    const end = this.table.offsets[index + 1];
    const allGradient = sums.gradient;
    const allHessian = sums.hessian + 2 * ridge;
    const maxCount = sums.count - minLeaf;
    const minHessian = MIN_HESSIAN + ridge;
    let gradient = missingLeft ? histogram[start] : 0;
    let hessian = ridge + (missingLeft ? histogram[start + 1] : 0);
    let count = missingLeft ? histogram[start + 2] : 0;
    let best = this.bestScore;
    let bestSlot = -1;
    let bestCount = 0;
    for (let slot = start + SLOT; slot < end; slot += SLOT) {
      gradient += histogram[slot];
      hessian += histogram[slot + 1];
      count += histogram[slot + 2];
      if (count < minLeaf) continue;
      if (count > maxCount) break;
      const otherGradient = allGradient - gradient;
      const otherHessian = allHessian - hessian;
      // The two scores over a common denominator, so that only a new best costs a division.
      const numerator = gradient * gradient * otherHessian + otherGradient * otherGradient * hessian;
      if (!(numerator > best * hessian * otherHessian)) continue;
      if (hessian < minHessian || otherHessian < minHessian || count === bestCount) continue;
      best = numerator / (hessian * otherHessian);
      bestSlot = slot;
      bestCount = count;
    }
    if (bestSlot < 0) return;
    this.bestScore = best;
    this.bestIndex = index;
    this.lastBin = (bestSlot - start) / SLOT;
    this.missingLeft = histogram[start + 2] > 0 ? missingLeft : 2 * bestCount > sums.count;
  }

  /**
   * Tries each label alone, and the labels at either end when they are ranked by their Newton step (Fisher 1958).
   * "Missing" counts as a label.
   */
  private searchLabels(histogram: Float64Array, index: number, sums: Sums): void {
    const { ranks } = this;
    const start = this.table.offsets[index];
    const minRows = Math.min(this.minLeaf, MIN_LABEL_ROWS);
    const bins: number[] = [];
    for (let bin = 0; bin < this.table.features[index].binCount; bin++) {
      const slot = start + SLOT * bin;
      if (bin === RARE_BIN || histogram[slot + 2] < minRows) continue;
      ranks[bin] = histogram[slot] / (histogram[slot + 1] + LABEL_SMOOTHING);
      bins.push(bin);
    }
    for (let at = 0; at < bins.length; at++) this.searchRun(histogram, index, sums, bins, at, at + 1);
    if (bins.length < 3) return;
    bins.sort((a, b) => ranks[a] - ranks[b]);
    this.searchRun(histogram, index, sums, bins, 0, bins.length);
    this.searchRun(histogram, index, sums, bins.reverse(), 0, bins.length);
  }

  /** Sends left the first one, two and so on of bins[from, to). */
  private searchRun(
    histogram: Float64Array,
    index: number,
    sums: Sums,
    bins: number[],
    from: number,
    to: number,
  ): void {
    const { minLeaf, ridge } = this;
    const start = this.table.offsets[index];
    let gradient = 0;
    let hessian = 0;
    let count = 0;
    for (let at = from; at < to; at++) {
      const slot = start + SLOT * bins[at];
      gradient += histogram[slot];
      hessian += histogram[slot + 1];
      count += histogram[slot + 2];
      const otherHessian = sums.hessian - hessian;
      if (Math.min(count, sums.count - count) < minLeaf || Math.min(hessian, otherHessian) < MIN_HESSIAN) continue;
      const score = gradient ** 2 / (hessian + ridge) + (sums.gradient - gradient) ** 2 / (otherHessian + ridge);
      if (!(score > this.bestScore * (1 + ROUNDING))) continue;
      this.bestScore = score;
      this.bestIndex = index;
      this.labelBins = bins.slice(from, at + 1);
      this.missingLeft = histogram[start + 2] > 0 ? this.labelBins.includes(MISSING_BIN) : 2 * count > sums.count;
    }
  }
}
