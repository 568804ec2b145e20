import { type Dataset, numbersOf, sparseRowsOf, weightsOf } from "@mlee/core-data";
import { coordinateOf, type Space } from "./space.ts";

/** Rows placed in a space. */
export interface Points {
  readonly space: Space;
  readonly count: number;
  /** How many axes there are. */
  readonly width: number;
  readonly weights: Float64Array;
  /** Point after point. In a sparse space, point `p` has those from `starts[p]` up to `starts[p + 1]`, on `axes`. */
  readonly values: Float64Array;
  readonly starts: Int32Array;
  readonly axes: Int32Array;
  /** Per axis, the coordinate of the points that store none. All 0 in a dense space. */
  readonly background: Float64Array;
  /** Whether some coordinate is NaN. */
  readonly hasGaps: boolean;
}

/** Few enough rows that their points stay in the cache while one column after another is written into them. */
const BLOCK_ROWS = 512;

function placeCell(space: Space, axis: number, cell: number): number {
  const coordinate = axis < space.numericCount ? coordinateOf(cell, space.origin[axis], space.halfUnit[axis]) : cell;
  return space.fillMissing && Number.isNaN(coordinate) ? space.typical[axis] : coordinate;
}

function denseValues(space: Space, rows: Dataset): Float64Array {
  const columns = space.attributes.map((index) => numbersOf(rows, index));
  const width = columns.length;
  const values = new Float64Array(rows.rowCount * width);
  for (let start = 0; start < rows.rowCount; start += BLOCK_ROWS) {
    const end = Math.min(rows.rowCount, start + BLOCK_ROWS);
    for (let axis = 0; axis < width; axis++) {
      const cells = columns[axis];
      for (let row = start; row < end; row++) values[row * width + axis] = placeCell(space, axis, cells[row]);
    }
  }
  return values;
}

function layOut(space: Space, rows: Dataset): Pick<Points, "values" | "starts" | "axes" | "background"> {
  if (!space.sparse) {
    const none = new Int32Array(0);
    const background = new Float64Array(space.attributes.length);
    return { values: denseValues(space, rows), starts: none, axes: none, background };
  }
  const { starts, indices: axes, values: cells } = sparseRowsOf(rows, space.attributes);
  const values = cells.map((cell, entry) => placeCell(space, axes[entry], cell));
  return { values, starts, axes, background: space.typical.map((_, axis) => placeCell(space, axis, 0)) };
}

/** `rows` is laid out as the data that the space was fitted on. */
export function place(space: Space, rows: Dataset): Points {
  const { values, starts, axes, background } = layOut(space, rows);
  const hasGaps = !space.fillMissing && values.some(Number.isNaN);
  const width = space.attributes.length;
  return { space, count: rows.rowCount, width, weights: weightsOf(rows), values, starts, axes, background, hasGaps };
}

/** Writes all the coordinates of a point, from `into[start]` on. */
export function copyPoint(points: Points, point: number, into: Float64Array, start = 0): void {
  const { width, values, starts, axes } = points;
  if (points.space.sparse) {
    into.set(points.background, start);
    for (let at = starts[point]; at < starts[point + 1]; at++) into[start + axes[at]] = values[at];
  } else {
    for (let axis = 0; axis < width; axis++) into[start + axis] = values[point * width + axis];
  }
}

/** Copies of the chosen points. */
export function selectPoints(points: Points, chosen: Int32Array): Points {
  const { width, space } = points;
  const startOf = (point: number): number => (space.sparse ? points.starts[point] : point * width);
  const starts = new Int32Array(chosen.length + 1);
  for (const [at, point] of chosen.entries()) starts[at + 1] = starts[at] + startOf(point + 1) - startOf(point);
  const values = new Float64Array(starts[chosen.length]);
  const axes = new Int32Array(space.sparse ? values.length : 0);
  for (const [at, point] of chosen.entries()) {
    values.set(points.values.subarray(startOf(point), startOf(point + 1)), starts[at]);
    if (space.sparse) axes.set(points.axes.subarray(startOf(point), startOf(point + 1)), starts[at]);
  }
  const weights = Float64Array.from(chosen, (point) => points.weights[point]);
  return { ...points, count: chosen.length, weights, values, starts, axes };
}
