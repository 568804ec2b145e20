// Grows a rule for one class, condition by condition, by FOIL's information gain.
import type { StopSignal } from "@mlee/core-data";
import { Cells } from "../../trees/core/cells.ts";
import type { CodedTable, Input } from "../../trees/core/coded-table.ts";
import { RowStack, WEIGHT_SLACK } from "../../trees/core/row-stack.ts";
import { Sample } from "../../trees/core/sample.ts";
import { eachLabelTest, midpointTest } from "../../trees/core/test.ts";
import { branchCondition, type Condition, rowsMeeting } from "../core/condition.ts";

/** A later condition must gain this much more to win. */
const GAIN_TOLERANCE = 1e-9;

export class RuleGrower {
  private readonly table: CodedTable;
  private readonly minWeight: number;
  /** Their amounts are the weights of the class. */
  private readonly cells: Cells;
  /** -log2 of the class's share of the current rows. */
  private information = 0;
  private bestGain = 0;
  private best: Condition | undefined;

  /** A condition must leave `minWeight` of the class covered. */
  constructor(table: CodedTable, minWeight: number, signal: StopSignal) {
    this.table = table;
    this.minWeight = minWeight;
    this.cells = new Cells(new Sample(new RowStack(table, signal)));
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
    this.cells.sample.stack.signal.throwIfAborted();
    const share = this.focus(label, rows);
    if (!(share > 0 && share < 1)) return undefined;
    this.information = -Math.log2(share);
    this.bestGain = 0;
    this.best = undefined;
    for (const input of this.table.inputs) {
      this.cells.tabulate(input);
      const { count } = this.cells;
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
    const { classes, weights } = this.table;
    const { sample } = this.cells;
    const { stack } = sample;
    for (let at = 0; at < rows.length; at++) {
      stack.rows[at] = rows[at];
      stack.weights[at] = weights[rows[at]];
      stack.sides[rows[at]] = classes[rows[at]] === label ? 2 : 1;
    }
    const [negative, positive] = sample.focusOnSides(0, rows.length);
    return positive / (positive + negative);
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
    const { codes, weights, amounts } = this.cells;
    for (let at = 0; at < count; at++) {
      if (!this.improves(amounts[at], weights[at] - amounts[at])) continue;
      this.best = branchCondition(eachLabelTest(input), codes[at]);
    }
  }

  /** Tries each run of entries that starts at `first` and stops short of `last`. */
  private tryThresholds(input: Input, first: number, last: number, step: 1 | -1): void {
    const { codes, weights, amounts } = this.cells;
    let positive = 0;
    let negative = 0;
    let best = -1;
    for (let at = first; (last - at) * step > 0; at += step) {
      positive += amounts[at];
      negative += weights[at] - amounts[at];
      // The best run ends in a row of the class, and could not take in more of them for free.
      if (amounts[at] === 0 || (weights[at + step] === amounts[at + step] && at + step !== last)) continue;
      if (this.improves(positive, negative)) best = at;
    }
    if (best < 0) return;
    const low = Math.min(best, best + step);
    this.best = branchCondition(midpointTest(input, codes[low], codes[low + 1]), step === 1 ? 0 : 1);
  }
}
