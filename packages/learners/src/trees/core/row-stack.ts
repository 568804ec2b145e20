// The rows of the nodes on the current path, with their weights. A node's rows are divided in place. Only rows that
// lack the tested value need room, because each branch gets a fraction of them.
import { MISSING_CODE, type StopSignal } from "@mlee/core-data";
import type { CodedTable } from "./coded-table.ts";
import { KeySorter } from "./key-sorter.ts";
import { decideBy, ownOutcomes, type Surrogates, UNDECIDED } from "./surrogate.ts";
import { lastAtMost, SUBSET, type Test, THRESHOLD } from "./test.ts";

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

const ROWS_BETWEEN_ABORT_CHECKS = 20_000;

/** Use it depth first: opening a portion may overwrite the rows of a sibling that was opened before. */
export class RowStack {
  readonly table: CodedTable;
  readonly sorter: KeySorter;
  rows: Int32Array;
  weights: Float64Array;
  private readonly spareRows: Int32Array;
  private readonly spareWeights: Float64Array;
  private readonly signal: StopSignal;
  private outcomeOfRow: Int32Array | undefined;
  private rowsSinceCheck = 0;

  constructor(table: CodedTable, signal: StopSignal) {
    this.table = table;
    this.signal = signal;
    this.sorter = new KeySorter(table.rowCount);
    this.rows = new Int32Array(table.rowCount);
    this.weights = new Float64Array(table.rowCount);
    this.spareRows = new Int32Array(table.rowCount);
    this.spareWeights = new Float64Array(table.rowCount);
  }

  /** Starts afresh with the table's rows, given a weight for each. Those of weight 0 are left out. */
  load(rowWeights: Float64Array): Portion {
    this.signal.throwIfAborted();
    const end = this.copyWeighted(rowWeights);
    return portionOf(0, end, end, 0, 0, 0);
  }

  private copyWeighted(rowWeights: Float64Array): number {
    const { rows, weights } = this;
    let end = 0;
    for (let row = 0; row < rowWeights.length; row++) {
      rows[end] = row;
      weights[end] = rowWeights[row];
      end += Number(rowWeights[row] > 0);
    }
    return end;
  }

  /** Brings a portion's rows together. */
  open(portion: Portion): Span {
    const { start, end, free, sharedStart, sharedEnd, share } = portion;
    const size = end - start + sharedEnd - sharedStart;
    this.rowsSinceCheck += size;
    if (this.rowsSinceCheck > ROWS_BETWEEN_ABORT_CHECKS) {
      this.rowsSinceCheck = 0;
      this.signal.throwIfAborted();
    }
    if (sharedStart === sharedEnd) return portion;
    this.reserve(free + size);
    const { rows, weights } = this;
    let to = free;
    for (let at = start; at < end; at++, to++) {
      rows[to] = rows[at];
      weights[to] = weights[at];
    }
    for (let at = sharedStart; at < sharedEnd; at++, to++) {
      rows[to] = rows[at];
      weights[to] = weights[at] * share;
    }
    return portionOf(free, to, to, 0, 0, 0);
  }

  /**
   * A portion for each outcome that occurs, ascending; all that lies before the first lacks the tested value.
   * Those rows are shared in proportion to the weight of the others, unless the test has surrogates.
   */
  divide({ start, end, free }: Span, test: Test): Portion[] {
    if (test.surrogates && test.input.hasMissing) return this.divideWhole({ start, end, free }, test, test.surrogates);
    const codes = this.table.codesOf(test.input);
    const known = test.input.hasMissing ? this.moveForward(start, end, codes, MISSING_CODE) : start;
    const portions: Portion[] = [];
    if (test.kind === THRESHOLD) {
      const middle = this.moveForward(known, end, codes, test.cut);
      if (known < middle) portions.push(portionOf(known, middle, free, 0, start, known));
      if (middle < end) portions.push(portionOf(middle, end, free, 1, start, known));
    } else {
      const outcomes = this.sortByOutcome(known, end, codes, test);
      for (let from = known, at = known + 1; at <= end; at++) {
        if (at < end && outcomes[at - known] === outcomes[from - known]) continue;
        portions.push(portionOf(from, at, free, outcomes[from - known], start, known));
        from = at;
      }
    }
    if (known > start) {
      const knownWeight = this.weightOf(known, end);
      for (const portion of portions) portion.share = this.weightOf(portion.start, portion.end) / knownWeight;
    }
    return portions;
  }

