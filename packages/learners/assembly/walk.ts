// Takes rows down trees and adds up their votes. src/trees/core/walk.ts packs the trees, and has checked them.

const THRESHOLD: usize = 1;
const SUBSET: usize = 3;
const TEST_BITS: usize = 3;
const MISSING_FIRST: usize = 4;
const MISSING_SECOND: usize = 8;
const NODE_BYTES: usize = 16;
const KIND_BITS: usize = NODE_BYTES - 1;
/** Rows that go down a tree side by side. Their values stay in the fastest cache. */
const GROUP_ROWS: usize = 128;

@unmanaged
class Node {
  /** A threshold, or a leaf's only vote. Otherwise two addresses: see `labelsOf` and `tallyOf`. */
  operand: f64;
  /** The column tested, or the class of the only vote. */
  column: usize;
  /** The address of the first child plus the node's kind. 0 for a leaf with only one vote. */
  link: usize;
}

/** A batch of rows and the trees for it. A row is known by its address in column 0, which is working space. */
@unmanaged
class Job {
  nodes: usize;
  weights: usize;
  roots: usize;
  cells: usize;
  columnBytes: usize;
  rowCount: usize;
  taskRows: usize;
  treeCount: usize;
  /** Trees take turns in voting for so many outputs. */
  outputCount: usize;
  /** Sums per row and output. */
  classCount: usize;
  /** 0 if not wanted. */
  sums: usize;
  /** Per row, the sums of the trees that did not see it, and then their number. 0 if not wanted. */
  unseenSums: usize;
  /** Per tree, a bit for each row of the batch that it saw. */
  bags: usize;
  bagBytes: usize;
}

function nodeAt(address: usize): Node {
  return changetype<Node>(address);
}

/** Floats: a count, then ascending labels. */
function labelsOf(node: usize): usize {
  return load<usize>(node);
}

/** Floats: a count, a vote for every class, then pairs of a class and its vote. */
function tallyOf(node: usize): usize {
  return load<usize>(node, 4);
}

function countAt(list: usize): usize {
  return usize(load<f64>(list));
}

function isTest(node: usize): bool {
  return (nodeAt(node).link & TEST_BITS) !== 0;
}

function valueAt(job: Job, node: usize, row: usize): f64 {
  return load<f64>(row + nodeAt(node).column * job.columnBytes);
}

function weightOf(job: Job, node: usize): f64 {
  return load<f64>(job.weights + ((node - job.nodes) >> 1));
}

function add(address: usize, amount: f64): void {
  store<f64>(address, load<f64>(address) + amount);
}

/** The node itself if the value is missing and has no direction, or is a label without a branch. */
function childOf(node: usize, value: f64): usize {
  const link = nodeAt(node).link;
  const first = link & ~KIND_BITS;
  if (F64.isNaN(value)) return link & MISSING_FIRST ? first : link & MISSING_SECOND ? first + NODE_BYTES : node;
  if ((link & TEST_BITS) === THRESHOLD) return first + usize(value > nodeAt(node).operand) * NODE_BYTES;
  const labels = labelsOf(node);
  const count = countAt(labels);
  let at: usize = 0;
  for (let left = count; left > 1; left -= left >> 1) {
    const half = left >> 1;
    at += half * usize(load<f64>(labels + (at + half) * 8, 8) <= value);
  }
  const isListed = usize(load<f64>(labels + at * 8, 8) === value) & usize(count > 0);
  if ((link & TEST_BITS) === SUBSET) return first + (1 - isListed) * NODE_BYTES;
  return isListed ? first + at * NODE_BYTES : node;
}

/** Where one row stops, going down from `node`. */
export function descend(job: Job, node: usize, row: usize): usize {
  while (isTest(node)) {
    const child = childOf(node, valueAt(job, node, row));
    if (child === node) break;
    node = child;
  }
  return node;
}

function addTally(job: Job, node: usize, share: f64, sums: usize): void {
  if (nodeAt(node).link === 0) {
    add(sums + nodeAt(node).column * 8, share * nodeAt(node).operand);
    return;
  }
  const tally = tallyOf(node);
  for (let pair = tally + 16, end = pair + countAt(tally) * 16; pair < end; pair += 16) {
    add(sums + countAt(pair) * 8, share * load<f64>(pair, 8));
  }
  const common = share * load<f64>(tally, 8);
  if (common > 0) for (let label: usize = 0; label < job.classCount; label++) add(sums + label * 8, common);
}

