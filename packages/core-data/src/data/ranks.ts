import { gatherCodes, numbersOf } from "./cells.ts";
import { type Column, MISSING_CODE } from "./column.ts";
import { type AttributeRef, attributeIndex, type Dataset } from "./dataset.ts";
import { sortRowsByValue } from "./sort-rows.ts";

/** A column in which each value is replaced by its place among the column's sorted, distinct values. */
export interface Ranks {
  /** Per row, a position in `distinct`, or `MISSING_CODE`. */
  readonly codes: Int32Array;
  /**
   * Ascending. It covers all stored rows, so also those that a view hides, such as the test fold.
   * A model must depend only on the values that `codes` points at, not on the gaps between codes.
   */
  readonly distinct: Float64Array;
}

/** Whole numbers that span less than there are rows, as counts and codes do, are ranked with no sorting. */
function rankByCounting(values: Float64Array): Ranks | undefined {
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    if ((value | 0) !== value) return undefined;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  if (!(min <= max && max - min < values.length)) return undefined;
  const ranks = new Int32Array(max - min + 1).fill(MISSING_CODE);
  for (let row = 0; row < values.length; row++) if (!Number.isNaN(values[row])) ranks[values[row] - min] = 0;
  const distinct: number[] = [];
  for (let at = 0; at < ranks.length; at++) if (ranks[at] === 0) ranks[at] = distinct.push(min + at) - 1;
  const codes = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    codes[row] = Number.isNaN(values[row]) ? MISSING_CODE : ranks[values[row] - min];
  }
  return { codes, distinct: Float64Array.from(distinct) };
}

/** Returns how many distinct values there are. */
function assignRanks(values: Float64Array, rows: Int32Array, codes: Int32Array, distinct: Float64Array): number {
  let count = 0;
  for (let at = 0; at < rows.length; at++) {
    // Adding 0 turns -0 into 0.
    const value = values[rows[at]] + 0;
    if (count === 0 || value !== distinct[count - 1]) distinct[count++] = value;
    codes[rows[at]] = count - 1;
  }
  return count;
}

function rankBySorting(values: Float64Array): Ranks {
  const rows = sortRowsByValue(values);
  const codes = new Int32Array(values.length).fill(MISSING_CODE);
  const distinct = new Float64Array(rows.length);
  const count = assignRanks(values, rows, codes, distinct);
  return { codes, distinct: count === rows.length ? distinct : distinct.slice(0, count) };
}

/** The ranks of numbers that are no stored column. */
export function ranksOfNumbers(values: Float64Array): Ranks {
  return rankByCounting(values) ?? rankBySorting(values);
}

const rankedColumns = new WeakMap<Column, Ranks>();

/** Rank codes for this data set's rows. A stored column is sorted once, however many folds and samples view it. Read-only. */
export function ranksOf(data: Dataset, attribute: AttributeRef): Ranks {
  const column = data.columns[attributeIndex(data, attribute)];
  let stored = rankedColumns.get(column);
  if (stored === undefined) {
    stored = ranksOfNumbers(numbersOf({ ...data, view: undefined }, attribute));
    // Keeping dense ranks for a sparse table would undo its sparseness.
    if (column.kind !== "sparse") rankedColumns.set(column, stored);
  }
  return { codes: gatherCodes(stored.codes, data.view), distinct: stored.distinct };
}
