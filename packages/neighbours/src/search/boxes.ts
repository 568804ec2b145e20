import { addGap, type Norm, ROUNDING, UNDERFLOW } from "../geometry/norm.ts";
import type { Points } from "../geometry/points.ts";
import type { Partition } from "./partition.ts";
import type { Bounds } from "./tree.ts";

/**
 * The bounds of a k-d tree: the smallest box around each node's points. Boxes can ignore missing coordinates, because
 * a missing one is at least as far from a query as any within the axis's span.
 */
export class Boxes implements Bounds {
  private readonly order: number;
  /** Per axis: 1 for a nominal one, else Infinity. */
  private readonly largestGaps: Float64Array;
  /** Node after node, a number per axis. */
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;

  constructor(points: Points, norm: Norm, partition: Partition) {
    const { rights } = partition;
    this.order = norm.order;
    this.largestGaps = Float64Array.from(norm.nominal, (isNominal) => (isNominal ? 1 : Infinity));
    this.lows = new Float64Array(rights.length * points.width);
    this.highs = new Float64Array(rights.length * points.width);
    for (let node = rights.length - 1; node >= 0; node--) {
      if (rights[node] === 0) this.encloseLeaf(node, points, norm, partition);
      else this.encloseChildren(node, rights[node], points.width);
    }
  }

  lowerBound(node: number, { values, width }: Points, query: number): number {
    const { order, largestGaps, lows, highs } = this;
    const box = node * width;
    const start = query * width;
    let reduced = 0;
    for (let axis = 0; axis < width; axis++) {
      const value = values[start + axis];
      const below = lows[box + axis] - value;
      const above = value - highs[box + axis];
      // max(below, 0) + max(above, 0) without a branch, which the processor could not predict.
      const gap = 0.5 * below + 0.5 * Math.abs(below) + (0.5 * above + 0.5 * Math.abs(above));
      // A missing coordinate fails both tests, and adds nothing.
      if (gap <= largestGaps[axis]) reduced = addGap(order, reduced, gap);
      else if (gap > largestGaps[axis]) reduced = addGap(order, reduced, largestGaps[axis]);
    }
    return Math.min(reduced, Number.MAX_VALUE) * (1 - ROUNDING) - UNDERFLOW;
  }

  private encloseLeaf(node: number, { values, width }: Points, norm: Norm, { order, starts, ends }: Partition): void {
    for (let axis = 0; axis < width; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let position = starts[node]; position < ends[node]; position++) {
        const value = values[order[position] * width + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      this.lows[node * width + axis] = low <= high ? low : norm.low[axis];
      this.highs[node * width + axis] = low <= high ? high : norm.low[axis];
    }
  }

  private encloseChildren(node: number, right: number, width: number): void {
    const { lows, highs } = this;
    for (let axis = 0; axis < width; axis++) {
      lows[node * width + axis] = Math.min(lows[(node + 1) * width + axis], lows[right * width + axis]);
      highs[node * width + axis] = Math.max(highs[(node + 1) * width + axis], highs[right * width + axis]);
    }
  }
}
