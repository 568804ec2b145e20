import type { Dataset, StopSignal } from "@mlee/core-data";
import { rowNumbers } from "@mlee/core-data";
import type { Geometry } from "../geometry/geometry.ts";
import { ROUNDING, UNDERFLOW } from "../geometry/norm.ts";
import type { Points } from "../geometry/points.ts";
import { ColumnScanner } from "../scan/column-scanner.ts";
import { type Layout, PlainScanner, type Scanner, SLOTS } from "../scan/scanner.ts";
import { simdScanner } from "../scan/simd-scanner.ts";
import { SparseScanner } from "../scan/sparse-scanner.ts";
import { Balls } from "./balls.ts";
import { Boxes } from "./boxes.ts";
import { Collector } from "./collector.ts";
import { type Neighbours, NeighboursBuilder, type SearchWork } from "./neighbours.ts";
import { partition } from "./partition.ts";
import { Tree } from "./tree.ts";

export interface Strategy {
  readonly method: "linear" | "kd-tree" | "ball-tree" | "fastest";
  readonly leafSize: number;
  readonly skipIdentical: boolean;
}

export interface Request {
  readonly k: number;
  readonly radius: number;
  readonly exclude: ArrayLike<number> | undefined;
  readonly signal: StopSignal | undefined;
}

const QUERIES_FOR_POINTS = 4;
const QUERIES_FOR_TREE = 200;
const POINTS_FOR_TREE = 1000;
/** Testing a node's bounds takes about as long as the kernel takes for this many rows. */
const ROWS_PER_NODE = 40;

function fastScanner(layout: Layout): Scanner {
  const { points, geometry } = layout;
  const { norm } = geometry;
  if (norm === undefined) return new PlainScanner(layout);
  if (points.sparse === undefined) return simdScanner(layout, norm) ?? new PlainScanner(layout);
  return norm.order === 2 ? new SparseScanner(points, norm) : new PlainScanner(layout);
}

/** Answers queries about one table. What it builds changes how long an answer takes, and never the answer. */
export class Searcher {
  private readonly geometry: Geometry;
  private readonly data: Dataset;
  private readonly strategy: Strategy;
  private points: Points | undefined;
  private scanner: Scanner | undefined;
  private tree: Tree | undefined;
  private queriesSeen = 0;

  constructor(geometry: Geometry, data: Dataset, strategy: Strategy) {
    this.geometry = geometry;
    this.data = data;
    this.strategy = strategy;
  }

  search(queries: Points, { k, radius, exclude, signal }: Request): Neighbours {
    this.queriesSeen += queries.count;
    const scanner = this.prepare(signal);
    // A little wide, because the radius is compared with the distances as they are reported.
    const limit = this.geometry.reducedOf(radius * (1 + ROUNDING)) + UNDERFLOW;
    const wanted = { k, limit, skipIdentical: this.strategy.skipIdentical };
    const found = new NeighboursBuilder(this.geometry, queries.count, radius);
    const slots = Math.min(SLOTS, queries.count);
    const collectors = Array.from({ length: slots }, (_, slot) => new Collector(slot, wanted, this.data.rowCount));
    let { tree } = this;
    for (let first = 0; first < queries.count; first += SLOTS) {
      signal?.throwIfAborted();
      const group = collectors.slice(0, queries.count - first);
      for (const collector of group) {
        collector.start(first + collector.slot, exclude?.[first + collector.slot] ?? -1);
        scanner.aim(queries, collector);
        tree?.search(scanner, queries, collector, found.work);
      }
      if (tree === undefined) this.scanAll(scanner, queries, group, found.work);
      else if (this.isTreeLosing(found.work, first + group.length)) tree = undefined;
      for (const collector of group) found.add(collector);
    }
    return found.build();
  }

  /** Builds each structure once so many queries have come that it pays. Leave-one-out, with one query, builds none. */
  private prepare(signal: StopSignal | undefined): Scanner {
    const { geometry, data, queriesSeen } = this;
    const { norm, reducedToRows } = geometry;
    const { method, leafSize } = this.strategy;
    const treePays = queriesSeen >= QUERIES_FOR_TREE && data.rowCount >= POINTS_FOR_TREE;
    const wantsTree = method === "fastest" ? treePays : method !== "linear";
    if (!wantsTree && queriesSeen < QUERIES_FOR_POINTS && reducedToRows !== undefined) {
      return new ColumnScanner(data, reducedToRows);
    }
    this.points ??= geometry.place(data);
    const { points } = this;
    if (wantsTree && this.tree === undefined && norm !== undefined && points.sparse === undefined && points.width > 0) {
      const nodes = partition(points, norm, leafSize, signal);
      const bounds = method === "ball-tree" ? new Balls(points, norm, nodes, signal) : new Boxes(points, norm, nodes);
      this.tree = new Tree(nodes, bounds);
      this.scanner = fastScanner({ geometry, points, order: nodes.order });
    }
    this.scanner ??= fastScanner({ geometry, points, order: rowNumbers(0, points.count) });
    return this.scanner;
  }

  /** In many dimensions a tree rules out too little to pay for its tests. */
  private isTreeLosing({ rowsScanned, nodesVisited }: SearchWork, answered: number): boolean {
    const treeCost = rowsScanned + ROWS_PER_NODE * nodesVisited;
    return this.strategy.method === "fastest" && treeCost > answered * this.data.rowCount;
  }

  private scanAll(scanner: Scanner, queries: Points, collectors: readonly Collector[], work: SearchWork): void {
    const count = this.data.rowCount;
    for (let start = 0; start < count; start += scanner.stretch) {
      const end = Math.min(count, start + scanner.stretch);
      for (const collector of collectors) scanner.scan(queries, collector, start, end, work);
    }
  }
}
