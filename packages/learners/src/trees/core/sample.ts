import type { Summary } from "./node.ts";
import type { RowStack, Span } from "./row-stack.ts";

/**
 * The target of the rows at one node, in columns. For classes there is a column per class that occurs at the node, and
 * a row adds its weight to it; deep nodes have few classes, however many are declared. For numbers there is one column,
 * and a row adds its weighted distance from the node's mean, which keeps sums exact enough for targets far from 0.
 */
export class Sample {
  readonly stack: RowStack;
  readonly numeric: boolean;
  start = 0;
  size = 0;
  weight = 0;
  /** As in `Summary`. */
  loss = 0;
  columnCount = 0;
  /** Tells those who derive something from the current rows when they have changed. */
  focusCount = 0;
  /** The sum of each column. */
  readonly totals: Float64Array;
  /** The class of each column. */
  readonly classes: Int32Array;
  /** The column of each row, from `start` on. */
  readonly columns: Int32Array;
  /** For a numeric target, what each row adds, from `start` on. */
  readonly amounts: Float64Array;
  private readonly columnOfClass: Int32Array;
  private sum = 0;

  constructor(stack: RowStack) {
    const { classCount, rowCount } = stack.table;
    this.stack = stack;
    this.numeric = classCount === 0;
    this.totals = new Float64Array(Math.max(1, classCount));
    this.classes = new Int32Array(this.totals.length);
    this.columnOfClass = new Int32Array(classCount).fill(-1);
    this.columns = new Int32Array(rowCount);
    this.amounts = new Float64Array(this.numeric ? rowCount : 0);
  }

  /** Turns to the rows of a span, of which there must be some. */
  focus({ start, end }: Span): void {
    this.focusCount++;
    this.start = start;
    this.size = end - start;
    if (this.numeric) this.centreTargets();
    else this.sumColumns(this.countClasses());
  }

  summary(): Summary {
    const tally: number[] = [];
    for (let column = 0; column < this.columnCount; column++) {
      tally.push(this.classes[column], this.numeric ? this.sum : this.totals[column]);
    }
    return { weight: this.weight, loss: this.loss, tally };
  }

  /** Gains that differ by less than this are equal but for rounding. */
  tolerance(): number {
    return 1e-10 * (this.numeric ? this.loss : this.weight);
  }

  /** Returns how many occur. */
  private countClasses(): number {
    const { start, size, totals, classes, columns, columnOfClass } = this;
    const { rows, weights, table } = this.stack;
    const classOfRow = table.classes;
    let columnCount = 0;
    for (let at = 0; at < size; at++) {
      const label = classOfRow[rows[start + at]];
      let column = columnOfClass[label];
      if (column < 0) {
        column = columnCount++;
        columnOfClass[label] = column;
        classes[column] = label;
        totals[column] = 0;
      }
      columns[at] = column;
      totals[column] += weights[start + at];
    }
    return columnCount;
  }

  private sumColumns(columnCount: number): void {
    const { totals, classes, columnOfClass } = this;
    let weight = 0;
    let heaviest = 0;
    for (let column = 0; column < columnCount; column++) {
      columnOfClass[classes[column]] = -1;
      weight += totals[column];
      if (totals[column] > heaviest) heaviest = totals[column];
    }
    this.columnCount = columnCount;
    this.weight = weight;
    this.loss = weight - heaviest;
  }

  private centreTargets(): void {
    const { start, size, amounts } = this;
    const { rows, weights, table } = this.stack;
    const { targets } = table;
    // Measured from the first target, equal targets have a loss of exactly 0.
    const origin = targets[rows[start]];
    let weight = 0;
    let offset = 0;
    for (let at = 0; at < size; at++) {
      amounts[at] = targets[rows[start + at]] - origin;
      weight += weights[start + at];
      offset += weights[start + at] * amounts[at];
    }
    const shift = offset / weight;
    let loss = 0;
    for (let at = 0; at < size; at++) {
      const distance = amounts[at] - shift;
      amounts[at] = weights[start + at] * distance;
      loss += amounts[at] * distance;
    }
    this.columnCount = 1;
    this.weight = weight;
    this.loss = loss;
    this.sum = origin * weight + offset;
  }
}
