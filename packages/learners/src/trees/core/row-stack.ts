// The rows of the nodes on the current path, with their weights, in the kernel's memory. A node's rows are divided in
// place. Only rows that lack the tested value need room, because each branch gets a fraction of them.
import type { StopSignal } from "@mlee/core-data";
import type { CodedTable } from "./coded-table.ts";
import { placeTable, type SearchSettings, type TreeKernel, treeKernel } from "./kernel.ts";
import { outcomesOf } from "./surrogate.ts";
import { EACH_LABEL, SUBSET, type Test } from "./test.ts";

/** Positions [start, end) of the stack. While they are in use, everything from `free` on may be overwritten. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly free: number;
}

/** The rows for one branch: its own, and `share` of each row in [sharedStart, sharedEnd). */
export interface Portion extends Span {
  readonly outcome: number;
  readonly sharedStart: number;
  readonly sharedEnd: number;
  share: number;
}

/** All portions are made here, so that the compiler meets one shape. Its `share` starts as 1. */
export function portionOf(
  start: number,
  end: number,
  free: number,
  outcome: number,
  sharedStart: number,
  sharedEnd: number,
): Portion {
  const portion = { start, end, free, outcome, sharedStart, sharedEnd, share: NaN };
  portion.share = 1;
  return portion;
}

/** Sums of fractional weights may fall short of a limit by rounding. */
export const WEIGHT_SLACK = 1e-6;
const ROWS_BETWEEN_ABORT_CHECKS = 20_000;
/** The size of the kernel's `Portion`, in i32. */
const PORTION_WORDS = 10;

/**
 * A thread has one at a time: making another ends this one.
 * Use it depth first: opening a portion may overwrite the rows of a sibling that was opened before.
 */
export class RowStack {
  readonly table: CodedTable;
  readonly kernel: TreeKernel;
  readonly signal: StopSignal;
  /** For each row of the table, a side that the user sets: 1 or 2, or 0 for none. */
  readonly sides: Uint8Array;
  rows: Int32Array = new Int32Array(0);
  weights: Float64Array = new Float64Array(0);
  /** The kernel's list of portions: its address, length and capacity, and its records as i32 and as f64. */
  private readonly list: Uint32Array;
  private words: Int32Array = new Int32Array(0);
  private floats: Float64Array = new Float64Array(0);
  private viewedAddress = 0;
  private readonly id = {};
  private rowsSinceCheck = 0;

  constructor(table: CodedTable, signal: StopSignal, settings: SearchSettings = {}) {
    this.table = table;
    this.signal = signal;
    this.kernel = treeKernel("growing trees").clear(this.id);
    this.sides = placeTable(this.kernel, table, settings);
    this.list = new Uint32Array(this.kernel.buffer, this.kernel.exports.portions.value >>> 0, 3);
    this.viewRows();
  }

  get isCurrent(): boolean {
    return this.kernel.owner === this.id;
  }

  /** Starts afresh with the table's rows, given a weight for each. Those of weight 0 are left out. */
  load(rowWeights: Float64Array): Portion {
    this.signal.throwIfAborted();
    this.viewRows();
    this.weights.set(rowWeights);
    const end = this.kernel.exports.loadRows();
    return portionOf(0, end, end, 0, 0, 0);
  }

  /** Brings a portion's rows together. */
  open(portion: Portion): Span {
    const { start, end, free, sharedStart, sharedEnd, share } = portion;
    this.rowsSinceCheck += end - start + sharedEnd - sharedStart;
    if (this.rowsSinceCheck > ROWS_BETWEEN_ABORT_CHECKS) {
      this.rowsSinceCheck = 0;
      this.signal.throwIfAborted();
    }
    if (sharedStart === sharedEnd) return portion;
    const { exports } = this.kernel;
    const to = exports.copyRows(sharedStart, sharedEnd, share, exports.copyRows(start, end, 1, free));
    if (to > this.rows.length) this.viewRows();
    return portionOf(free, to, to, 0, 0, 0);
  }

  /**
   * A portion for each outcome that occurs, ascending; all that lies before the first lacks the tested value.
   * Those rows are shared in proportion to the weight of the others, unless the test has surrogates.
   */
  divide({ start, end, free }: Span, test: Test): Portion[] {
    const { number, hasMissing } = test.input;
    const { exports } = this.kernel;
    if (test.kind === SUBSET || (test.surrogates && hasMissing)) {
      const rows = this.rows.subarray(start, end);
      this.setSides(rows, outcomesOf(this.table, test, rows));
      exports.divideRows(this.table.inputs.length, 1, hasMissing, start, end, free);
    } else exports.divideRows(number, test.kind === EACH_LABEL ? 0 : test.cut + 1, hasMissing, start, end, free);
    if (this.list[0] !== this.viewedAddress) this.viewPortions();
    const { words, floats } = this;
    const portions: Portion[] = [];
    for (let at = PORTION_WORDS * (this.list[1] - 1); at >= 0; at -= PORTION_WORDS) {
      const portion = portionOf(words[at + 2], words[at + 3], free, words[at + 5], words[at + 6], words[at + 7]);
      portion.share = floats[at >> 1];
      portions.push(portion);
    }
    return portions;
  }

  /** From an outcome for each of these rows: 0, 1 or `UNDECIDED`. */
  setSides(rows: Int32Array, outcomes: Int32Array): void {
    for (let at = 0; at < rows.length; at++) this.sides[rows[at]] = outcomes[at] + 1;
  }

  private viewPortions(): void {
    const [address, , capacity] = this.list;
    this.viewedAddress = address;
    this.words = new Int32Array(this.kernel.buffer, address, PORTION_WORDS * capacity);
    this.floats = new Float64Array(this.kernel.buffer, address, (PORTION_WORDS / 2) * capacity);
  }

  private viewRows(): void {
    const { buffer, exports } = this.kernel;
    this.rows = new Int32Array(buffer, exports.rows.value >>> 0, exports.capacity.value);
    this.weights = new Float64Array(buffer, exports.weights.value >>> 0, exports.capacity.value);
  }
}
