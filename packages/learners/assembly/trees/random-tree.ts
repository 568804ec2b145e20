// Grows a whole random tree on the resident table, whose inputs must be numbers that no training row lacks.
// The plain version is `RandomGrower.growPlainly`, whose order of nodes and draws this keeps.

import { bestGain, bestHigh, bestLow, columnCount, focus, total } from "./focus";
import { checkAbort, draw } from "./host";
import {
  bitsFor,
  borrow,
  borrowed,
  classCount,
  classOfColumn,
  get,
  getFloat,
  giveBack,
  inputAt,
  inputCount,
  keys,
  releaseReserved,
  reserve,
  rowCount,
  rows,
  set,
  setFloat,
  spareKeys,
  totals,
  weights,
} from "./memory";
import { findCut } from "./search";
import { lacksValues, staged, trainRows, valueOfRank } from "./table";
import {
  childAt,
  flatten,
  Node,
  reserveChildren,
  reserveRoot,
  reserveTally,
  safeMidpoint,
  THRESHOLD,
  tallyAt,
} from "./tree";

const ROWS_BETWEEN_ABORT_CHECKS = 1 << 18;

/** A node that is yet to be grown, with where its rows start and end in `rows`, and in `unseen`. */
@unmanaged
class Pending {
  node: Node;
  depth: i32;
  start: i32;
  end: i32;
  unseenStart: i32;
  unseenEnd: i32;
}

/** f64 for each attribute of the data. */
export let gains: usize = 0;
/** i32 for each training row: the number of its leaf, or ~class if that leaf has only one. */
export let reached: usize = 0;
/** i32: the training rows of weight 0. They go down the tree as it grows, which costs less than a walk for each. */
let unseen: usize = 0;
/** For each stored row that is a training row, the same, but with the address of the leaf. */
let leafOfRow: usize = 0;
let inputOrder: usize = 0;
/** The rank above the threshold of the test that was last chosen. */
let chosenHigh = 0;

function push(node: Node, depth: i32, start: i32, end: i32, unseenStart: i32, unseenEnd: i32): void {
  const pending = changetype<Pending>(borrow(offsetof<Pending>()));
  pending.node = node;
  pending.depth = depth;
  pending.start = start;
  pending.end = end;
  pending.unseenStart = unseenStart;
  pending.unseenEnd = unseenEnd;
}

/** Drawing goes on past the wanted number until some input gains. Returns whether one did. */
function chooseTest(node: Node, wanted: i32, minWeight: i32): bool {
  const tolerance = 1e-10 * <f64>total;
  let gain: f64 = 0;
  for (let drawn = 0; drawn < inputCount && (drawn < wanted || gain === 0); drawn++) {
    const at = drawn + draw(inputCount - drawn);
    const number = get(inputOrder, at);
    set(inputOrder, at, get(inputOrder, drawn));
    set(inputOrder, drawn, number);
    if (findCut(inputAt(number), minWeight, tolerance, false) === 0 || bestGain <= gain + tolerance) continue;
    gain = bestGain;
    node.input = inputAt(number);
    node.cut = bestLow;
    chosenHigh = bestHigh;
  }
  if (gain === 0) return false;
  const input = node.input;
  node.kind = THRESHOLD;
  node.threshold = safeMidpoint(valueOfRank(input, node.cut), valueOfRank(input, chosenHigh));
  setFloat(gains, input.attribute, getFloat(gains, input.attribute) + gain);
  return true;
}

/** Where there are bytes, the search has just brought those into the cache. */
function rankOf(codes: usize, row: i32, isNarrow: bool): i32 {
  return isNarrow ? <i32>load<u8>(codes + row) : get(codes, row);
}

/** Puts the rows whose rank is at most `cut` first, in their order, and returns where they end. */
function partition(start: i32, end: i32, codes: usize, isNarrow: bool, cut: i32): i32 {
  const list = rows,
    listWeights = weights,
    aside = keys,
    asideWeights = spareKeys;
  let kept = start;
  let moved = 0;
  for (let at = start; at < end; at++) {
    const row = get(list, at);
    const weight = get(listWeights, at);
    const isAbove = <i32>(inline.always(rankOf(codes, row, isNarrow)) > cut);
    set(list, kept, row);
    set(listWeights, kept, weight);
    set(aside, moved, row);
    set(asideWeights, moved, weight);
    kept += 1 - isAbove;
    moved += isAbove;
  }
  for (let at = 0; at < moved; at++) {
    set(list, kept + at, get(aside, at));
    set(listWeights, kept + at, get(asideWeights, at));
  }
  return kept;
}

