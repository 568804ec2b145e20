import type { Input } from "./coded-table.ts";
import type { Sample } from "./sample.ts";

/**
 * For a search of one's own, one input against the target at one node: cells in ascending order of code, each adding an
 * amount to a column of the sample. Rows that lack the value are left out.
 * With a numeric target a code has one cell; with classes, several cells may have the same code and column.
 */
export class Cells {
  readonly sample: Sample;
  count = 0;
  readonly codes: Int32Array;
  readonly columns: Int32Array;
  readonly weights: Float64Array;
  /** For classes these are the weights. */
  readonly amounts: Float64Array;

  constructor(sample: Sample) {
    const { kernel, table } = sample.stack;
    // One more, because the kernel writes a cell before it knows whether to keep it.
    const capacity = table.rowCount + 1;
    this.sample = sample;
    this.codes = kernel.array(Int32Array, capacity);
    this.columns = kernel.array(Int32Array, capacity);
    this.weights = kernel.array(Float64Array, capacity);
    this.amounts = kernel.array(Float64Array, capacity);
    const { codes, columns, weights, amounts } = this;
    kernel.exports.listCellsIn(codes.byteOffset, columns.byteOffset, weights.byteOffset, amounts.byteOffset);
  }

  /** Fills the cells for the sample's current rows. With `byRow`, each row has a cell of its own. */
  tabulate(input: Input, byRow = false): void {
    this.count = this.sample.stack.kernel.exports.listCells(input.number, byRow);
  }

  /** Where the run of cells that have the code of cell `start` ends. */
  endOfRun(start: number): number {
    const { codes, count } = this;
    let end = start + 1;
    while (end < count && codes[end] === codes[start]) end++;
    return end;
  }

  /** The weight of all cells, and the sum of each column. */
  sums(): { weight: number; totals: number[] } {
    const totals = new Array<number>(this.sample.columnCount).fill(0);
    let weight = 0;
    for (let cell = 0; cell < this.count; cell++) {
      weight += this.weights[cell];
      totals[this.columns[cell]] += this.amounts[cell];
    }
    return { weight, totals };
  }
}
