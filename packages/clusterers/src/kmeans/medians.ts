import type { Points } from "../space/points.ts";

/** Stands for all the points that store nothing on an axis. */
const BACKGROUND = -1;

interface SortedAxis {
  readonly points: Int32Array;
  readonly values: Float64Array;
  /** The points that store a gap. */
  readonly gaps: readonly number[];
}

function sortAxes({ space, count, width, values, starts, axes, background }: Points): SortedAxis[] {
  const entries = Array.from({ length: space.numericCount }, (_, axis) => ({
    points: space.sparse ? [BACKGROUND] : [],
    values: space.sparse ? [background[axis]] : [],
    gaps: [] as number[],
  }));
  for (let point = 0; point < count; point++) {
    const [start, end] = space.sparse ? [starts[point], starts[point + 1]] : [point * width, (point + 1) * width];
    for (let at = start; at < end; at++) {
      const entry = entries[space.sparse ? axes[at] : at - start];
      if (Number.isNaN(values[at])) entry?.gaps.push(point);
      else {
        entry?.points.push(point);
        entry?.values.push(values[at]);
      }
    }
  }
  return entries.map((entry) => {
    const order = Int32Array.from(entry.points.keys()).sort((a, b) => entry.values[a] - entry.values[b]);
    const sorted = Float64Array.from(order, (at) => entry.values[at]);
    return { points: order.map((at) => entry.points[at]), values: sorted, gaps: entry.gaps };
  });
}

const sortedAxes = new WeakMap<Points, SortedAxis[]>();

/**
 * Puts each cluster's weighted medians on the numeric axes of `centres`; where half the weight lies on either side of
 * a gap between values, its middle. `sizes` are the clusters' weights. The axes are sorted once for all calls.
 */
export function writeMedians(all: Points, assignments: Int32Array, sizes: Float64Array, centres: Float64Array): void {
  const sorted = sortedAxes.get(all) ?? sortAxes(all);
  sortedAxes.set(all, sorted);
  const { weights, width } = all;
  for (const [axis, { points, values, gaps }] of sorted.entries()) {
    const known = sizes.slice();
    for (const point of gaps) known[assignments[point]] -= weights[point];
    const unstored = known.slice();
    if (all.space.sparse) for (const point of points) if (point >= 0) unstored[assignments[point]] -= weights[point];
    // Per cluster, the weight above the values passed so far, less the weight of those.
    const lead = known.slice();
    const pass = (cluster: number, weight: number, value: number): void => {
      const margin = 1e-10 * sizes[cluster];
      if (lead[cluster] < -margin || weight <= margin) return;
      const at = cluster * width + axis;
      centres[at] = lead[cluster] > margin ? value : (centres[at] + value) / 2;
      lead[cluster] -= 2 * weight;
    };
    for (let at = 0; at < points.length; at++) {
      const point = points[at];
      if (point !== BACKGROUND) pass(assignments[point], weights[point], values[at]);
      else for (let cluster = 0; cluster < sizes.length; cluster++) pass(cluster, unstored[cluster], values[at]);
    }
  }
}
