// What the filters of numeric values share.

import { type Dataset, identityOf, numbersOf, sparseColumnOf, weightsOf } from "@mlee/core-data";
import { slotOf } from "@mlee/core-data/math";
import { z } from "zod";
import { replaceFields } from "../shared/assemble.ts";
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

/** The distinct known values of an attribute, ascending, and the weight of the rows that hold each. */
export interface Tally {
  readonly values: Float64Array;
  /** That of value `v` in group `g` is at `v * groupCount + g`. */
  readonly weights: Float64Array;
}

function tallyCells(
  cells: Float64Array,
  rowWeights: Float64Array,
  groups: Int32Array | undefined,
  groupCount: number,
): Tally {
  const counts = (row: number): boolean => !Number.isNaN(cells[row]) && (groups === undefined || groups[row] >= 0);
  const sorted = cells.filter((_, row) => counts(row)).sort();
  const values = sorted.filter((value, at) => at === 0 || value !== sorted[at - 1]);
  const weights = new Float64Array(values.length * groupCount);
  for (let row = 0; row < cells.length; row++) {
    if (counts(row)) weights[slotOf(values, cells[row]) * groupCount + (groups?.[row] ?? 0)] += rowWeights[row];
  }
  return { values, weights };
}

/** With `groups`, a code for each row, the weights are kept apart by group, and rows of no group are left out. */
export function tallyOf(data: Dataset, index: number, groups?: Int32Array, groupCount = 1): Tally {
  if (data.columns[index].kind !== "sparse")
    return tallyCells(numbersOf(data, index), weightsOf(data), groups, groupCount);
  // The rows that are not listed count as one cell of 0 for each group. That takes a pass over them, but no sort.
  const { rows, values } = sparseColumnOf(data, index);
  const cells = new Float64Array(rows.length + groupCount);
  const cellWeights = new Float64Array(cells.length);
  const cellGroups = new Int32Array(cells.length).fill(-1);
  cells.set(values);
  for (let row = 0, entry = 0; row < data.rowCount; row++) {
    const group = groups === undefined ? 0 : groups[row];
    const isListed = entry < rows.length && rows[entry] === row;
    if (!isListed && group < 0) continue;
    const cell = isListed ? entry++ : rows.length + group;
    cellGroups[cell] = group;
    cellWeights[cell] += data.weights === undefined ? 1 : data.weights[row];
  }
  return tallyCells(cells, cellWeights, cellGroups, groupCount);
}
