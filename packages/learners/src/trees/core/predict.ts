// What trees say about rows. The kernel gets the rows a batch at a time, and only the columns that are tested.
import { classesOf, type Dataset, numbersOf, type StopSignal, sliceRows, sparseColumnOf } from "@mlee/core-data";
import { slotOf } from "@mlee/core-data/math";
import type { Tree } from "./tree.ts";
import { loadTrees, NODE_BYTES, type PackedTrees, type WalkKernel, WORK_COLUMNS, walkKernel } from "./walk.ts";

export interface VoteOptions {
  /** Sums per row and output: by default one per class, or one for a number. */
  readonly classCount?: number;
  /** The trees take turns in voting for so many outputs. */
  readonly outputCount?: number;
  /** It is added to the weight of each class at each leaf. */
  readonly prior?: number;
  /** Per tree, a bit per row, from the lowest of each byte: whether the tree saw it. */
  readonly bags?: readonly Uint8Array[];
  /** With `bags`: leave `sums` empty. */
  readonly unseenOnly?: boolean;
  /** The votes of the trees before these. They are added to in place. */
  readonly earlier?: Votes;
}

export interface Votes {
  /** Row after row. */
  readonly sums: Float64Array;
  /** With `bags`: for each row, the sums of the trees that did not see it, and then their number. */
  readonly unseenSums: Float64Array;
}

const USER = "predicting with a tree";
const MAX_BATCH_VALUES = 2 ** 21;
/** Of rows times trees. A request to stop is noticed between batches. */
const MAX_BATCH_VOTES = 2 ** 22;
const MAX_BATCH_ROWS = 2 ** 16;
const MIN_TASK_ROWS = 1024;

/** An odd multiple of 8, so that bags part at whole bytes and columns do not compete for the same cache sets. */
function batchRowsOf(rows: Dataset, valuesPerRow: number, treeCount: number): number {
  const limit = Math.min(rows.rowCount, MAX_BATCH_ROWS, MAX_BATCH_VALUES / valuesPerRow, MAX_BATCH_VOTES / treeCount);
  return 8 * (Math.ceil(limit / 8) | 1);
}

/** The fields of the kernel's `Job` that `descend` reads, and a function that loads the batch from a row on. */
function prepareBatches(
  kernel: WalkKernel,
  { attributes, nodes, weights, roots }: PackedTrees,
  rows: Dataset,
  batchRows: number,
): { job: number[]; cells: number; load(first: number, count: number): void } {
  const cells = kernel.array(Float64Array, (WORK_COLUMNS + attributes.length) * batchRows);
  const sparse = attributes.map((at) => (rows.columns[at].kind === "sparse" ? sparseColumnOf(rows, at) : undefined));
  const load = (first: number, count: number): void => {
    const batch = count === rows.rowCount ? rows : sliceRows(rows, first, first + count);
    for (let column = 0, start = WORK_COLUMNS * batchRows; column < attributes.length; column++, start += batchRows) {
      const entries = sparse[column];
      if (entries === undefined) {
        cells.set(numbersOf(batch, attributes[column]), start);
        continue;
      }
      cells.fill(0, start, start + count);
      for (let at = slotOf(entries.rows, first); at < entries.rows.length && entries.rows[at] < first + count; at++) {
        cells[start + entries.rows[at] - first] = entries.values[at];
      }
    }
  };
  return { job: [nodes, weights, roots, cells.byteOffset, 8 * batchRows], cells: cells.byteOffset, load };
}