  private divideWhole({ start, end, free }: Span, test: Test, { ranked, majority }: Surrogates): Portion[] {
    const rows = this.rows.subarray(start, end);
    const outcomes = ownOutcomes(this.table, test, rows);
    decideBy(ranked, this.table, rows, outcomes);
    this.outcomeOfRow ??= new Int32Array(this.table.rowCount);
    for (let at = 0; at < rows.length; at++) {
      this.outcomeOfRow[rows[at]] = outcomes[at] === UNDECIDED ? majority : outcomes[at];
    }
    const middle = this.moveForward(start, end, this.outcomeOfRow, 0);
    const portions = [portionOf(start, middle, free, 0, start, start), portionOf(middle, end, free, 1, start, start)];
    return portions.filter((portion) => portion.start < portion.end);
  }

  private weightOf(start: number, end: number): number {
    let weight = 0;
    for (let at = start; at < end; at++) weight += this.weights[at];
    return weight;
  }

  private reserve(size: number): void {
    if (size <= this.rows.length) return;
    const { rows, weights } = this;
    this.rows = new Int32Array(Math.ceil(size * 1.5));
    this.weights = new Float64Array(this.rows.length);
    this.rows.set(rows);
    this.weights.set(weights);
  }

  /** Puts the rows whose code is at most `cut` first, and returns where they end. Order is kept, which suits caches. */
  private moveForward(start: number, end: number, codes: Int32Array, cut: number): number {
    const kept = this.setAside(start, end, codes, cut);
    this.restore(kept, end - kept);
    return kept;
  }

  private setAside(start: number, end: number, codes: Int32Array, cut: number): number {
    const { rows, weights, spareRows, spareWeights } = this;
    let kept = start;
    let moved = 0;
    // Each row is written to both sides and one of them advances, since a branch here could not be predicted.
    for (let at = start; at < end; at++) {
      const row = rows[at];
      const weight = weights[at];
      const isAbove = (cut - codes[row]) >>> 31;
      rows[kept] = row;
      weights[kept] = weight;
      spareRows[moved] = row;
      spareWeights[moved] = weight;
      kept += 1 - isAbove;
      moved += isAbove;
    }
    return kept;
  }

  /** Returns the outcome of each row, in the new order. */
  private sortByOutcome(start: number, end: number, codes: Int32Array, { kind, labels, input }: Test): Int32Array {
    const { rows, weights, spareRows, spareWeights, sorter } = this;
    const count = end - start;
    for (let at = 0; at < count; at++) {
      const code = codes[rows[start + at]];
      sorter.keys[at] =
        kind === SUBSET ? Number(labels[lastAtMost(labels, code, 0, labels.length - 1)] !== code) : code;
    }
    sorter.sort(count, 0, kind === SUBSET ? 1 : input.codeCount - 1);
    const { order } = sorter;
    for (let at = 0; at < count; at++) {
      spareRows[at] = rows[start + order[at]];
      spareWeights[at] = weights[start + order[at]];
    }
    this.restore(start, count);
    return sorter.keys;
  }

  private restore(start: number, count: number): void {
    const { rows, weights, spareRows, spareWeights } = this;
    for (let at = 0; at < count; at++) {
      rows[start + at] = spareRows[at];
      weights[start + at] = spareWeights[at];
    }
  }
}
