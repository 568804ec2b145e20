import { type Algorithm, type Dataset, sliceRows } from "@mlee/core-data";
import type { Distance } from "@mlee/neighbours";
import { Centres } from "./centres.ts";
import { place } from "./points.ts";
import { fitSpace, isEuclideanOrManhattan, styleOf } from "./space.ts";

/** Writes the distance from `row` to each of `others` at the same position of `into`. */
export type MeasureRow = (row: number, others: Int32Array, into: Float64Array) => void;

/** Rows whose distances to all rows are fetched at once, since each call places the whole table anew. */
const BLOCK_ROWS = 32;

function measureByDistance(rows: Dataset, distance: Distance, train: Dataset): MeasureRow {
  const fitted = distance.fit(train);
  let first = -1;
  let block: Float64Array = new Float64Array(0);
  return (row, others, into) => {
    if (first !== row - (row % BLOCK_ROWS)) {
      first = row - (row % BLOCK_ROWS);
      block = fitted.between(sliceRows(rows, first, first + BLOCK_ROWS), rows);
    }
    const start = (row - first) * rows.rowCount;
    for (let at = 0; at < others.length; at++) into[at] = block[start + others[at]];
  };
}

/** Whether `measureRows` is as fast in any order of rows as it is in theirs. */
export function measuresInAnyOrder(distance: Algorithm<"distance"> | undefined): boolean {
  return distance === undefined || isEuclideanOrManhattan(distance);
}

/** Distances among `rows`, with scales learnt from `train`. Without a distance, the normalised Euclidean one. */
export function measureRows(rows: Dataset, distance: Algorithm<"distance"> | undefined, train: Dataset): MeasureRow {
  if (!measuresInAnyOrder(distance)) return measureByDistance(rows, distance as Distance, train);
  const centres = new Centres(place(fitSpace(train, { ...styleOf(distance, train), fillMissing: false }), rows), 1);
  return (row, others, into) => {
    centres.moveToPoint(0, row);
    for (let at = 0; at < others.length; at++) into[at] = centres.distanceOf(centres.reduced(others[at], 0));
  };
}
