// Shortlists sparse points by |a - b|^2 = |a|^2 + |b|^2 - 2 a.b, where an inverted index gives all the products a.b of
// a query in time proportional to the axes that it shares with the points. The formula cancels, with an error below
// ROUNDING (|a|^2 + |b|^2), so the plain loop decides for every point that is within that much of the limit.
import type { StopSignal } from "@mlee/core-data";
import { type Norm, ROUNDING, reducedDistance, UNDERFLOW } from "../geometry/norm.ts";
import type { Points, SparseLayout } from "../geometry/points.ts";
import type { Collector } from "../search/collector.ts";
import type { SearchWork } from "../search/neighbours.ts";
import type { Scanner } from "./scanner.ts";

/** Above this, the formula might overflow where the plain loop does not. */
const MAX_SQUARES = 1e300;

/**
 * A stored value's offset from the background, with stand-ins that never widen a gap: all labels but the first are 1,
 * and a missing value is at the low end of its span, which for labels is 0.
 */
function offsetOf({ nominal, low }: Norm, background: Float64Array, axis: number, value: number): number {
  if (Number.isNaN(value)) return low[axis] - background[axis];
  return nominal[axis] === 1 ? Math.min(value, 1) : value - background[axis];
}

/** For sparse points in their own order, and norms of order 2. */
export class SparseScanner implements Scanner {
  private readonly points: Points;
  private readonly norm: Norm;
  /** Axis `a` is stored by the points from `holders[starts[a]]` up to, not including, `holders[starts[a + 1]]`. */
  private readonly starts: Int32Array;
  private readonly holders: Int32Array;
  private readonly offsets: Float64Array;
  private readonly squares: Float64Array;
  private readonly products: Float64Array;

  constructor(points: Points, norm: Norm) {
    const { starts: pointStarts, axes, background } = points.sparse as SparseLayout;
    this.points = points;
    this.norm = norm;
    this.starts = new Int32Array(points.width + 1);
    this.holders = new Int32Array(axes.length);
    this.offsets = new Float64Array(axes.length);
    this.squares = new Float64Array(points.count);
    this.products = new Float64Array(points.count);
    for (const axis of axes) this.starts[axis + 1]++;
    for (let axis = 0; axis < points.width; axis++) this.starts[axis + 1] += this.starts[axis];
    const next = this.starts.slice();
    for (let point = 0; point < points.count; point++) {
      for (let entry = pointStarts[point]; entry < pointStarts[point + 1]; entry++) {
        const offset = offsetOf(norm, background, axes[entry], points.values[entry]);
        const at = next[axes[entry]]++;
        this.holders[at] = point;
        this.offsets[at] = offset;
        this.squares[point] += offset * offset;
      }
    }
  }

  scanAll(queries: Points, collectors: readonly Collector[], work: SearchWork, signal: StopSignal | undefined): void {
    for (const collector of collectors) {
      signal?.throwIfAborted();
      this.scan(queries, collector, work);
    }
  }

  private scan(queries: Points, collector: Collector, work: SearchWork): void {
    const { points, norm, squares, products } = this;
    const querySquares = this.multiply(queries, collector.query);
    for (let point = 0; point < points.count; point++) {
      const bothSquares = querySquares + squares[point];
      const lowerBound = bothSquares * (1 - 4 * ROUNDING) - 2 * products[point] - UNDERFLOW;
      if (lowerBound > collector.limit && bothSquares < MAX_SQUARES) continue;
      collector.offer(point, reducedDistance(norm, queries, collector.query, points, point, collector.limit));
      work.exactDistances++;
    }
    work.rowsScanned += points.count;
  }

  /** Fills `products`, and returns the query's own squared length. */
  private multiply(queries: Points, query: number): number {
    const { starts, holders, offsets, products } = this;
    const { starts: queryStarts, axes, background } = queries.sparse as SparseLayout;
    products.fill(0);
    let squares = 0;
    for (let entry = queryStarts[query]; entry < queryStarts[query + 1]; entry++) {
      const axis = axes[entry];
      const offset = offsetOf(this.norm, background, axis, queries.values[entry]);
      squares += offset * offset;
      for (let at = starts[axis]; at < starts[axis + 1]; at++) products[holders[at]] += offset * offsets[at];
    }
    return squares;
  }
}
