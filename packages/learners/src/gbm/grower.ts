// Grows one tree leaf by leaf, always splitting the leaf that gains most (Ke et al. 2017).
import { requireRoom } from "../numeric/limits.ts";
import type { BinnedTable, Derivatives, Sums } from "./binned-table.ts";
import { MISSING_BIN } from "./bins.ts";
import { type Split, SplitFinder } from "./split-finder.ts";

export interface GrowthLimits {
  readonly leaves: number;
  readonly maxDepth: number;
  readonly minLeaf: number;
  readonly l2: number;
}

export interface GrownNode {
  /** The rows that steer the tree. */
  readonly rows: Int32Array;
  /** Rows that only follow it, so that their scores can be kept up to date. */
  readonly followers: Int32Array;
  readonly sums: Sums;
  readonly depth: number;
  /** Its test; for a leaf, the one that it would get. */
  split: Split | undefined;
  /** The position of the left child, which the right one follows; 0 for a leaf. */
  left: number;
}

interface Candidate {
  readonly node: GrownNode;
  readonly split: Split;
  readonly histogram: Float64Array;
}

function subtract(histogram: Float64Array, part: Float64Array): void {
  for (let slot = 0; slot < histogram.length; slot++) histogram[slot] -= part[slot];
}

function without(whole: Sums, part: Sums): Sums {
  return {
    gradient: whole.gradient - part.gradient,
    hessian: whole.hessian - part.hessian,
    count: whole.count - part.count,
  };
}

export class Grower {
  private readonly table: BinnedTable;
  private readonly limits: GrowthLimits;
  private readonly finder: SplitFinder;
  private readonly spareHistograms: Float64Array[] = [];
  private readonly spareRows: Int32Array;
  /** By bin: 1 if the current split sends it left. */
  private readonly goesLeft = new Uint8Array(256);
  private candidates: Candidate[] = [];

  constructor(table: BinnedTable, rowCount: number, limits: GrowthLimits) {
    const histograms = Math.min(limits.leaves, rowCount / limits.minLeaf);
    const wayOut = "lower bins or leaves, or leave out attributes with --ignore";
    requireRoom("gbm", histograms * table.offsets[table.features.length], "its histograms", wayOut);
    this.table = table;
    this.limits = limits;
    this.finder = new SplitFinder(table, limits);
    this.spareRows = new Int32Array(rowCount);
  }

  /** The nodes, parents first. Both lists of rows are reordered in place, and the nodes hold views of them. */
  grow(rows: Int32Array, followers: Int32Array, derivatives: Derivatives): GrownNode[] {
    const histogram = this.takeHistogram();
    const sums = this.table.tabulate(histogram, rows, derivatives);
    const nodes: GrownNode[] = [{ rows, followers, sums, depth: 0, split: undefined, left: 0 }];
    this.consider(nodes[0], histogram);
    for (let leaves = 1; leaves < this.limits.leaves && this.candidates.length > 0; leaves++) {
      const best = this.takeBest();
      best.node.left = nodes.length;
      nodes.push(...this.divide(best, derivatives));
    }
    for (const candidate of this.candidates) this.spareHistograms.push(candidate.histogram);
    this.candidates = [];
    return nodes;
  }

  private takeHistogram(): Float64Array {
    return this.spareHistograms.pop() ?? new Float64Array(this.table.offsets[this.table.features.length]);
  }

  private takeBest(): Candidate {
    const { candidates } = this;
    let best = 0;
    for (let at = 1; at < candidates.length; at++)
      if (candidates[at].split.gain > candidates[best].split.gain) best = at;
    return candidates.splice(best, 1)[0];
  }

  private maySplit({ sums, depth }: GrownNode): boolean {
    return this.finder.maySplit(sums) && (this.limits.maxDepth === 0 || depth < this.limits.maxDepth);
  }

  /** Takes over the histogram. */
  private consider(node: GrownNode, histogram: Float64Array): void {
    node.split = this.maySplit(node) ? this.finder.find(histogram, node.sums) : undefined;
    if (node.split === undefined) this.spareHistograms.push(histogram);
    else this.candidates.push({ node, split: node.split, histogram });
  }

  /** Only the smaller child's rows are read: the other's histogram is what is left of the parent's. */
  private divide({ node, split, histogram }: Candidate, derivatives: Derivatives): GrownNode[] {
    const { goesLeft } = this;
    goesLeft.fill(0, 0, split.feature.binCount);
    if (split.feature.nominal) for (const bin of split.labelBins) goesLeft[bin] = 1;
    else goesLeft.fill(1, 0, split.lastBin + 1);
    goesLeft[MISSING_BIN] = Number(split.missingLeft);
    const bins = this.table.binsOf(split.feature);
    const rows = this.part(node.rows, bins);
    const followers = this.part(node.followers, bins);
    const small = Number(rows[1].length < rows[0].length);
    const smallHistogram = this.takeHistogram();
    const smallSums = this.table.tabulate(smallHistogram, rows[small], derivatives);
    const children = [0, 1].map((side): GrownNode => {
      const sums = side === small ? smallSums : without(node.sums, smallSums);
      return { rows: rows[side], followers: followers[side], sums, depth: node.depth + 1, split: undefined, left: 0 };
    });
    if (this.maySplit(children[1 - small])) subtract(histogram, smallHistogram);
    this.consider(children[small], smallHistogram);
    this.consider(children[1 - small], histogram);
    return children;
  }

  /** The rows that go left and those that go right. Order is kept, which suits caches. */
  private part(rows: Int32Array, bins: Uint8Array): [Int32Array, Int32Array] {
    if (rows.length === 0) return [rows, rows];
    const { goesLeft, spareRows } = this;
    let kept = 0;
    // Each row is written to both sides and one of them advances, since a branch here could not be predicted.
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      rows[kept] = row;
      spareRows[(at - kept) | 0] = row;
      kept = (kept + goesLeft[bins[row]]) | 0;
    }
    rows.set(spareRows.subarray(0, rows.length - kept), kept);
    return [rows.subarray(0, kept), rows.subarray(kept)];
  }
}
