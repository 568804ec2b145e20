import type { Geometry } from "../geometry/geometry.ts";
import type { Collector } from "./collector.ts";

/** The work that a search did for a batch of queries. */
export interface SearchWork {
  /** Rows that were compared with a query, if only roughly. */
  rowsScanned: number;
  /** Of these, the ones that were compared in float64. */
  exactDistances: number;
  /** Tree nodes whose bounds were tested. */
  nodesVisited: number;
}

/** The answers to a batch of queries. Query `q` has the entries from `starts[q]` up to, not including, `starts[q + 1]`. */
export interface Neighbours {
  readonly starts: Int32Array;
  /** Positions, from 0, in the data that was searched. Nearest first; equally near ones by position. */
  readonly rows: Int32Array;
  readonly distances: Float64Array;
  readonly work: Readonly<SearchWork>;
}

/** Takes the collectors' answers, in the order of the queries. */
export class NeighboursBuilder {
  readonly work: SearchWork = { rowsScanned: 0, exactDistances: 0, nodesVisited: 0 };
  private readonly geometry: Geometry;
  private readonly radius: number;
  private readonly starts: Int32Array;
  private rows: Int32Array;
  private distances: Float64Array;

  constructor(geometry: Geometry, queryCount: number, radius: number) {
    this.geometry = geometry;
    this.radius = radius;
    this.starts = new Int32Array(queryCount + 1);
    this.rows = new Int32Array(queryCount);
    this.distances = new Float64Array(queryCount);
  }

  add(collector: Collector): void {
    collector.finish();
    let end = this.starts[collector.query];
    if (end + collector.size > this.rows.length) this.grow(2 * (end + collector.size));
    for (let at = 0; at < collector.size; at++) {
      const distance = this.geometry.distanceOf(collector.reduced[at]);
      if (distance > this.radius) continue;
      this.rows[end] = collector.rows[at];
      this.distances[end++] = distance;
    }
    this.starts[collector.query + 1] = end;
  }

  build(): Neighbours {
    const { starts, work } = this;
    const end = starts[starts.length - 1];
    return { starts, rows: this.rows.slice(0, end), distances: this.distances.slice(0, end), work };
  }

  private grow(capacity: number): void {
    const { rows, distances } = this;
    this.rows = new Int32Array(capacity);
    this.rows.set(rows);
    this.distances = new Float64Array(capacity);
    this.distances.set(distances);
  }
}
