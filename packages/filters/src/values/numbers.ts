// What the filters of numeric values share.

import {
  type Dataset,
  identityOf,
  numbersOf,
  presentCellsOf,
  type Ranks,
  ranksOf,
  ranksOfNumbers,
  sparseColumnOf,
} from "@mlee/core-data";
import { z } from "zod";
import { replaceFields } from "../shared/assemble.ts";
import { type CellMap, mapField } from "../shared/map-column.ts";

export const NUMBER = z.number();
export const OPTIONAL_NUMBER = NUMBER.optional();

/** `rows` with each attribute in `indices` made numeric, and its cells changed by the map for its place there. */
export function changeNumbers(rows: Dataset, indices: readonly number[], mapAt: (at: number) => CellMap): Dataset {
  return replaceFields(rows, indices, (data, index, at) => [
    mapField(data, index, { ...identityOf(data.attributes[index]), type: "numeric" }, mapAt(at)),
  ]);
}

export function finiteOrMissing(value: number): number {
  return Number.isFinite(value) ? value : NaN;
}

/** The distinct known values of an attribute, ascending, and the weight of the rows that hold each. */
export interface Tally {
  readonly values: Float64Array;
  /** That of value `v` in group `g` is at `v * groupCount + g`. */
  readonly weights: Float64Array;
}

/** A column is ranked once for all folds, so its ranks also cover values that these rows do not have. */
function tallyRanks(
  { codes, distinct }: Ranks,
  rowWeights: Float64Array | undefined,
  groups: Int32Array | undefined,
  groupCount: number,
): Tally {
  const occurs = new Uint8Array(distinct.length);
  const weights = new Float64Array(distinct.length * groupCount);
  for (let row = 0; row < codes.length; row++) {
    const group = groups === undefined ? 0 : groups[row];
    if (codes[row] < 0 || group < 0) continue;
    occurs[codes[row]] = 1;
    weights[codes[row] * groupCount + group] += rowWeights === undefined ? 1 : rowWeights[row];
  }
  const values = new Float64Array(distinct.length);
  let count = 0;
  for (let rank = 0; rank < distinct.length; rank++) {
    if (occurs[rank] === 0) continue;
    for (let group = 0; group < groupCount; group++)
      weights[count * groupCount + group] = weights[rank * groupCount + group];
    values[count++] = distinct[rank];
  }
  return { values: values.subarray(0, count), weights: weights.subarray(0, count * groupCount) };
}

/** With `groups`, a code for each row, the weights are kept apart by group, and rows of no group are left out. */
export function tallyOf(data: Dataset, index: number, groups?: Int32Array, groupCount = 1): Tally {
  const column = data.columns[index];
  if (column.kind !== "sparse") {
    // A small sample of a large table is quicker to rank by itself.
    const isSample = presentCellsOf(column) !== undefined || data.rowCount * 4 < column.values.length;
    const ranks = isSample ? ranksOfNumbers(numbersOf(data, index)) : ranksOf(data, index);
    return tallyRanks(ranks, data.weights, groups, groupCount);
  }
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
  return tallyRanks(ranksOfNumbers(cells), cellWeights, cellGroups, groupCount);
}
