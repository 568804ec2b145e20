import type { Input } from "../core/coded-table.ts";
import type { Sample } from "../core/sample.ts";
import type { Cut } from "../core/split-search.ts";
import { type KernelTable, wholeWeight } from "./kernel-table.ts";

/** The kernel's threshold search, for the nodes of a tree that is grown outside it. */
export class KernelSearch {
  private readonly sample: Sample;
  private readonly table: KernelTable;
  private sentFocus = -1;
  private nodeSuits = false;

  constructor(sample: Sample, table: KernelTable) {
    this.sample = sample;
    this.table = table;
  }

  /** Whether `bestCut` can search this input for the sample's current rows. */
  suits(input: Input): boolean {
    const { sample, table } = this;
    if (!table.numbers.has(input)) return false;
    if (table.claim() || this.sentFocus !== sample.focusCount) {
      this.sentFocus = sample.focusCount;
      this.nodeSuits = sample.columnCount > 1 && table.takesWeights(this.sendRows(), sample.weight);
      if (this.nodeSuits) table.kernel.exports.focusOnRows(sample.size);
    }
    return this.nodeSuits;
  }

  /** As `SplitSearch.bestCut`. */
  bestCut(input: Input, minWeight: number, tolerance: number): Cut | undefined {
    const { kernel, numbers, outcome } = this.table;
    const candidates = kernel.exports.reportCut(numbers.get(input) as number, wholeWeight(minWeight), tolerance);
    if (candidates === 0) return undefined;
    return { gain: outcome[0], low: outcome[1] | 0, high: outcome[2] | 0, weight: outcome[3], candidates };
  }

  /** Returns the bits set in any weight; all of them if one is not whole. */
  private sendRows(): number {
    const { start, size, stack } = this.sample;
    const { rows, weights } = stack;
    const { rows: sentRows, weights: sentWeights } = this.table;
    let usedBits = 0;
    for (let at = 0; at < size; at++) {
      const weight = weights[start + at] | 0;
      if (weight !== weights[start + at]) return -1;
      sentRows[at] = rows[start + at];
      sentWeights[at] = weight;
      usedBits |= weight;
    }
    return usedBits;
  }
}
