// Takes rows down trees and adds up their votes. src/trees/core/walk.ts packs the trees, and has checked them.

const THRESHOLD: usize = 1;
const SUBSET: usize = 3;
const TEST_BITS: usize = 3;
const MISSING_FIRST: usize = 4;
const MISSING_SECOND: usize = 8;
const NODE_BYTES: usize = 16;
const KIND_BITS: usize = NODE_BYTES - 1;
/** With fewer rows at a node, starting a loop for them costs more than it saves. */
const MIN_PARTED_ROWS: usize = 24;
const MAX_PARTED_DEPTH = 64;
/** It gets the child that a test of labels chooses, so that a threshold can part the rows. */
const CHILD_COLUMN: usize = 2;

@unmanaged
class Node {
  /** A threshold, or a leaf's only vote. Otherwise two addresses: see `labelsOf` and `tallyOf`. */
  operand: f64;
  /** The column tested, or the class of the only vote. */
  column: usize;
  /** The address of the first child plus the node's kind. 0 for a leaf with only one vote. */
  link: usize;

  /** The node itself if the value is missing and has no direction, or is a label without a branch. */
  @inline
  childFor(value: f64): usize {
    const node = changetype<usize>(this);
    const link = this.link;
    const first = link & ~KIND_BITS;
    if (F64.isNaN(value)) return link & MISSING_FIRST ? first : link & MISSING_SECOND ? first + NODE_BYTES : node;
    if ((link & TEST_BITS) === THRESHOLD) return first + usize(value > this.operand) * NODE_BYTES;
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
}

/**
 * A batch of rows and the trees for it. A row is known by its address in column 0. The first three columns are working
 * space. Of a cell in column 0, the first half holds its row's node, and the second an entry in the list of rows that
 * have further to go. Column 1 holds two lists in the same way, between which rows are parted.
 */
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

function childCountOf(node: usize): usize {
  const test = nodeAt(node).link & TEST_BITS;
  return test === THRESHOLD || test === SUBSET ? 2 : countAt(labelsOf(node));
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

/** Where one row stops, going down from `node`. */
export function descend(job: Job, node: usize, row: usize): usize {
  while (isTest(node)) {
    const child = nodeAt(node).childFor(valueAt(job, node, row));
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
    const first = nodeAt(node).link & ~KIND_BITS;
    const end = first + childCountOf(node) * NODE_BYTES;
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
 * Copies a list of rows to the other halves of its cells: those up to the threshold from the front, and those above it
 * from the back. Rows without a value go to `gaps`. Returns where the first group ends, and in the high half where the
 * second starts. It is exported so that it has the registers to itself.
 */
export function partByThreshold(list: usize, end: usize, column: usize, threshold: f64, gaps: usize): u64 {
  let low = list ^ 4;
  let high = (end ^ 4) - 8;
  for (; list < end; list += 8) {
    const row = load<usize>(list);
    const value = load<f64>(row + column);
    if (value <= Infinity) {
      const step = usize(value <= threshold) * 8;
      store<usize>(low, row);
      store<usize>(high, row);
      low += step;
      high += step - 8;
    } else {
      store<usize>(gaps, row, 4);
      gaps += 8;
    }
  }
  return (u64(high + 8) << 32) | u64(low);
}

/**
 * Parts the listed rows by a node's test, and so on down, while they are many. Each row then gets its node, and those
 * that have further to go are listed from `kept` on. Returns the end of that list.
 */
function partRows(job: Job, node: usize, list: usize, end: usize, kept: usize, depth: i32): usize {
  const test = nodeAt(node).link & TEST_BITS;
  if (!test || end - list < MIN_PARTED_ROWS * 8 || depth >= MAX_PARTED_DEPTH) {
    for (const step: usize = test ? 8 : 0; list < end; list += 8, kept += step) {
      store<usize>(load<usize>(list), node);
      store<usize>(kept, load<usize>(list), 4);
    }
    return kept;
  }
  for (let entry = list; test !== THRESHOLD && entry < end; entry += 8) {
    const child = nodeAt(node).childFor(valueAt(job, node, load<usize>(entry)));
    store<f64>(load<usize>(entry) + CHILD_COLUMN * job.columnBytes, child === node ? NaN : f64(child));
  }
  return partAmong(job, node, nodeAt(node).link & ~KIND_BITS, childCountOf(node), list, end, kept, depth + 1);
}

/** Parts the rows of a node among `count` of its children, by halves. */
function partAmong(
  job: Job,
  node: usize,
  first: usize,
  count: usize,
  list: usize,
  end: usize,
  kept: usize,
  depth: i32,
): usize {
  const isThreshold = (nodeAt(node).link & TEST_BITS) === THRESHOLD;
  const half = (count + 1) >> 1;
  const middle = first + half * NODE_BYTES;
  const column = (isThreshold ? nodeAt(node).column : CHILD_COLUMN) * job.columnBytes;
  const bounds = partByThreshold(list, end, column, isThreshold ? nodeAt(node).operand : f64(middle - 1), kept);
  const low = usize(bounds);
  const high = usize(bounds >> 32);
  for (const gapsEnd = kept + high - low; kept < gapsEnd; kept += 8) store<usize>(load<usize>(kept, 4), node);
  kept =
    half === 1
      ? partRows(job, first, list ^ 4, low, kept, depth)
      : partAmong(job, node, first, half, list ^ 4, low, kept, depth + 1);
  if (high === (end ^ 4)) return kept;
  return count - half === 1
    ? partRows(job, middle, high, end ^ 4, kept, depth)
    : partAmong(job, node, middle, count - half, high, end ^ 4, kept, depth + 1);
}

/** Takes the listed rows down level by level, so that the processor works on many at once and has no branch to guess. */
export function descendTogether(job: Job, list: usize, end: usize): void {
  const columnBytes = job.columnBytes;
  while (end > list) {
    let kept = list;
    for (let entry = list; entry < end; entry += 8) {
      const row = load<usize>(entry, 4);
      const node = load<usize>(row);
      const child = nodeAt(node).childFor(load<f64>(row + nodeAt(node).column * columnBytes));
      if (child === node) continue;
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
export function voteTree(job: Job, tree: usize, from: usize, to: usize): void {
  const root = load<usize>(job.roots + tree * 4);
  const cells = job.cells;
  const list = cells + from * 8;
  const parted = list + job.columnBytes;
  let end = parted;
  for (let index = from; index < to; index++) {
    store<usize>(end, cells + index * 8);
    end += job.sums ? 8 : isUnseen(job, tree, index) * 8;
  }
  descendTogether(job, list, partRows(job, root, parted, end, list, 0));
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
  for (let tree: usize = 0; tree < job.treeCount; tree++) voteTree(job, tree, first, end);
}
