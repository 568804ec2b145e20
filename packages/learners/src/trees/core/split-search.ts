// Scores the ways in which one input can divide the rows at a node. Rows that lack its value count for nothing.

import { KernelSearch } from "../kernel/kernel-search.ts";
import { KernelTable } from "../kernel/kernel-table.ts";
import { Cells } from "./cells.ts";
import type { Input } from "./coded-table.ts";
import { Criterion } from "./criterion.ts";
import type { RowStack } from "./row-stack.ts";
import { Sample } from "./sample.ts";

/** A threshold between two ranks that are adjacent at the node. */
export interface Cut {
  readonly gain: number;
  readonly low: number;
  readonly high: number;
  /** Of the rows up to `low`. */
  readonly weight: number;
  /** How many thresholds were allowed. */
  readonly candidates: number;
}

/** The rows that have one label. */
export interface Group {
  readonly label: number;
  readonly weight: number;
  readonly score: number;
  /** The gain of parting them from all others. */
  readonly gainAlone: number;
}

/** Sums of fractional weights may fall short of a limit by rounding. */
export const WEIGHT_SLACK = 1e-6;

export class SplitSearch {
  readonly sample: Sample;
  readonly cells: Cells;
  readonly criterion: Criterion;
  readonly minGap: number;
  private readonly kernel: KernelSearch | undefined;
  private readonly sums: Float64Array;
  /** Per column, the terms of both sides of the threshold. */
  private readonly leftTerms: Float64Array;
  private readonly rightTerms: Float64Array;

  /** A numeric target is always judged by squared error. For `findCut`, values at most `minGap` apart count as one. */
  constructor(stack: RowStack, forClasses: "entropy" | "gini", minGap = 0) {
    const { weight, rowCount } = stack.table;
    this.sample = new Sample(stack);
    this.cells = new Cells(this.sample);
    const kind = this.sample.numeric || forClasses === "gini" ? "squares" : "entropy";
    // Huge weights on few rows are not worth a huge table.
    this.criterion = new Criterion(kind, Math.max(rowCount, Math.min(weight, 16 * rowCount)));
    this.minGap = minGap;
    const needs = { nLogN: this.criterion.table, minGap };
    const copy = kind === "entropy" ? KernelTable.of(stack.table, needs) : undefined;
    this.kernel = copy && new KernelSearch(this.sample, copy);
    this.sums = new Float64Array(this.sample.totals.length);
    this.leftTerms = new Float64Array(this.sums.length);
    this.rightTerms = new Float64Array(this.sums.length);
  }

  /** The score of all tabulated cells as one group. */
  wholeScore(): number {
    const { cells, criterion } = this;
    return criterion.score(criterion.terms(cells.totals, this.sample.columnCount), cells.weight);
  }

  /** `bestCut`, by the kernel where it can. The input need not be tabulated, and may not be afterwards. */
  findCut(input: Input, minWeight: number, tolerance: number): Cut | undefined {
    if (this.kernel?.suits(input)) return this.kernel.bestCut(input, minWeight - WEIGHT_SLACK, tolerance);
    this.cells.tabulate(input);
    return this.bestCut(input, minWeight, tolerance, this.minGap);
  }

  /**
   * The best threshold for the tabulated input that leaves `minWeight` on each side and lies between values more than
   * `minGap` apart. A later one must win by more than `tolerance`.
   */
  bestCut({ distinct }: Input, minWeight: number, tolerance: number, minGap = 0): Cut | undefined {
    const { criterion, sums, leftTerms, rightTerms } = this;
    const { count, codes, columns, weights, amounts, totals, weight: total } = this.cells;
    if (count < 2 || codes[0] === codes[count - 1]) return undefined;
    let left = 0;
    let right = 0;
    for (let column = 0; column < this.sample.columnCount; column++) {
      sums[column] = 0;
      leftTerms[column] = 0;
      rightTerms[column] = criterion.term(totals[column]);
      right += rightTerms[column];
    }
    const whole = criterion.score(right, total);
    const minSide = minWeight - WEIGHT_SLACK;
    let weight = 0;
    let candidates = 0;
    let bestCell = -1;
    let bestScore = -Infinity;
    let bestWeight = 0;
    for (let cell = 0; cell < count - 1; cell++) {
      const column = columns[cell];
      const sum = sums[column] + amounts[cell];
      const leftTerm = criterion.term(sum);
      const rightTerm = criterion.term(totals[column] - sum);
      left += leftTerm - leftTerms[column];
      right += rightTerm - rightTerms[column];
      sums[column] = sum;
      leftTerms[column] = leftTerm;
      rightTerms[column] = rightTerm;
      weight += weights[cell];
      if (codes[cell] === codes[cell + 1] || weight < minSide) continue;
      if (total - weight < minSide) break;
      if (minGap > 0 && !(distinct[codes[cell]] + minGap < distinct[codes[cell + 1]])) continue;
      candidates++;
      const score = criterion.score(left, weight) + criterion.score(right, total - weight);
      if (score > bestScore + tolerance) {
        bestScore = score;
        bestCell = cell;
        bestWeight = weight;
      }
    }
    if (bestCell < 0) return undefined;
    return { gain: bestScore - whole, low: codes[bestCell], high: codes[bestCell + 1], weight: bestWeight, candidates };
  }

  /** A group for each label of the tabulated input that occurs, ascending. */
  groups(): Group[] {
    const { cells, criterion, sums } = this;
    const { count, codes, columns, weights, amounts, totals } = cells;
    const { columnCount } = this.sample;
    const allTerms = criterion.terms(totals, columnCount);
    const whole = criterion.score(allTerms, cells.weight);
    for (let column = 0; column < columnCount; column++) sums[column] = 0;
    const groups: Group[] = [];
    for (let start = 0, end = 0; start < count; start = end) {
      end = cells.endOfRun(start);
      let weight = 0;
      for (let cell = start; cell < end; cell++) {
        weight += weights[cell];
        sums[columns[cell]] += amounts[cell];
      }
      let terms = 0;
      let otherTerms = allTerms;
      for (let cell = start; cell < end; cell++) {
        const column = columns[cell];
        if (sums[column] === 0) continue;
        terms += criterion.term(sums[column]);
        otherTerms += criterion.term(totals[column] - sums[column]) - criterion.term(totals[column]);
        sums[column] = 0;
      }
      const score = criterion.score(terms, weight);
      const gainAlone = end - start === count ? 0 : score + criterion.score(otherTerms, cells.weight - weight) - whole;
      groups.push({ label: codes[start], weight, score, gainAlone });
    }
    return groups;
  }

  /** The gain of a branch for each group; undefined unless two of them weigh at least `minWeight`. */
  gainOfGroups(groups: readonly Group[], minWeight: number): number | undefined {
    let score = 0;
    let heavyGroups = 0;
    for (const group of groups) {
      score += group.score;
      if (group.weight >= minWeight - WEIGHT_SLACK) heavyGroups++;
    }
    return heavyGroups < 2 ? undefined : score - this.wholeScore();
  }
}
