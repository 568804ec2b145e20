// Which rows a selection in a plot holds. The page asks it of the drawn rows, and the server of all.
import { polygonContains } from "d3-polygon";
import { type Axis, type Point, placesOf } from "./plot.ts";

/** Values from `from` to `to`, both included, and labels by their codes. With neither end, also missing values. */
export interface Range {
  readonly from?: number;
  readonly to?: number;
}

/** An outline holds what is drawn inside it, with the jitter. Ranges go by the true values. */
export type Region =
  | { readonly kind: "outline"; readonly points: Point[]; readonly jitter: number }
  | { readonly kind: "ranges"; readonly x: Range; readonly y: Range };

export interface PlotColumn {
  readonly axis: Axis;
  readonly values: Float64Array;
}

function isWithin({ from, to }: Range, value: number): boolean {
  return (from === undefined || value >= from) && (to === undefined || value <= to);
}

function extentOf(places: readonly number[]): Range {
  return { from: Math.min(...places), to: Math.max(...places) };
}

/** 1 for each value in the region. `rows` are the rows of the values, if they are a sample. */
export function marksOf(region: Region, x: PlotColumn, y: PlotColumn, rows?: Int32Array): Uint8Array {
  const marks = new Uint8Array(x.values.length);
  if (region.kind === "ranges") {
    return marks.map((_, at) => Number(isWithin(region.x, x.values[at]) && isWithin(region.y, y.values[at])));
  }
  const { points, jitter } = region;
  const xs = placesOf(x.axis, x.values, { direction: "x", jitter, rows });
  const ys = placesOf(y.axis, y.values, { direction: "y", jitter, rows });
  const [across, up] = [0, 1].map((side) => extentOf(points.map((point) => point[side])));
  const point: Point = [0, 0];
  for (let at = 0; at < marks.length; at++) {
    if (!isWithin(across, xs[at]) || !isWithin(up, ys[at])) continue;
    point[0] = xs[at];
    point[1] = ys[at];
    marks[at] = Number(polygonContains(points, point));
  }
  return marks;
}
