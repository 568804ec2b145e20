import { MISSING_CODE } from "@mlee/core-data";
import type { Input } from "./coded-table.ts";
import type { Sample } from "./sample.ts";
import { SparseTabulator } from "./sparse-cells.ts";

/** A histogram beats sorting while it has at most this many slots per row. */
const SLOTS_PER_ROW = 6;
/** Beyond this a histogram falls out of the processor's cache. */
const MAX_SLOTS = 1 << 17;

/**
 * One input against the target at one node: cells in ascending order of code, each adding an amount to a column of the
 * sample. Several cells may have the same code and column. Rows that lack the value are left out.
 */
export class Cells {
  readonly sample: Sample;
  count = 0;
  readonly codes: Int32Array;
  readonly columns: Int32Array;
  readonly weights: Float64Array;
  /** For classes these are the weights. */
  readonly amounts: Float64Array;
  /** The weight of all cells. */
  weight = 0;
  /** The sum of each column over all cells. */
  totals: Float64Array;
  private readonly knownTotals: Float64Array;
  /** All 0 between calls. */
  private readonly slotWeights: Float64Array;
  private readonly slotAmounts: Float64Array;
  private sparseTabulator: SparseTabulator | undefined;

  constructor(sample: Sample) {
    // One more, because the histogram writes a cell before it knows whether to keep it.
    const capacity = sample.stack.table.rowCount + 1;
    this.sample = sample;
    this.codes = new Int32Array(capacity);
    this.columns = new Int32Array(capacity);
    this.weights = new Float64Array(capacity);
    this.amounts = sample.numeric ? new Float64Array(capacity) : this.weights;
    this.totals = sample.totals;
    this.knownTotals = new Float64Array(sample.totals.length);
    this.slotWeights = new Float64Array(Math.min(MAX_SLOTS, SLOTS_PER_ROW * capacity));
    this.slotAmounts = new Float64Array(sample.numeric ? this.slotWeights.length : 0);
  }

  /** Fills the cells for the sample's current rows, in time linear in their number, or in a sparse input's entries. */
  tabulate(input: Input): void {
    const { sample } = this;
    const { sparse, codes, codeCount } = input;
    if (sparse === undefined) this.fillFromRows(input);
    else {
      this.sparseTabulator ??= new SparseTabulator(sample);
      this.sparseTabulator.fill(this, sparse.rows, codes, sparse.zeroCode, codeCount);
    }
    this.weight = sample.weight;
    this.totals = sample.totals;
    if (input.hasMissing) this.sumKnown();
  }

  /** Where the run of cells that have the code of cell `start` ends. */
  endOfRun(start: number): number {
    const { codes, count } = this;
    let end = start + 1;
    while (end < count && codes[end] === codes[start]) end++;
    return end;
  }

  append(code: number, column: number, weight: number, amount: number): void {
    const cell = this.count++;
    this.codes[cell] = code;
    this.columns[cell] = column;
    this.weights[cell] = weight;
    this.amounts[cell] = amount;
  }

  private fillFromRows(input: Input): void {
    const { sample } = this;
    const rowCodes = sample.stack.table.codesOf(input);
    const slots = (input.codeCount + 1) * sample.columnCount;
    if (slots > MAX_SLOTS || slots > SLOTS_PER_ROW * sample.size) {
      const highest = this.gatherKeys(rowCodes);
      sample.stack.sorter.sort(sample.size, input.hasMissing ? MISSING_CODE : 0, highest);
      this.count = this.listSorted();
    } else if (sample.numeric) {
      this.binNumbers(rowCodes);
      this.count = this.listNumbers(input.codeCount);
    } else {
      this.binClasses(rowCodes);
      this.count = this.listClasses(input.codeCount);
    }
  }

  // Each long loop has a method to itself. V8 compiles a loop while it first runs, and code after it that has not run
  // yet would throw that work away on every call.

  /** The missing code is -1, so its slots come first. */
  private binClasses(rowCodes: Int32Array): void {
    const { slotWeights } = this;
    const { start, size, columnCount, columns, stack } = this.sample;
    const { rows, weights } = stack;
    for (let at = 0; at < size; at++) {
      slotWeights[(rowCodes[rows[start + at]] + 1) * columnCount + columns[at]] += weights[start + at];
    }
  }

  private listClasses(codeCount: number): number {
    const { codes, columns, weights, slotWeights } = this;
    const { columnCount } = this.sample;
    let slot = 0;
    while (slot < columnCount) slotWeights[slot++] = 0;
    let count = 0;
    for (let code = 0; code < codeCount; code++) {
      for (let column = 0; column < columnCount; column++, slot++) {
        const weight = slotWeights[slot];
        slotWeights[slot] = 0;
        codes[count] = code;
        columns[count] = column;
        weights[count] = weight;
        count += +(weight > 0);
      }
    }
    return count;
  }

  private binNumbers(rowCodes: Int32Array): void {
    const { slotWeights, slotAmounts } = this;
    const { start, size, amounts, stack } = this.sample;
    const { rows, weights } = stack;
    for (let at = 0; at < size; at++) {
      const slot = rowCodes[rows[start + at]] + 1;
      slotWeights[slot] += weights[start + at];
      slotAmounts[slot] += amounts[at];
    }
  }

  private listNumbers(codeCount: number): number {
    const { codes, weights, amounts, slotWeights, slotAmounts } = this;
    slotWeights[0] = 0;
    let count = 0;
    for (let slot = 0; slot <= codeCount; slot++) {
      codes[count] = slot - 1;
      weights[count] = slotWeights[slot];
      amounts[count] = slotAmounts[slot];
      count += +(slotWeights[slot] > 0);
      slotWeights[slot] = 0;
      slotAmounts[slot] = 0;
    }
    return count;
  }

  /** Returns a bound on the keys. */
  private gatherKeys(rowCodes: Int32Array): number {
    const { start, size, stack } = this.sample;
    const { rows } = stack;
    const { keys } = stack.sorter;
    let highest = 0;
    for (let at = 0; at < size; at++) {
      const code = rowCodes[rows[start + at]];
      keys[at] = code;
      if (code > highest) highest = code;
    }
    return highest;
  }

  private listSorted(): number {
    const { codes, columns, weights, amounts } = this;
    const { start, size, numeric, columns: rowColumns, amounts: rowAmounts, stack } = this.sample;
    const rowWeights = stack.weights;
    const { keys, order } = stack.sorter;
    let count = 0;
    for (let at = 0; at < size; at++) {
      if (keys[at] === MISSING_CODE) continue;
      const position = order[at];
      codes[count] = keys[at];
      weights[count] = rowWeights[start + position];
      if (numeric) amounts[count] = rowAmounts[position];
      else columns[count] = rowColumns[position];
      count++;
    }
    return count;
  }

  private sumKnown(): void {
    const { count, columns, weights, amounts, knownTotals } = this;
    for (let column = 0; column < this.sample.columnCount; column++) knownTotals[column] = 0;
    let weight = 0;
    for (let cell = 0; cell < count; cell++) {
      weight += weights[cell];
      knownTotals[columns[cell]] += amounts[cell];
    }
    this.weight = weight;
    this.totals = knownTotals;
  }
}
