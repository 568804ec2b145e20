/** What a query asks for: the `k` nearest points, or all points up to a reduced distance. */
export interface Wanted {
  /** Infinity for no limit. */
  readonly k: number;
  readonly limit: number;
  readonly skipIdentical: boolean;
}

const MAX_INSERTION_SORTED = 48;

/** Gathers one query's neighbours, in whatever order they are offered. It is reused from query to query. */
export class Collector {
  /** The query's position among the queries. */
  query = 0;
  /** A point beyond this reduced distance is of no use. It only falls. */
  limit = Infinity;
  /** How many of `rows` and `reduced` are in use. */
  size = 0;
  rows = new Int32Array(64);
  reduced = new Float64Array(64);
  readonly wanted: Wanted;

  private excluded = -1;
  /** A max-heap of the k smallest distances, which starts full of the initial limit. Empty if all points are wanted. */
  private readonly heap: Float64Array;

  constructor(wanted: Wanted, pointCount: number) {
    this.wanted = wanted;
    this.heap = new Float64Array(wanted.k < pointCount ? wanted.k : 0);
  }

  start(query: number, excluded: number): void {
    this.query = query;
    this.excluded = excluded;
    this.limit = this.wanted.limit;
    this.size = 0;
    for (let at = 0; at < this.heap.length; at++) this.heap[at] = this.limit;
  }

  offer(row: number, reduced: number): void {
    if (reduced > this.limit || row === this.excluded || (reduced === 0 && this.wanted.skipIdentical)) return;
    if (this.size === this.rows.length) this.makeRoom();
    this.rows[this.size] = row;
    this.reduced[this.size++] = reduced;
    if (reduced < this.limit && this.heap.length > 0) this.replaceFarthest(reduced);
  }

  /** Leaves the neighbours, with all that tie with the k-th: nearest first, and equally near ones by row. */
  finish(): void {
    this.dropBeyondLimit();
    if (this.size <= MAX_INSERTION_SORTED) this.sortFew();
    else this.sortMany();
  }

  private replaceFarthest(reduced: number): void {
    const { heap } = this;
    let parent = 0;
    for (let child = 1; child < heap.length; child = 2 * parent + 1) {
      if (child + 1 < heap.length && heap[child + 1] > heap[child]) child++;
      if (heap[child] <= reduced) break;
      heap[parent] = heap[child];
      parent = child;
    }
    heap[parent] = reduced;
    this.limit = heap[0];
  }

  private dropBeyondLimit(): void {
    const { rows, reduced, limit } = this;
    let kept = 0;
    for (let at = 0; at < this.size; at++) {
      if (reduced[at] > limit) continue;
      rows[kept] = rows[at];
      reduced[kept++] = reduced[at];
    }
    this.size = kept;
  }

  private makeRoom(): void {
    this.dropBeyondLimit();
    const { rows, reduced } = this;
    if (2 * this.size <= rows.length) return;
    this.rows = new Int32Array(2 * rows.length);
    this.rows.set(rows);
    this.reduced = new Float64Array(2 * rows.length);
    this.reduced.set(reduced);
  }

  private sortFew(): void {
    const { rows, reduced } = this;
    for (let next = 1; next < this.size; next++) {
      const row = rows[next];
      const value = reduced[next];
      let at = next;
      for (; at > 0 && (reduced[at - 1] > value || (reduced[at - 1] === value && rows[at - 1] > row)); at--) {
        rows[at] = rows[at - 1];
        reduced[at] = reduced[at - 1];
      }
      rows[at] = row;
      reduced[at] = value;
    }
  }

  private sortMany(): void {
    const rows = this.rows.slice(0, this.size);
    const reduced = this.reduced.slice(0, this.size);
    // Two infinite distances differ by NaN, which passes on to the rows as 0 does.
    const order = Array.from(rows.keys()).sort((a, b) => reduced[a] - reduced[b] || rows[a] - rows[b]);
    for (let at = 0; at < order.length; at++) {
      this.rows[at] = rows[order[at]];
      this.reduced[at] = reduced[order[at]];
    }
  }
}
