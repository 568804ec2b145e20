import type { StopSignal } from "@mlee/core-data";
import { addGap, type Norm, ROUNDING, reachOf, reducedDistance, rootOf, UNDERFLOW } from "../geometry/norm.ts";
import { densePoints, type Points } from "../geometry/points.ts";
import type { Partition } from "./partition.ts";
import type { Bounds } from "./tree.ts";

/** The mean of the known coordinates, held within the axis's span against rounding. */
function meanOn(axis: number, { values, width }: Points, members: Int32Array, { low, high }: Norm): number {
  let mean = low[axis];
  let count = 0;
  for (let at = 0; at < members.length; at++) {
    const value = values[members[at] * width + axis];
    if (Number.isNaN(value)) continue;
    count++;
    mean += value / count - mean / count;
  }
  return Math.max(low[axis], Math.min(high[axis], mean));
}

/** The label of the majority, if there is one (Boyer and Moore's vote). Any label makes a valid centre. */
function commonLabelOn(axis: number, { values, width }: Points, members: Int32Array): number {
  let label = 0;
  let lead = 0;
  for (let at = 0; at < members.length; at++) {
    const value = values[members[at] * width + axis];
    if (Number.isNaN(value)) continue;
    if (lead === 0) label = value;
    lead += value === label ? 1 : -1;
  }
  return label;
}

/**
 * The bounds of a ball tree: a centre and a radius for each node. The triangle inequality holds with missing values
 * too: each is like the tip of its own spike, half a span long, that stands on the middle of the span.
 */
export class Balls implements Bounds {
  private readonly norm: Norm;
  private readonly centres: Points;
  private readonly radii: Float64Array;

  constructor(points: Points, norm: Norm, { order, starts, ends }: Partition, signal: StopSignal | undefined) {
    const { width } = points;
    this.norm = norm;
    this.centres = densePoints(starts.length, width);
    this.radii = new Float64Array(starts.length);
    // The root's bounds are never tested.
    for (let node = 1; node < starts.length; node++) {
      signal?.throwIfAborted();
      const members = order.subarray(starts[node], ends[node]);
      for (let axis = 0; axis < width; axis++) {
        this.centres.values[node * width + axis] =
          norm.nominal[axis] === 1 ? commonLabelOn(axis, points, members) : meanOn(axis, points, members, norm);
      }
      let farthest = 0;
      for (let at = 0; at < members.length; at++) {
        farthest = Math.max(farthest, reducedDistance(norm, this.centres, node, points, members[at], Infinity));
      }
      this.radii[node] = reachOf(norm.order, farthest);
    }
  }

  lowerBound(node: number, queries: Points, query: number): number {
    const { order } = this.norm;
    const reduced = reducedDistance(this.norm, queries, query, this.centres, node, Infinity);
    // A sum that has overflowed is known only to be about the largest number.
    const toCentre = rootOf(order, Math.max(0, Math.min(reduced, Number.MAX_VALUE) - UNDERFLOW)) * (1 - ROUNDING);
    const toSurface = toCentre - this.radii[node];
    return toSurface > 0 ? addGap(order, 0, toSurface) * (1 - ROUNDING) - UNDERFLOW : toSurface;
  }
}
