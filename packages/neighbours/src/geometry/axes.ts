import { type Dataset, numbersOf, sparseRowsOf } from "@mlee/core-data";
import type { Geometry } from "./geometry.ts";
import { addGap, type Norm, reducedDistance, rootOf } from "./norm.ts";
import { densePoints, type Points } from "./points.ts";
import type { Ranges } from "./ranges.ts";

/** How cells become coordinates: (cell * factor - origin) / divisor. */
export interface Axes extends Ranges {
  /** 1, except for 0 where the attribute cannot tell rows apart and 0.5 where its range would overflow. */
  readonly factor: Float64Array;
  readonly origin: Float64Array;
  readonly divisor: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/** Coordinates are the cells themselves. */
export function rawAxes(ranges: Ranges): Axes {
  const all = (value: number): Float64Array => new Float64Array(ranges.attributes.length).fill(value);
  return { ...ranges, factor: all(1), origin: all(0), divisor: all(1), low: ranges.min, high: ranges.max };
}

/** Each numeric attribute's range becomes 0 to 1. All values of a constant one become 0. */
export function normalisedAxes(ranges: Ranges): Axes {
  const axes = rawAxes(ranges);
  const { nominal, min, max, factor, origin, divisor } = axes;
  for (let axis = 0; axis < nominal.length; axis++) {
    if (nominal[axis] === 1) continue;
    const width = max[axis] - min[axis];
    if (width === 0) factor[axis] = 0;
    else {
      if (width === Infinity) factor[axis] = 0.5;
      origin[axis] = min[axis] * factor[axis];
      divisor[axis] = max[axis] * factor[axis] - origin[axis];
    }
  }
  return { ...axes, low: new Float64Array(nominal.length), high: new Float64Array(nominal.length).fill(1) };
}

/** An infinite cell is missing. A coordinate that overflows is held at the largest number. */
function toCoordinate(cell: number, factor: number, origin: number, divisor: number): number {
  const coordinate = (cell * factor - origin) / divisor;
  if (Number.isFinite(coordinate)) return coordinate;
  return Number.isFinite(cell) ? Math.sign(coordinate) * Number.MAX_VALUE : NaN;
}

export function coordinateOn({ factor, origin, divisor }: Axes, axis: number, cell: number): number {
  return toCoordinate(cell, factor[axis], origin[axis], divisor[axis]);
}

/** Few enough rows that their points stay in the cache while one column after another is written into them. */
const ROWS_AT_ONCE = 256;

function placeRows(axes: Axes, columns: readonly Float64Array[], start: number, end: number, into: Float64Array): void {
  const width = columns.length;
  for (let axis = 0; axis < width; axis++) {
    const cells = columns[axis];
    const factor = axes.factor[axis];
    const origin = axes.origin[axis];
    const divisor = axes.divisor[axis];
    for (let row = start; row < end; row++)
      into[row * width + axis] = toCoordinate(cells[row], factor, origin, divisor);
  }
}

function placeSparse(axes: Axes, rows: Dataset): Points {
  const { starts, indices, values: cells } = sparseRowsOf(rows, axes.attributes);
  const values = cells.map((cell, entry) => coordinateOn(axes, indices[entry], cell));
  const background = axes.origin.map((_, axis) => coordinateOn(axes, axis, 0));
  return { count: rows.rowCount, width: background.length, values, sparse: { starts, axes: indices, background } };
}

export function placeOnAxes(axes: Axes, rows: Dataset): Points {
  if (axes.sparse) return placeSparse(axes, rows);
  const points = densePoints(rows.rowCount, axes.attributes.length);
  const columns = axes.attributes.map((index) => numbersOf(rows, index));
  for (let start = 0; start < points.count; start += ROWS_AT_ONCE) {
    placeRows(axes, columns, start, Math.min(points.count, start + ROWS_AT_ONCE), points.values);
  }
  return points;
}

export function minkowskiGeometry(axes: Axes, order: number): Geometry {
  const norm: Norm = { order, nominal: axes.nominal, low: axes.low, high: axes.high };
  return {
    norm,
    place: (rows) => placeOnAxes(axes, rows),
    reduced: (a, i, b, j, limit) => reducedDistance(norm, a, i, b, j, limit),
    distanceOf: (reduced) => rootOf(order, reduced),
    reducedOf: (distance) => addGap(order, 0, distance),
  };
}
