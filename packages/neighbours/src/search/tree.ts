import type { Points } from "../geometry/points.ts";
import type { DenseScanner } from "../scan/dense-scanner.ts";
import type { Collector } from "./collector.ts";
import type { SearchWork } from "./neighbours.ts";
import type { Partition } from "./partition.ts";

/** What sets one kind of tree apart from another: the shape that encloses a node's points. */
export interface Bounds {
  /**
   * A number that the computed reduced distance from the query to any of the node's points cannot be below.
   * It may itself be below 0, to say which of two nodes around the query to enter first.
   */
  lowerBound(node: number, queries: Points, query: number): number;
}

/** Row numbers have 31 bits and nodes are halved, so no path is longer. */
const MAX_DEPTH = 40;

/** Branch and bound (Friedman, Bentley and Finkel, 1977). */
export class Tree {
  private readonly partition: Partition;
  private readonly scanner: DenseScanner;
  private readonly bounds: Bounds;
  private readonly waitingNodes = new Int32Array(MAX_DEPTH);
  private readonly waitingBounds = new Float64Array(MAX_DEPTH);

  constructor(partition: Partition, bounds: Bounds, scanner: DenseScanner) {
    this.scanner = scanner;
    this.partition = partition;
    this.bounds = bounds;
  }

  /** Scans the leaves that may hold a neighbour. Of two children, the nearer goes first. */
  search(queries: Points, collector: Collector, work: SearchWork): void {
    const { bounds, scanner, waitingNodes, waitingBounds } = this;
    const { starts, ends, rights } = this.partition;
    scanner.aim(queries, collector);
    waitingNodes[0] = 0;
    waitingBounds[0] = 0;
    for (let waiting = 1; waiting > 0; ) {
      const node = waitingNodes[--waiting];
      if (waitingBounds[waiting] > collector.limit) continue;
      const right = rights[node];
      if (right === 0) {
        scanner.scan(queries, collector, starts[node], ends[node], work);
        continue;
      }
      const toLeft = bounds.lowerBound(node + 1, queries, collector.query);
      const toRight = bounds.lowerBound(right, queries, collector.query);
      work.nodesVisited += 2;
      const leftIsNearer = toLeft <= toRight;
      waitingNodes[waiting] = leftIsNearer ? right : node + 1;
      waitingBounds[waiting++] = leftIsNearer ? toRight : toLeft;
      waitingNodes[waiting] = leftIsNearer ? node + 1 : right;
      waitingBounds[waiting++] = leftIsNearer ? toLeft : toRight;
    }
  }
}
