import type { StopSignal } from "@mlee/core-data";
import type { Geometry } from "../geometry/geometry.ts";
import type { Points } from "../geometry/points.ts";
import type { Collector } from "../search/collector.ts";
import type { SearchWork } from "../search/neighbours.ts";

/** Offers points to collectors. It may pass over a point only if that is certainly beyond the collector's limit. */
export interface Scanner {
  scanAll(queries: Points, collectors: readonly Collector[], work: SearchWork, signal: StopSignal | undefined): void;
}

/** Computes every distance. It is for those that have no norm, and for sparse points that have no index. */
export function plainScanner(geometry: Geometry, points: Points): Scanner {
  return {
    scanAll(queries, collectors, work, signal): void {
      for (const collector of collectors) {
        signal?.throwIfAborted();
        for (let row = 0; row < points.count; row++) {
          collector.offer(row, geometry.reduced(queries, collector.query, points, row, collector.limit));
        }
      }
      work.rowsScanned += collectors.length * points.count;
      work.exactDistances += collectors.length * points.count;
    },
  };
}