/**
 * The votes of a row that has stopped at `node`. If it lacks the value, it goes down every branch in the proportions of
 * the training rows. Only the lighter branches recurse, so a deep tree cannot overflow the stack.
 */
function addVotes(job: Job, node: usize, row: usize, share: f64, sums: usize): void {
  while (isTest(node) && F64.isNaN(valueAt(job, node, row))) {
    const link = nodeAt(node).link;
    const first = link & ~KIND_BITS;
    const isBinary = (link & TEST_BITS) === THRESHOLD || (link & TEST_BITS) === SUBSET;
    const end = first + (isBinary ? 2 : countAt(labelsOf(node))) * NODE_BYTES;
    let heaviest = first;
    let total: f64 = 0;
    for (let child = first; child < end; child += NODE_BYTES) {
      total += weightOf(job, child);
      if (weightOf(job, child) > weightOf(job, heaviest)) heaviest = child;
    }
    for (let child = first; child < end; child += NODE_BYTES) {
      if (child !== heaviest)
        addVotes(job, descend(job, child, row), row, share * (weightOf(job, child) / total), sums);
    }
    share *= weightOf(job, heaviest) / total;
    node = descend(job, heaviest, row);
  }
  addTally(job, node, share, sums);
}

/**
 * Takes the listed rows down level by level, so that the processor works on many at once and has no branch to guess.
 * Of each cell in column 0, the first half holds its row's node, and the second an entry of the list.
 */
export function descendTogether(job: Job, list: usize, end: usize): void {
  const columnBytes = job.columnBytes;
  while (end > list) {
    let kept = list;
    for (let entry = list; entry < end; entry += 8) {
      const row = load<usize>(entry, 4);
      const node = load<usize>(row);
      const link = nodeAt(node).link;
      const value = load<f64>(row + nodeAt(node).column * columnBytes);
      let child = (link & ~KIND_BITS) + usize(value > nodeAt(node).operand) * NODE_BYTES;
      if ((link & TEST_BITS) !== THRESHOLD || F64.isNaN(value)) {
        child = childOf(node, value);
        if (child === node) continue;
      }
      store<usize>(row, child);
      store<usize>(kept, row, 4);
      kept += usize(isTest(child)) * 8;
    }
    end = kept;
  }
}

function isUnseen(job: Job, tree: usize, index: usize): usize {
  return (~usize(load<u8>(job.bags + tree * job.bagBytes + (index >> 3))) >> (index & 7)) & 1;
}

/** One tree's votes for some rows. It is exported to stay a function of its own, which V8 can optimise between calls. */
export function voteGroup(job: Job, tree: usize, from: usize, to: usize): void {
  const root = load<usize>(job.roots + tree * 4);
  const cells = job.cells;
  const list = cells + from * 8;
  let end = list;
  for (let index = from; index < to; index++) {
    store<usize>(cells + index * 8, root);
    store<usize>(end, cells + index * 8, 4);
    end += job.sums ? 8 : isUnseen(job, tree, index) * 8;
  }
  if (isTest(root)) descendTogether(job, list, end);
  if (job.sums) {
    const rowBytes = job.outputCount * job.classCount * 8;
    let sums = job.sums + from * rowBytes + (tree % job.outputCount) * job.classCount * 8;
    for (let row = list; row < cells + to * 8; row += 8, sums += rowBytes) {
      const node = load<usize>(row);
      if (nodeAt(node).link === 0) add(sums + nodeAt(node).column * 8, nodeAt(node).operand);
      else addVotes(job, node, row, 1, sums);
    }
  }
  for (let index = from; job.unseenSums && index < to; index++) {
    if (!isUnseen(job, tree, index)) continue;
    const sums = job.unseenSums + index * (job.classCount + 1) * 8;
    addVotes(job, load<usize>(cells + index * 8), cells + index * 8, 1, sums);
    add(sums + job.classCount * 8, 1);
  }
}

/** Each row gets its votes in the order of the trees, however the rows are dealt out. */
export function vote(task: usize, job: Job): void {
  const first = task * job.taskRows;
  const end = min(first + job.taskRows, job.rowCount);
  for (let tree: usize = 0; tree < job.treeCount; tree++) {
    for (let from = first; from < end; from += GROUP_ROWS) voteGroup(job, tree, from, min(from + GROUP_ROWS, end));
  }
}
