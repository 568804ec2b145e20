// What the filters of numeric values share.
import { type Dataset, numbersOf, weightsOf } from "@mlee/core-data";
import { z } from "zod";
import { identityOf, replaceFields } from "../shared/assemble.ts";
import { type CellMap, mapToNumbers } from "../shared/map-column.ts";

export const NUMBER = z.number();
export const OPTIONAL_NUMBER = NUMBER.optional();

/** `rows` with each attribute in `indices` made numeric, and its cells changed by the map for its place there. */
export function changeNumbers(rows: Dataset, indices: readonly number[], mapAt: (at: number) => CellMap): Dataset {
  return replaceFields(rows, indices, (data, index, at) => [
    {
      attribute: { ...identityOf(data.attributes[index]), type: "numeric" },
      column: mapToNumbers(data, index, mapAt(at)),
    },
  ]);
}

export function finiteOrMissing(value: number): number {
  return Number.isFinite(value) ? value : NaN;
}

/** The known values of an attribute, ascending. */
export function sortedValues(data: Dataset, index: number): Float64Array {
  return numbersOf(data, index)
    .filter((value) => !Number.isNaN(value))
    .sort();
}

/** How many of the ascending `bounds` are below `value`. */
export function countBelow(bounds: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let span = bounds.length; span > 0; ) {
    const half = span >>> 1;
    const isBelow = bounds[low + half] < value;
    if (isBelow) low += half + 1;
    span = isBelow ? span - half - 1 : half;
  }
  return low;
}

/** The distinct known values of an attribute, ascending, and the weight of the rows that hold each. */
export interface Tally {
  readonly values: Float64Array;
  /** That of value `v` in group `g` is at `v * groupCount + g`. */
  readonly weights: Float64Array;
}

/** With `groups`, a code for each row, the weights are kept apart by group, and rows of no group are left out. */
export function tallyOf(data: Dataset, index: number, groups?: Int32Array, groupCount = 1): Tally {
  const cells = numbersOf(data, index);
  const counts = (row: number): boolean => !Number.isNaN(cells[row]) && (groups === undefined || groups[row] >= 0);
  const sorted = cells.filter((_, row) => counts(row)).sort();
  const values = sorted.filter((value, at) => at === 0 || value !== sorted[at - 1]);
  const weights = new Float64Array(values.length * groupCount);
  const rowWeights = weightsOf(data);
  for (let row = 0; row < cells.length; row++) {
    if (counts(row)) weights[countBelow(values, cells[row]) * groupCount + (groups?.[row] ?? 0)] += rowWeights[row];
  }
  return { values, weights };
}

export function sumOf(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}
