// Grows a rule for one class, condition by condition, by FOIL's information gain.
import type { StopSignal } from "@mlee/core-data";
import type { CodedTable, Input } from "../../trees/core/coded-table.ts";
import { KeySorter } from "../../trees/core/key-sorter.ts";
import { WEIGHT_SLACK } from "../../trees/core/split-search.ts";
import { eachLabelTest, midpointTest } from "../../trees/core/test.ts";
import { branchCondition, type Condition, rowsMeeting } from "../core/condition.ts";

/** A histogram beats sorting while it has at most this many codes per row. */
const CODES_PER_ROW = 4;
/** A later condition must gain this much more to win. */
const GAIN_TOLERANCE = 1e-9;

export class RuleGrower {
  private readonly table: CodedTable;
  private readonly minWeight: number;
  private readonly signal: StopSignal;
  private readonly sorter: KeySorter;
  /** For each of the current rows: 1 if it is of the class, and its weight. */
  private readonly sides: Uint8Array;
  private readonly weights: Float64Array;
  /** Per code, the missing one first, the weight of the other classes and of the class. All 0 between uses. */
  private readonly histogram: Float64Array;
  /** The known codes that occur, ascending, with the weight of the class and of the others. */
  private readonly codes: Int32Array;
  private readonly positives: Float64Array;
  private readonly negatives: Float64Array;
  /** -log2 of the class's share of the current rows. */
  private information = 0;
  private bestGain = 0;
  private best: Condition | undefined;

  /** A condition must leave `minWeight` of the class covered. */
  constructor(table: CodedTable, minWeight: number, signal: StopSignal) {
    const { rowCount } = table;
    this.table = table;
    this.minWeight = minWeight;
    this.signal = signal;
    this.sorter = new KeySorter(rowCount);
    this.sides = new Uint8Array(rowCount);
    this.weights = new Float64Array(rowCount);
    this.histogram = new Float64Array(2 * (CODES_PER_ROW * rowCount + 1));
    this.codes = new Int32Array(rowCount + 1);
    this.positives = new Float64Array(rowCount + 1);
    this.negatives = new Float64Array(rowCount + 1);
  }

  /** Adds to `start` until it covers no other class among `rows`, or no condition gains anything. */
  grow(label: number, start: readonly Condition[], rows: Int32Array): Condition[] {
    const conditions = [...start];
    let covered = start.reduce((left, condition) => rowsMeeting(this.table, condition, left), rows);
    for (let next = this.bestCondition(label, covered); next; next = this.bestCondition(label, covered)) {
      conditions.push(next);
      covered = rowsMeeting(this.table, next, covered);
    }
    return conditions;
  }

  private bestCondition(label: number, rows: Int32Array): Condition | undefined {
    this.signal.throwIfAborted();
    const share = this.focus(label, rows);
    if (!(share > 0 && share < 1)) return undefined;
    this.information = -Math.log2(share);
    this.bestGain = 0;
    this.best = undefined;
    for (const input of this.table.inputs) {
      const count = this.tabulate(input, rows);
      if (input.nominal) this.tryLabels(input, count);
      else {
        this.tryThresholds(input, 0, count - 1, 1);
        this.tryThresholds(input, count - 1, 0, -1);
      }
    }
    return this.best;
  }

  /** Returns the class's share of the weight. */
  private focus(label: number, rows: Int32Array): number {
    const { sides, weights, table } = this;
    let positive = 0;
    let total = 0;
    for (let at = 0; at < rows.length; at++) {
      sides[at] = +(table.classes[rows[at]] === label);
      weights[at] = table.weights[rows[at]];
      positive += sides[at] * weights[at];
      total += weights[at];
    }
    return positive / total;
  }

  /** Fills `codes`, `positives` and `negatives`, and returns how many entries they have. */
  private tabulate(input: Input, rows: Int32Array): number {
    const rowCodes = this.table.codesOf(input);
    if (input.codeCount <= CODES_PER_ROW * rows.length) {
      this.fillHistogram(rowCodes, rows);
      return this.listHistogram(input.codeCount);
    }
    const { keys } = this.sorter;
    for (let at = 0; at < rows.length; at++) keys[at] = rowCodes[rows[at]];
    this.sorter.sort(rows.length, -1, input.codeCount - 1);
    return this.listSorted(rows.length);
  }

  private fillHistogram(rowCodes: Int32Array, rows: Int32Array): void {
    const { histogram, sides, weights } = this;
    for (let at = 0; at < rows.length; at++) histogram[2 * rowCodes[rows[at]] + 2 + sides[at]] += weights[at];
  }

  private listHistogram(codeCount: number): number {
    const { histogram, codes, positives, negatives } = this;
    let count = 0;
    for (let code = 0; code < codeCount; code++) {
      codes[count] = code;
      negatives[count] = histogram[2 * code + 2];
      positives[count] = histogram[2 * code + 3];
      count += +(negatives[count] + positives[count] > 0);
    }
    histogram.fill(0, 0, 2 * codeCount + 2);
    return count;
  }

  private listSorted(size: number): number {
    const { codes, positives, negatives, sides, weights } = this;
    const { keys, order } = this.sorter;
    let last = -1;
    for (let at = 0; at < size; at++) {
      if (keys[at] < 0) continue;
      if (last < 0 || codes[last] !== keys[at]) {
        codes[++last] = keys[at];
        positives[last] = 0;
        negatives[last] = 0;
      }
      if (sides[order[at]] === 1) positives[last] += weights[order[at]];
      else negatives[last] += weights[order[at]];
    }
    return last + 1;
  }

  /** Whether a condition that covers these weights is the best so far, whose gain is then noted. */
  private improves(positive: number, negative: number): boolean {
    // It cannot gain more than if it covered nothing else, which spares most logarithms.
    if (positive * this.information <= this.bestGain || positive < this.minWeight - WEIGHT_SLACK) return false;
    const gain = positive * (Math.log2(positive / (positive + negative)) + this.information);
    if (gain <= this.bestGain + GAIN_TOLERANCE * positive) return false;
    this.bestGain = gain;
    return true;
  }

  private tryLabels(input: Input, count: number): void {
    for (let at = 0; at < count; at++) {
      if (!this.improves(this.positives[at], this.negatives[at])) continue;
      this.best = branchCondition(eachLabelTest(input), this.codes[at]);
    }
  }

  /** Tries each run of entries that starts at `first` and stops short of `last`. */
  private tryThresholds(input: Input, first: number, last: number, step: 1 | -1): void {
    const { codes, positives, negatives } = this;
    let positive = 0;
    let negative = 0;
    let best = -1;
    for (let at = first; (last - at) * step > 0; at += step) {
      positive += positives[at];
      negative += negatives[at];
      // The best run ends in a row of the class, and could not take in more of them for free.
      if (positives[at] === 0 || (negatives[at + step] === 0 && at + step !== last)) continue;
      if (this.improves(positive, negative)) best = at;
    }
    if (best < 0) return;
    const low = Math.min(best, best + step);
    this.best = branchCondition(midpointTest(input, codes[low], codes[low + 1]), step === 1 ? 0 : 1);
  }
}
