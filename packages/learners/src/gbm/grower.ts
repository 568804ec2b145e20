// Grows one tree leaf by leaf, always splitting the leaf that gains most (Ke et al. 2017).

import { type BinnedTable, type Sums, sumsOf } from "./binned-table.ts";
import { MISSING_BIN } from "./bins.ts";
import type { Derivatives } from "./loops.ts";
import type { GbmOptions } from "./options.ts";
import { type Split, SplitFinder } from "./split-finder.ts";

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

function without(whole: Sums, part: Sums): Sums {
  return {
    gradient: whole.gradient - part.gradient,
    hessian: whole.hessian - part.hessian,
    count: whole.count - part.count,
  };
}

export class Grower {
  private readonly table: BinnedTable;
  private readonly limits: GbmOptions;
  private readonly finder: SplitFinder;
  private readonly spareHistograms: Float64Array[] = [];
  private readonly spareRows: Int32Array;
  /** By bin: 1 if the current split sends it left. */
  private readonly goesLeft: Uint8Array;
  private candidates: Candidate[] = [];

  constructor(table: BinnedTable, rowCount: number, limits: GbmOptions) {
    this.table = table;
    this.limits = limits;
    this.finder = new SplitFinder(table, limits);
    this.spareRows = table.loops.space.wholes(rowCount);
    this.goesLeft = table.loops.space.bytes(256);
  }

  /** The nodes, parents first. Both lists of rows are reordered in place, and the nodes hold views of them. */
  grow(rows: Int32Array, followers: Int32Array, derivatives: Derivatives): GrownNode[] {
    const root: GrownNode = { rows, followers, sums: sumsOf(rows, derivatives), depth: 0, split: undefined, left: 0 };
    const nodes = [root];
    if (this.maySplit(root)) this.consider(root, this.histogramOf(root, derivatives));
    for (let leaves = 2; leaves <= this.limits.maxLeaves && this.candidates.length > 0; leaves++) {
      const { node, split, histogram } = this.takeBest();
      const children = this.divide(node, split, derivatives);
      node.left = nodes.length;
      nodes.push(...children);
      if (leaves < this.limits.maxLeaves) this.considerChildren(children, histogram, derivatives);
      else this.spareHistograms.push(histogram);
    }
    for (const candidate of this.candidates) this.spareHistograms.push(candidate.histogram);
    this.candidates = [];
    return nodes;
  }

  private histogramOf({ rows, sums }: GrownNode, derivatives: Derivatives): Float64Array {
    const { table } = this;
    const histogram = this.spareHistograms.pop() ?? table.loops.space.floats(table.offsets[table.features.length]);
    histogram.fill(0);
    table.tabulate(histogram, rows, derivatives, 1, sums);
    return histogram;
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
  private considerChildren([left, right]: GrownNode[], histogram: Float64Array, derivatives: Derivatives): void {
    const [small, large] = right.rows.length < left.rows.length ? [right, left] : [left, right];
    if (this.maySplit(small)) {
      const smallHistogram = this.histogramOf(small, derivatives);
      this.table.loops.subtract(histogram, smallHistogram);
      this.consider(small, smallHistogram);
    } else if (this.maySplit(large)) {
      this.table.tabulate(histogram, small.rows, derivatives, -1, large.sums);
    }
    this.consider(large, histogram);
  }

  private divide(node: GrownNode, split: Split, derivatives: Derivatives): GrownNode[] {
    const { goesLeft } = this;
    goesLeft.fill(0, 0, split.feature.binCount);
    if (split.feature.nominal) for (const bin of split.labelBins) goesLeft[bin] = 1;
    else goesLeft.fill(1, 0, split.lastBin + 1);
    goesLeft[MISSING_BIN] = Number(split.missingLeft);
    const bins = this.table.binsOf(split.feature);
    const rows = this.part(node.rows, bins);
    const followers = this.part(node.followers, bins);
    const small = Number(rows[1].length < rows[0].length);
    const smallSums = sumsOf(rows[small], derivatives);
    return [0, 1].map((side) => {
      const sums = side === small ? smallSums : without(node.sums, smallSums);
      return { rows: rows[side], followers: followers[side], sums, depth: node.depth + 1, split: undefined, left: 0 };
    });
  }

  /** The rows that go left and those that go right. */
  private part(rows: Int32Array, bins: Uint8Array): [Int32Array, Int32Array] {
    if (rows.length === 0) return [rows, rows];
    const kept = this.table.loops.part(rows, bins, this.goesLeft, this.spareRows);
    return [rows.subarray(0, kept), rows.subarray(kept)];
  }
}
