// The search for 1R's rule.
import type { Dataset, StopSignal } from "@mlee/core-data";
import { Cells } from "../trees/core/cells.ts";
import { CodedTable, type Input } from "../trees/core/coded-table.ts";
import { likeliestClass } from "../trees/core/node.ts";
import { RowStack } from "../trees/core/row-stack.ts";
import { Sample } from "../trees/core/sample.ts";
import { midpoint } from "../trees/core/test.ts";

export interface Rule {
  /** Absent if the data has nothing but the target. */
  readonly attribute: number | undefined;
  /** For a quantity: where each interval but the first starts. */
  readonly bounds: Float64Array | undefined;
  /** The class for each label or interval. */
  readonly classes: Int32Array;
  readonly missingClass: number;
  /** The weight of the training rows that it gets right, and of all. */
  readonly right: number;
  readonly weight: number;
}

type KnownPart = Pick<Rule, "bounds" | "classes" | "right">;

/** Class weights of a run of cells. Of equal classes the first declared leads, also when it is empty. */
class Bucket {
  leader = 0;
  private readonly weights: Float64Array;
  private readonly cells: Cells;
  private start = 0;
  private end = 0;

  constructor(cells: Cells) {
    this.cells = cells;
    this.weights = new Float64Array(cells.sample.stack.table.classCount);
  }

  get leaderWeight(): number {
    return this.weights[this.leader];
  }

  /** Holds the cells in [start, end) and no others. */
  reset(start: number, end: number): void {
    const { columns, sample } = this.cells;
    for (let cell = this.start; cell < this.end; cell++) this.weights[sample.classes[columns[cell]]] = 0;
    this.leader = 0;
    this.start = start;
    this.end = start;
    this.extend(end);
  }

  extend(end: number): void {
    const { columns, weights, sample } = this.cells;
    for (; this.end < end; this.end++) {
      const label = sample.classes[columns[this.end]];
      this.weights[label] += weights[this.end];
      const lead = this.weights[label] - this.leaderWeight;
      if (lead > 0 || (lead === 0 && label < this.leader)) this.leader = label;
    }
  }
}

function labelRule(cells: Cells, input: Input): KnownPart {
  const classes = new Int32Array(input.codeCount);
  const bucket = new Bucket(cells);
  let right = 0;
  for (let start = 0, end = 0; start < cells.count; start = end) {
    end = cells.endOfRun(start);
    bucket.reset(start, end);
    classes[cells.codes[start]] = bucket.leader;
    right += bucket.leaderWeight;
  }
  return { bounds: undefined, classes, right };
}

/** An interval takes value after value until its class has `minBucket` rows and the next value favours another. */
function intervalRule(cells: Cells, { distinct }: Input, minBucket: number): KnownPart {
  const { codes, count } = cells;
  const bounds: number[] = [];
  const classes: number[] = [];
  const interval = new Bucket(cells);
  const nextValue = new Bucket(cells);
  let right = 0;
  let intervalStart = 0;
  const close = (): void => {
    right += interval.leaderWeight;
    if (classes.at(-1) === interval.leader) return;
    classes.push(interval.leader);
    if (intervalStart === 0) return;
    const [low, high] = [distinct[codes[intervalStart - 1]], distinct[codes[intervalStart]]];
    bounds.push(midpoint(low, high) > low ? midpoint(low, high) : high);
  };
  for (let start = 0, end = 0; start < count; start = end) {
    end = cells.endOfRun(start);
    nextValue.reset(start, end);
    if (interval.leaderWeight < minBucket || nextValue.leader === interval.leader) {
      interval.extend(end);
      continue;
    }
    close();
    interval.reset(start, end);
    intervalStart = start;
  }
  close();
  return { bounds: Float64Array.from(bounds), classes: Int32Array.from(classes), right };
}

/** The likeliest class of the rows that lack the value, and its weight; the first class if there are none. */
function missingRule(cells: Cells): { label: number; right: number } {
  const { sample } = cells;
  const { totals } = cells.sums();
  const tally = [0, 0];
  let right = 0;
  for (let column = 0; column < sample.columnCount; column++) {
    const weight = sample.totals[column] - totals[column];
    if (weight <= sample.tolerance) continue;
    tally.push(sample.classes[column], weight);
    right = Math.max(right, weight);
  }
  return { label: likeliestClass(tally), right };
}

/** Of equally good attributes the first wins. */
export function findRule(train: Dataset, minBucket: number, signal: StopSignal): Rule {
  const table = new CodedTable(train);
  const sample = new Sample(new RowStack(table, signal));
  const cells = new Cells(sample);
  sample.focus(sample.stack.load(table.weights));
  const { weight, loss, tally } = sample.summary();
  let best: Rule = {
    attribute: undefined,
    bounds: undefined,
    classes: new Int32Array(0),
    missingClass: likeliestClass(tally),
    right: weight - loss,
    weight,
  };
  for (const input of table.inputs) {
    signal.throwIfAborted();
    cells.tabulate(input);
    const known = input.nominal ? labelRule(cells, input) : intervalRule(cells, input, minBucket);
    const missing = missingRule(cells);
    const right = known.right + missing.right;
    if (best.attribute === undefined || right > best.right + sample.tolerance) {
      best = { ...known, attribute: input.attribute, missingClass: missing.label, right, weight };
    }
  }
  return best;
}
