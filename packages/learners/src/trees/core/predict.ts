import { classesOf, type Dataset, rowNumbers, type StopSignal, selectRows } from "@mlee/core-data";
import { MAX_BLOCK_ROWS, type RowBlock, rowBlocksOf } from "./row-blocks.ts";
import { LEAF, lastAtMost, SUBSET, THRESHOLD } from "./test.ts";
import type { Tree } from "./tree.ts";

export const NO_CHILD = -1;

/** Where a node's test sends a value: nowhere if it is missing, or a label that has no branch. */
export function childOf({ kinds, operands, labels, childStarts }: Tree, node: number, value: number): number {
  if (Number.isNaN(value)) return NO_CHILD;
  if (kinds[node] === THRESHOLD) return childStarts[node] + Number(value > operands[node]);
  const first = operands[node] + 1;
  const at = lastAtMost(labels, value, first, first + labels[first - 1] - 1);
  if (kinds[node] === SUBSET) return childStarts[node] + Number(labels[at] !== value);
  return labels[at] === value ? childStarts[node] + at - first : NO_CHILD;
}

/** Follows known values from `node`. It ends at a leaf, at a missing value, or at a label that has no branch. */
export function descend(tree: Tree, node: number, values: Float64Array, offset: number): number {
  while (tree.kinds[node] !== LEAF) {
    const child = childOf(tree, node, values[offset + tree.attributes[node]]);
    if (child === NO_CHILD) break;
    node = child;
  }
  return node;
}

/**
 * Takes each row that is listed in `active` one threshold further down, drops those that can go no further that way,
 * and returns how many are left. Level by level, the processor works on several rows at once; row by row it would wait.
 */
function stepDown(
  tree: Tree,
  { values, width }: RowBlock,
  nodes: Int32Array,
  active: Int32Array,
  count: number,
): number {
  const { kinds, attributes, operands, childStarts } = tree;
  let left = 0;
  for (let at = 0; at < count; at++) {
    const row = active[at];
    const node = nodes[row];
    const value = values[(Math.imul(row, width) + attributes[node]) | 0];
    if (Number.isNaN(value)) continue;
    const child = (childStarts[node] + +(value > operands[node])) | 0;
    nodes[row] = child;
    active[left] = row;
    left = (left + +(kinds[child] === THRESHOLD)) | 0;
  }
  return left;
}

/** Adds up what trees say about rows: a number per row, or a probability per class. */
export class Votes {
  readonly sums: Float64Array;
  /** Sums per row. */
  readonly width: number;
  private readonly data: Dataset;
  private readonly prior: number;
  /** Pairs of a node and the fraction of the current row that has yet to go down from it. */
  private readonly pending: number[] = [];
  /** For each row of a block, the node that it has reached. */
  private readonly nodes: Int32Array;
  private readonly active: Int32Array;

  /** `prior` is added to the weight of each class at each leaf. */
  constructor(rows: Dataset, prior = 0) {
    this.width = Math.max(1, classesOf(rows).length);
    this.sums = new Float64Array(rows.rowCount * this.width);
    this.data = rows;
    this.prior = prior;
    this.nodes = new Int32Array(Math.min(rows.rowCount, MAX_BLOCK_ROWS));
    this.active = new Int32Array(this.nodes.length);
  }

  /** Adds a tree's vote for the given rows of a block. */
  add(tree: Tree, block: RowBlock, rows: Int32Array): void {
    const { nodes, active } = this;
    nodes.fill(0);
    active.set(rows);
    let count = tree.kinds[0] === THRESHOLD ? rows.length : 0;
    while (count > 0) count = stepDown(tree, block, nodes, active, count);
    this.finishRows(tree, block, rows);
  }

  /**
   * Adds a tree's vote for the given rows, or for all. `reached` has a node on the path of each, mostly its leaf;
   * or ~class for a whole vote for that class, which saves reading the tree.
   */
  addFrom(tree: Tree, reached: Int32Array, rows?: Int32Array): void {
    const unfinished = this.addLeaves(tree, reached, rows);
    if (unfinished.length === 0) return;
    for (const block of rowBlocksOf(selectRows(this.data, unfinished))) {
      for (let at = 0; at < block.count; at++) {
        const row = unfinished[block.first + at];
        this.finishRow(tree, reached[row], block.values, at * block.width, row);
      }
    }
  }

  /** Turns the sums into means, and returns them. */
  means(treeCount: number): Float64Array {
    const { sums } = this;
    if (treeCount > 1) for (let at = 0; at < sums.length; at++) sums[at] /= treeCount;
    return sums;
  }

  /** Returns the rows that have not reached a leaf. */
  private addLeaves(tree: Tree, reached: Int32Array, rows: Int32Array | undefined): number[] {
    const unfinished: number[] = [];
    const count = (rows ?? reached).length;
    for (let at = 0; at < count; at++) {
      const row = rows === undefined ? at : rows[at];
      const node = reached[row];
      if (node < 0) this.sums[row * this.width + ~node]++;
      else if (tree.kinds[node] === LEAF) this.addTally(tree, node, 1, row * this.width);
      else unfinished.push(row);
    }
    return unfinished;
  }

  private finishRows(tree: Tree, block: RowBlock, rows: Int32Array): void {
    const { nodes, width } = this;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      if (tree.kinds[nodes[row]] === LEAF) this.addTally(tree, nodes[row], 1, (block.first + row) * width);
      else this.finishRow(tree, nodes[row], block.values, row * block.width, block.first + row);
    }
  }

  /** A row that lacks a tested value goes down every branch, in the proportions of the training rows. */
  private finishRow(tree: Tree, node: number, values: Float64Array, offset: number, row: number): void {
    const { pending } = this;
    let share = 1;
    for (;;) {
      node = descend(tree, node, values, offset);
      if (tree.kinds[node] !== LEAF && Number.isNaN(values[offset + tree.attributes[node]]))
        this.fork(tree, node, share);
      else this.addTally(tree, node, share, row * this.width);
      if (pending.length === 0) return;
      share = pending.pop() as number;
      node = pending.pop() as number;
    }
  }

  private fork({ childStarts, weights }: Tree, node: number, share: number): void {
    let total = 0;
    for (let child = childStarts[node]; child < childStarts[node + 1]; child++) total += weights[child];
    for (let child = childStarts[node + 1] - 1; child >= childStarts[node]; child--) {
      this.pending.push(child, share * (weights[child] / total));
    }
  }

  private addTally(tree: Tree, node: number, share: number, offset: number): void {
    const { sums, width, prior } = this;
    const { tallyStarts, tallyClasses, tallyAmounts } = tree;
    const weight = tree.weights[node] + prior * width;
    for (let entry = tallyStarts[node]; entry < tallyStarts[node + 1]; entry++) {
      sums[offset + tallyClasses[entry]] += share * (tallyAmounts[entry] / weight);
    }
    if (prior > 0) for (let label = 0; label < width; label++) sums[offset + label] += share * (prior / weight);
  }
}

/** The mean prediction of the trees, laid out as a learner returns it. `prior` is as for `Votes`. */
export function predictTrees(trees: readonly Tree[], rows: Dataset, signal: StopSignal, prior = 0): Float64Array {
  const votes = new Votes(rows, prior);
  for (const block of rowBlocksOf(rows)) {
    const allRows = rowNumbers(0, block.count);
    for (const tree of trees) {
      signal.throwIfAborted();
      votes.add(tree, block, allRows);
    }
  }
  return votes.means(trees.length);
}