/** Adds up the votes of the trees. A row that lacks a tested value is shared among the branches, unless the test directs it. */
export function sumVotes(trees: readonly Tree[], rows: Dataset, signal: StopSignal, options: VoteOptions = {}): Votes {
  const { classCount = Math.max(1, classesOf(rows).length), outputCount = 1, prior = 0, bags = [] } = options;
  const width = options.unseenOnly ? 0 : classCount * outputCount;
  const unseenWidth = bags.length > 0 ? classCount + 1 : 0;
  const kernel = walkKernel(USER);
  const packed = loadTrees(kernel, trees, rows.attributes.length, classCount, prior);
  const { top } = kernel;
  try {
    const batchRows = batchRowsOf(rows, packed.attributes.length + width + unseenWidth, trees.length);
    const { job, load } = prepareBatches(kernel, packed, rows, batchRows);
    const outputs = [width, unseenWidth].map((size, at) => ({
      size,
      all: options.earlier?.[at === 0 ? "sums" : "unseenSums"] ?? new Float64Array(size * rows.rowCount),
      batch: kernel.array(Float64Array, size * batchRows),
    }));
    const bits = kernel.array(Uint8Array, (bags.length * batchRows) / 8);
    const fields = kernel.array(Uint32Array, 14);
    const sumAddresses = outputs.map(({ size, batch }) => size && batch.byteOffset);
    fields.set([...job, 0, 0, trees.length, outputCount, classCount, ...sumAddresses, bits.byteOffset, batchRows / 8]);
    for (let first = 0; first < rows.rowCount; first += batchRows) {
      signal.throwIfAborted();
      const count = Math.min(batchRows, rows.rowCount - first);
      load(first, count);
      for (const [at, bag] of bags.entries())
        bits.set(bag.subarray(first / 8, (first + batchRows) / 8), (at * batchRows) / 8);
      for (const { size, all, batch } of outputs) batch.set(all.subarray(size * first, size * (first + count)));
      // A small tree is read again for a few rows that stay in the cache; a large one stays there for many rows.
      const taskRows = Math.ceil(Math.max(MIN_TASK_ROWS, Math.min(packed.nodeCount / (trees.length || 1), count / 4)));
      fields.set([count, taskRows], job.length);
      kernel.inParallel("vote", Math.ceil(count / taskRows), fields.byteOffset);
      for (const { size, all, batch } of outputs) all.set(batch.subarray(0, size * count), size * first);
    }
    return { sums: outputs[0].all, unseenSums: outputs[1].all };
  } finally {
    kernel.top = top;
  }
}

/** The prediction of one tree, laid out as a learner returns it. `prior` is as for `sumVotes`. */
export function predictTree(tree: Tree, rows: Dataset, signal: StopSignal, prior = 0): Float64Array {
  return sumVotes([tree], rows, signal, { prior }).sums;
}

/** The leaf of each row, in a tree of binary tests. `branchFor` decides for a row that lacks a node's value. */
export function leavesOf(
  tree: Tree,
  rows: Dataset,
  signal: StopSignal,
  branchFor: (node: number, row: number) => number,
): Int32Array {
  const kernel = walkKernel(USER);
  const packed = loadTrees(kernel, [tree], rows.attributes.length, Math.max(1, classesOf(rows).length), 0);
  const { top, exports } = kernel;
  try {
    const batchRows = batchRowsOf(rows, packed.attributes.length, 1);
    const { job, cells, load } = prepareBatches(kernel, packed, rows, batchRows);
    const fields = kernel.copy(Uint32Array.from(job));
    const leaves = new Int32Array(rows.rowCount);
    for (let row = 0; row < leaves.length; row++) {
      if (row % batchRows === 0) {
        signal.throwIfAborted();
        load(row, Math.min(batchRows, leaves.length - row));
      }
      for (let node = 0; ; node = tree.childStarts[node] + (branchFor(node, row) ? 1 : 0)) {
        const stop = exports.descend(fields, packed.nodes + node * NODE_BYTES, cells + 8 * (row % batchRows));
        node = leaves[row] = ((stop >>> 0) - packed.nodes) / NODE_BYTES;
        if (tree.childStarts[node + 1] - tree.childStarts[node] !== 2) break;
      }
    }
    return leaves;
  } finally {
    kernel.top = top;
  }
}
