import type { Geometry } from "../geometry/geometry.ts";
import type { Points } from "../geometry/points.ts";
import type { Collector } from "../search/collector.ts";
import type { SearchWork } from "../search/neighbours.ts";

/** The kernel takes this many points at a time, so every stretch that is scanned starts at a multiple of it. */
export const BLOCK = 16;
/** How many collectors may be aimed at the same time. */
export const SLOTS = 32;

/** The points that are searched, in the order in which they are scanned. */
export interface Layout {
  readonly geometry: Geometry;
  readonly points: Points;
  /** The point at each position. */
  readonly order: Int32Array;
}

/** Offers points to collectors. It may pass over a point only if that is certainly beyond the collector's limit. */
export interface Scanner {
  /** How many positions to scan for several queries in turn, so that they are still in the cache for the last. */
  readonly stretch: number;
  /** Prepares for the query that the collector has just started. */
  aim(queries: Points, collector: Collector): void;
  /** Scans the positions from `start` up to, not including, `end`. */
  scan(queries: Points, collector: Collector, start: number, end: number, work: SearchWork): void;
}

/** Computes every distance in float64. It works for every distance on every platform. */
export class PlainScanner implements Scanner {
  readonly stretch = 1024;
  private readonly layout: Layout;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  aim(): void {}

  scan(queries: Points, collector: Collector, start: number, end: number, work: SearchWork): void {
    const { geometry, points, order } = this.layout;
    for (let position = start; position < end; position++) {
      const row = order[position];
      collector.offer(row, geometry.reduced(queries, collector.query, points, row, collector.limit));
    }
    work.rowsScanned += end - start;
    work.exactDistances += end - start;
  }
}
