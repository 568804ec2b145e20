// For vectors of length 1, 1 - cos is half the squared Euclidean distance. So rows are placed on the unit sphere,
// where every search works. A row of zeros has no direction: it gets an axis of its own, at right angles to the rest.
import { type Axes, placeOnAxes, rawAxes } from "../geometry/axes.ts";
import type { Geometry } from "../geometry/geometry.ts";
import { type Norm, reducedDistance } from "../geometry/norm.ts";
import { densePoints, type Points, type SparseLayout } from "../geometry/points.ts";
import { fitRanges, type Ranges } from "../geometry/ranges.ts";
import { defineDistance, normaliseOption } from "./contract.ts";

/** Divides by the largest magnitude. A shift, as the other distances make, would change the angles. */
function scaledAxes(ranges: Ranges): Axes {
  const divisor = ranges.max.map((max, axis) => Math.max(max, -ranges.min[axis]) || 1);
  return { ...rawAxes(ranges), divisor };
}

/** Writes `vector` at length 1, and then 1 if it has no length, else 0. Missing coordinates count as 0. */
function writeDirection(vector: Float64Array, into: Float64Array, start: number): void {
  let largest = 0;
  for (const value of vector) if (Math.abs(value) > largest) largest = Math.abs(value);
  if (largest === 0) {
    into[start + vector.length] = 1;
    return;
  }
  // Dividing by the largest first keeps the squares from overflowing or vanishing.
  let squares = 0;
  for (const value of vector) squares += (value / largest || 0) ** 2;
  const length = Math.sqrt(squares);
  for (let at = 0; at < vector.length; at++) into[start + at] = (vector[at] / largest || 0) / length;
}

function denseDirections({ count, width, values }: Points): Points {
  const directions = densePoints(count, width + 1);
  for (let point = 0; point < count; point++) {
    writeDirection(values.subarray(point * width, (point + 1) * width), directions.values, point * (width + 1));
  }
  return directions;
}

function sparseDirections({ count, width, values: given }: Points, layout: SparseLayout): Points {
  const starts = layout.starts.map((start, point) => start + point);
  const values = new Float64Array(given.length + count);
  const axes = new Int32Array(values.length).fill(width);
  for (let point = 0; point < count; point++) {
    const [from, to] = [layout.starts[point], layout.starts[point + 1]];
    writeDirection(given.subarray(from, to), values, starts[point]);
    axes.set(layout.axes.subarray(from, to), starts[point]);
  }
  return { count, width: width + 1, values, sparse: { starts, axes, background: new Float64Array(width + 1) } };
}

function cosineGeometry(axes: Axes): Geometry {
  const width = axes.attributes.length + 1;
  const [low, high] = [-1, 1].map((end) => new Float64Array(width).fill(end));
  const norm: Norm = { order: 2, nominal: new Uint8Array(width), low, high };
  return {
    norm,
    place(rows): Points {
      const points = placeOnAxes(axes, rows);
      return points.sparse === undefined ? denseDirections(points) : sparseDirections(points, points.sparse);
    },
    reduced: (a, i, b, j, limit) => reducedDistance(norm, a, i, b, j, limit),
    distanceOf: (reduced) => reduced / 2,
    reducedOf: (distance) => distance * 2,
  };
}

/** One minus the cosine of the angle between two rows: 0 for the same direction, 2 for opposite ones. */
export const cosine = defineDistance({
  name: "cosine",
  summary: "One minus the cosine of the angle between two rows",
  citation: "G. Salton and M. J. McGill (1983). Introduction to Modern Information Retrieval. McGraw-Hill.",
  options: { normalise: normaliseOption("divide each attribute by its largest magnitude") },
  comparesLabels: false,
  fit(data, attributes, { normalise }) {
    const ranges = fitRanges(data, attributes);
    return normalise ? scaledAxes(ranges) : rawAxes(ranges);
  },
  geometry: cosineGeometry,
});
