import { createRandom, type Dataset, labelsOf, rowNumbers, type StopSignal } from "@mlee/core-data";
import type { Geometry } from "../geometry/geometry.ts";
import { ROUNDING, reachOf, UNDERFLOW } from "../geometry/norm.ts";
import type { Points } from "../geometry/points.ts";
import { DenseScanner } from "../scan/dense-scanner.ts";
import { plainScanner, type Scanner } from "../scan/scanner.ts";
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

const QUERIES_AT_ONCE = 1024;
const QUERIES_FOR_TREE = 1000;
const POINTS_FOR_TREE = 20_000;
/** With so few axes a tree is tried without a look at the neighbours. */
const FEW_AXES = 10;
/** So many queries show whether a tree is worth building, and then whether it is worth keeping. */
const TRIAL_QUERIES = 32;
/** A row in a leaf, and testing a node's bounds, take about as long as a scan of all rows takes for this many. */
const [LEAF_ROW_COST, NODE_COST] = [6, 160];
/** With more labels on an axis, the tables rule out so little that a scan is no faster than a leaf. */
const MAX_TABLE_LABELS = 1000;

function scannerFor(geometry: Geometry, points: Points): Scanner {
  const { norm } = geometry;
  if (norm === undefined) return plainScanner(geometry, points);
  // Shuffled, the first points give good limits however the table is sorted.
  if (points.sparse === undefined)
    return new DenseScanner(points, norm, createRandom(1).shuffle(rowNumbers(0, points.count)));
  return norm.order === 2 ? new SparseScanner(points, norm) : plainScanner(geometry, points);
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
  /** Whether most neighbours have been so near that one axis can rule rows out. undefined once a tree has been tried. */
  private areNear: boolean | undefined = false;

  constructor(geometry: Geometry, data: Dataset, strategy: Strategy) {
    this.geometry = geometry;
    this.data = data;
    this.strategy = strategy;
  }

  search(queries: Points, { k, radius, exclude, signal }: Request): Neighbours {
    this.queriesSeen += queries.count;
    this.points ??= this.geometry.place(this.data);
    // A little wide, because the radius is compared with the distances as they are reported.
    const limit = this.geometry.reducedOf(radius * (1 + ROUNDING)) + UNDERFLOW;
    const wanted = { k, limit, skipIdentical: this.strategy.skipIdentical };
    const found = new NeighboursBuilder(this.geometry, queries.count, radius);
    const length = Math.min(QUERIES_AT_ONCE, queries.count);
    const collectors = Array.from({ length }, () => new Collector(wanted, this.data.rowCount));
    for (let first = 0; first < queries.count; ) {
      const batch = collectors.slice(
        0,
        Math.min(queries.count - first, this.scanner || this.tree ? length : TRIAL_QUERIES),
      );
      for (const [at, collector] of batch.entries()) collector.start(first + at, exclude?.[first + at] ?? -1);
      const left = batch.slice(this.searchTree(this.points, queries, batch, found.work, signal));
      if (left.length > 0) this.scan(this.points, queries, left, found.work, signal);
      for (const collector of batch) found.add(collector);
      first += batch.length;
    }
    return found.build();
  }

  private scan(
    points: Points,
    queries: Points,
    batch: readonly Collector[],
    work: SearchWork,
    signal?: StopSignal,
  ): void {
    this.scanner ??= scannerFor(this.geometry, points);
    const { scanner, geometry } = this;
    scanner.scanAll(queries, batch, work, signal);
    if (this.areNear === undefined || !(scanner instanceof DenseScanner)) return;
    const near = batch.filter(({ limit }) => reachOf(geometry.norm?.order ?? 1, limit) <= scanner.spread);
    this.areNear = 2 * near.length > batch.length;
  }

  /** Returns how many of the queries it has answered. `fastest` gives up a tree that rules out too little. */
  private searchTree(
    points: Points,
    queries: Points,
    batch: readonly Collector[],
    work: SearchWork,
    signal?: StopSignal,
  ): number {
    const { norm } = this.geometry;
    const { method, leafSize } = this.strategy;
    const isPromising = this.areNear || (this.areNear === false && points.width <= FEW_AXES);
    const pays = isPromising && this.queriesSeen >= QUERIES_FOR_TREE && points.count >= POINTS_FOR_TREE;
    const wantsTree = method === "fastest" ? pays : method !== "linear";
    if (wantsTree && this.tree === undefined && norm !== undefined && points.sparse === undefined && points.width > 0) {
      const nodes = partition(points, norm, leafSize, signal);
      const bounds = method === "ball-tree" ? new Balls(points, norm, nodes, signal) : new Boxes(points, norm, nodes);
      this.tree = new Tree(nodes, bounds, new DenseScanner(points, norm, nodes.order));
      this.areNear = undefined;
    }
    const rowCost = this.data.attributes.some((attribute) => labelsOf(attribute).length > MAX_TABLE_LABELS)
      ? 1
      : LEAF_ROW_COST;
    const costOf = (): number => rowCost * work.rowsScanned + NODE_COST * work.nodesVisited;
    const before = costOf();
    let answered = 0;
    while (answered < batch.length && this.tree !== undefined) {
      signal?.throwIfAborted();
      this.tree.search(queries, batch[answered++], work);
      const isLosing = costOf() - before > Math.max(answered, TRIAL_QUERIES) * points.count;
      if (isLosing && method === "fastest") this.tree = undefined;
    }
    return answered;
  }
}
