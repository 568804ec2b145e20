import type { Summary } from "./node.ts";
import type { RowStack, Span } from "./row-stack.ts";
import type { Choice } from "./test.ts";

/**
 * The target of the rows at one node, in columns. For classes there is a column per class that occurs at the node, and
 * a row adds its weight to it. For numbers there is one column, and a row adds its weighted distance from the node's mean.
 */
export class Sample {
  readonly stack: RowStack;
  start = 0;
  size = 0;
  weight = NaN;
  /** As in `Summary`. */
  loss = NaN;
  /** Gains that differ by less than this are equal but for rounding. */
  tolerance = NaN;
  columnCount = 0;
  /** The weight of each class's column; for numbers, the weighted sum. */
  readonly totals: Float64Array;
  /** The class of each column. */
  readonly classes: Int32Array;
  /** The kernel's `Sample` and `Choice`: their f64, then their i32. */
  private readonly figures: Float64Array;
  private readonly counts: Int32Array;
  private readonly chosenGain: Float64Array;
  private readonly chosen: Int32Array;

  constructor(stack: RowStack) {
    const { buffer, exports } = stack.kernel;
    const columns = Math.max(1, stack.table.classCount);
    this.stack = stack;
    this.totals = new Float64Array(buffer, exports.totals.value >>> 0, columns);
    this.classes = new Int32Array(buffer, exports.classOfColumn.value >>> 0, columns);
    this.figures = new Float64Array(buffer, exports.sample.value, 4);
    this.counts = new Int32Array(buffer, exports.sample.value + 32, 1);
    this.chosenGain = new Float64Array(buffer, exports.choice.value, 1);
    this.chosen = new Int32Array(buffer, exports.choice.value + 8, 3);
  }

  /** Turns to the rows of a span, of which there must be some. */
  focus({ start, end }: Span): void {
    this.stack.kernel.exports.focus(start, end);
    this.start = start;
    this.size = end - start;
    this.weight = this.figures[0];
    this.loss = this.figures[1];
    this.tolerance = this.figures[3];
    this.columnCount = this.counts[0];
  }

  /**
   * Makes the stack's sides the target for `Cells`, in which a row then has its weight as the amount if its side is 2.
   * Returns the weight of each side.
   */
  focusOnSides(start: number, end: number): [number, number] {
    this.stack.kernel.exports.focusOnSides(start, end, this.stack.sides.byteOffset);
    return [this.figures[0] - this.figures[2], this.figures[2]];
  }

  summary(): Summary {
    const tally: number[] = [];
    for (let column = 0; column < this.columnCount; column++) tally.push(this.classes[column], this.totals[column]);
    return { weight: this.weight, loss: this.loss, tally };
  }

  /** What the kernel's last search chose for these rows. */
  choice(): Choice | undefined {
    const { chosen } = this;
    return chosen[0] < 0
      ? undefined
      : { input: this.stack.table.inputs[chosen[0]], low: chosen[1] - 1, high: chosen[2] - 1 };
  }

  /** The gain of that choice; 0 for none. */
  get gain(): number {
    return this.chosenGain[0];
  }
}