/** Likewise, in any order. An unseen row's rank may lie between those on either side of the threshold. */
function partitionUnseen(start: i32, end: i32, codes: usize, isNarrow: bool, node: Node): i32 {
  const list = unseen,
    low = node.cut,
    between = chosenHigh - low - 1;
  let kept = start;
  for (let at = start; at < end; at++) {
    const row = get(list, at);
    const code = inline.always(rankOf(codes, row, isNarrow));
    let isBelow = <i32>(code <= low);
    if (<u32>(code - low - 1) < <u32>between) isBelow = <i32>(valueOfRank(node.input, code) <= node.threshold);
    set(list, at, get(list, kept));
    set(list, kept, row);
    kept += isBelow;
  }
  return kept;
}

function finishLeaf(pending: Pending): void {
  const node = pending.node;
  reserveTally(node, columnCount);
  for (let column = 0; column < columnCount; column++) {
    tallyAt(node, column).label = get(classOfColumn, column);
    tallyAt(node, column).weight = get(totals, column);
  }
  const leaf = columnCount === 1 ? ~get(classOfColumn, 0) : changetype<i32>(node);
  for (let at = pending.start; at < pending.end; at++) set(leafOfRow, get(rows, at), leaf);
  for (let at = pending.unseenStart; at < pending.unseenEnd; at++) set(leafOfRow, get(unseen, at), leaf);
}

/** The second child takes its parent's place among the pending nodes. */
function split(pending: Pending): void {
  const node = pending.node;
  const start = pending.start;
  const unseenStart = pending.unseenStart;
  const isNarrow = node.input.byteCodes !== 0;
  const codes = isNarrow ? node.input.byteCodes : node.input.codes;
  reserveChildren(node, 2);
  pending.start = partition(start, pending.end, codes, isNarrow, node.cut);
  pending.unseenStart = partitionUnseen(unseenStart, pending.unseenEnd, codes, isNarrow, node);
  pending.node = childAt(node, 1);
  pending.depth++;
  push(childAt(node, 0), pending.depth, start, pending.start, unseenStart, pending.unseenStart);
}

/** Whether the search can take every input, given the bits that are set in any weight. */
function inputsSuit(size: i32, weightBits: i32): bool {
  for (let number = 0; number < inputCount; number++) {
    const input = inputAt(number);
    if (input.isNominal || lacksValues(input, size)) return false;
    if (bitsFor(input.codeCount) + bitsFor(weightBits) + bitsFor(classCount - 1) > 31) return false;
  }
  return true;
}

/** Deals the training rows out to `rows` and `unseen`. Returns how many have a weight; 0 if the search cannot take them. */
function dealRows(size: i32): i32 {
  let seen = 0;
  let usedBits = 0;
  let sum: f64 = 0;
  for (let at = 0; at < size; at++) {
    const weight = <i32>getFloat(staged, at);
    if (<f64>weight !== getFloat(staged, at)) return 0;
    set(unseen, at - seen, get(trainRows, at));
    set(rows, seen, get(trainRows, at));
    set(weights, seen, weight);
    seen += <i32>(weight > 0);
    usedBits |= weight;
    sum += <f64>weight;
  }
  return sum <= <f64>rowCount && inputsSuit(size, usedBits) ? seen : 0;
}

/**
 * Grows on the first `size` of `trainRows`, weighted by `staged`. Only a node of weight `minSplit` is split.
 * Returns the address of the flat tree; or 0, before any draw, if the inputs or the weights do not suit.
 */
export function growRandomTree(size: i32, wanted: i32, minWeight: i32, minSplit: i32, maxDepth: i32): usize {
  releaseReserved();
  gains = reserve(8 * (inputCount + 1));
  inputOrder = reserve(4 * inputCount);
  reached = reserve(4 * size);
  unseen = reserve(4 * size);
  leafOfRow = reserve(4 * rowCount);
  const seen = dealRows(size);
  if (seen === 0) return 0;
  for (let number = 0; number < inputCount; number++) set(inputOrder, number, number);
  memory.fill(gains, 0, 8 * (inputCount + 1));
  const root = reserveRoot();
  const nonePending = borrowed;
  push(root, 0, 0, seen, 0, size - seen);
  for (let rowsSinceCheck = 0; borrowed < nonePending; ) {
    const pending = changetype<Pending>(borrowed);
    const start = pending.start;
    rowsSinceCheck += pending.end - start;
    if (rowsSinceCheck > ROWS_BETWEEN_ABORT_CHECKS) {
      rowsSinceCheck = 0;
      checkAbort();
    }
    focus(rows + 4 * start, weights + 4 * start, pending.end - start);
    pending.node.weight = total;
    const maySplit = columnCount > 1 && pending.depth < maxDepth && total >= minSplit;
    if (maySplit && chooseTest(pending.node, wanted, minWeight)) split(pending);
    else {
      finishLeaf(pending);
      giveBack(borrowed + offsetof<Pending>());
    }
  }
  const tree = flatten(root);
  for (let at = 0; at < size; at++) {
    const leaf = get(leafOfRow, get(trainRows, at));
    set(reached, at, leaf < 0 ? leaf : changetype<Node>(leaf).outcome);
  }
  return tree;
}
