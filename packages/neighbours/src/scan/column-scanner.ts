import type { Dataset } from "@mlee/core-data";
import type { Geometry } from "../geometry/geometry.ts";
import type { Points } from "../geometry/points.ts";
import type { Collector } from "../search/collector.ts";
import type { SearchWork } from "../search/neighbours.ts";
import type { Scanner } from "./scanner.ts";

type ReducedToRows = NonNullable<Geometry["reducedToRows"]>;

/** Reads the table's own columns, so there is nothing to set up. It is the fastest for the first few queries. */
export class ColumnScanner implements Scanner {
  readonly stretch = Infinity;
  private readonly data: Dataset;
  private readonly reducedToRows: ReducedToRows;

  constructor(data: Dataset, reducedToRows: ReducedToRows) {
    this.data = data;
    this.reducedToRows = reducedToRows;
  }

  aim(): void {}

  scan(queries: Points, collector: Collector, start: number, end: number, work: SearchWork): void {
    const reduced = this.reducedToRows(queries, collector.query, this.data);
    work.rowsScanned += end - start;
    work.exactDistances += end - start;
    for (let row = start; row < end; row++) collector.offer(row, reduced[row]);
  }
}
