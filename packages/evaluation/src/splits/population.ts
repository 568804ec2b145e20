import { classesOf, codesOf, type Dataset, MleeError, targetIndex } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { labelledRowNumbers } from "./split.ts";

/** The labelled rows in groups, numbered in order of first appearance. A million groups need no million arrays. */
export interface Groups {
  readonly count: number;
  /** For each labelled row of the data, its group. */
  readonly groupOf: Int32Array;
  /** Group `g` has the rows from `starts[g]` up to `starts[g + 1]`. */
  readonly rows: Int32Array;
  readonly starts: Int32Array;
}

export function sizeOf({ starts }: Groups, group: number): number {
  return starts[group + 1] - starts[group];
}

export function rowsOf({ rows, starts }: Groups, group: number): Int32Array {
  return rows.subarray(starts[group], starts[group + 1]);
}

/** The rows that can be split. */
export interface Population {
  /** The labelled rows, ascending. */
  readonly rows: Int32Array;
  /** For each row of the data, its class; 0 throughout for a numeric target. */
  readonly stratumOf: Int32Array;
  /** The labelled rows of each stratum, ascending. A declared class may have none. */
  readonly strata: readonly Int32Array[];
  readonly groups: Groups | undefined;
}

/** Sorts `rows` into `count` lists, keeping their order. */
export function bucketRows(rows: Int32Array, bucketOf: Int32Array, count: number): Int32Array[] {
  const filled = new Int32Array(count);
  for (let i = 0; i < rows.length; i++) filled[bucketOf[rows[i]]]++;
  const buckets = Array.from(filled, (size) => new Int32Array(size));
  filled.fill(0);
  for (let i = 0; i < rows.length; i++) {
    const bucket = bucketOf[rows[i]];
    buckets[bucket][filled[bucket]++] = rows[i];
  }
  return buckets;
}

function groupRows(rows: Int32Array, ids: Int32Array): Groups {
  const positions = new Map<number, number>();
  const groupOf = new Int32Array(ids.length);
  let count = 0;
  for (const row of rows) {
    const known = positions.get(ids[row]);
    groupOf[row] = known ?? count++;
    // A negative id is never remembered, so each such row is a group of its own.
    if (known === undefined && ids[row] >= 0) positions.set(ids[row], groupOf[row]);
  }
  const starts = new Int32Array(count + 1);
  for (const row of rows) starts[groupOf[row] + 1]++;
  for (let group = 0; group < count; group++) starts[group + 1] += starts[group];
  const next = starts.slice();
  const sorted = new Int32Array(rows.length);
  for (const row of rows) sorted[next[groupOf[row]]++] = row;
  return { count, groupOf, rows: sorted, starts };
}

export function populationOf(data: Dataset, groupIds: Int32Array | undefined): Population {
  if (groupIds !== undefined && groupIds.length !== data.rowCount) {
    const expected = countOf(data.rowCount, "group number");
    throw new MleeError("usage", `expected ${expected}, one per row, got ${groupIds.length}`);
  }
  const rows = labelledRowNumbers(data);
  const classCount = classesOf(data).length;
  const stratumOf = classCount > 0 ? codesOf(data, targetIndex(data)) : new Int32Array(data.rowCount);
  const strata = bucketRows(rows, stratumOf, Math.max(1, classCount));
  return { rows, stratumOf, strata, groups: groupIds && groupRows(rows, groupIds) };
}
