// Grows a whole random tree. The plain version is `RandomGrower.growPlainly`, whose order of nodes and draws this keeps.
import { checkAbort, draw } from "./host";
import {
  classOfColumn,
  get,
  inputTable,
  keys,
  reserve,
  rowCount,
  rows,
  set,
  spareKeys,
  totals,
  weights,
} from "./memory";
import { bestGain, bestHigh, bestLow, columnCount, findCut, focus, total } from "./search";

const ROWS_BETWEEN_ABORT_CHECKS = 1 << 18;

// A node is this many i32. Its second child follows its first.
const NODE_FIELDS = 6;
/** -1 for a leaf. */
const INPUT = 0;
const WEIGHT = 1;
/** For a test, the ranks on either side of the threshold. For a leaf, where its pairs start and end in `tallies`. */
const LOW = 2;
const HIGH = 3;
const FIRST_CHILD = 4;
const DEPTH = 5;

export let nodes: usize = 0;
/** i32 pairs of a class and its weight. */
export let tallies: usize = 0;
/** f64 for each input. */
export let gains: usize = 0;
let inputOrder: usize = 0;
let pending: usize = 0;
let inputCount = 0;

export function layOutTree(inputs: i32): void {
  inputCount = inputs;
  nodes = reserve(4 * NODE_FIELDS * 2 * rowCount);
  tallies = reserve(8 * rowCount);
  pending = reserve(4 * rowCount);
  gains = reserve(8 * inputCount);
  inputOrder = reserve(4 * inputCount);
}

function nodeAt(node: i32): usize {
  return nodes + 4 * NODE_FIELDS * node;
}

/** Until a node is grown, `LOW` and `HIGH` say where its rows start and end. */
function prepare(node: usize, start: i32, end: i32, depth: i32): void {
  set(node, INPUT, -1);
  set(node, LOW, start);
  set(node, HIGH, end);
  set(node, DEPTH, depth);
}

/** Drawing goes on past the wanted number until some input gains. */
function chooseTest(node: usize, wanted: i32, least: i32): void {
  const tolerance = 1e-10 * <f64>total;
  let gain: f64 = 0;
  for (let drawn = 0; drawn < inputCount && (drawn < wanted || gain === 0); drawn++) {
    const at = drawn + draw(inputCount - drawn);
    const input = get(inputOrder, at);
    set(inputOrder, at, get(inputOrder, drawn));
    set(inputOrder, drawn, input);
    if (findCut(input, least, tolerance) === 0 || bestGain <= gain + tolerance) continue;
    gain = bestGain;
    set(node, INPUT, input);
    set(node, LOW, bestLow);
    set(node, HIGH, bestHigh);
  }
  if (gain === 0) return;
  const sum = gains + 8 * get(node, INPUT);
  store<f64>(sum, load<f64>(sum) + gain);
}

/** Puts the rows whose rank is at most `cut` first, in their order, and returns where they end. */
function partition(start: i32, end: i32, codes: usize, cut: i32): i32 {
  const list = rows,
    listWeights = weights,
    aside = keys,
    asideWeights = spareKeys;
  let kept = start;
  let moved = 0;
  for (let at = start; at < end; at++) {
    const row = get(list, at);
    const weight = get(listWeights, at);
    const isAbove = <i32>(get(codes, row) > cut);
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

function makeLeaf(node: usize, tallyStart: i32): i32 {
  for (let column = 0; column < columnCount; column++) {
    set(tallies, 2 * (tallyStart + column), get(classOfColumn, column));
    set(tallies, 2 * (tallyStart + column) + 1, get(totals, column));
  }
  set(node, LOW, tallyStart);
  set(node, HIGH, tallyStart + columnCount);
  return tallyStart + columnCount;
}

/** Grows on the first `size` of `rows`, and returns the number of nodes. Only a node of weight `leastSplit` is split. */
export function growTree(size: i32, wanted: i32, least: i32, leastSplit: i32, maxDepth: i32): i32 {
  for (let input = 0; input < inputCount; input++) set(inputOrder, input, input);
  memory.fill(gains, 0, 8 * inputCount);
  prepare(nodeAt(0), 0, size, 0);
  set(pending, 0, 0);
  let nodeCount = 1;
  for (let waiting = 1, tallyCount = 0, rowsSinceCheck = 0; waiting > 0; ) {
    const node = nodeAt(get(pending, --waiting));
    const start = get(node, LOW),
      end = get(node, HIGH),
      depth = get(node, DEPTH);
    rowsSinceCheck += end - start;
    if (rowsSinceCheck > ROWS_BETWEEN_ABORT_CHECKS) {
      rowsSinceCheck = 0;
      checkAbort();
    }
    focus(start, end);
    set(node, WEIGHT, total);
    if (columnCount > 1 && depth < maxDepth && total >= leastSplit) chooseTest(node, wanted, least);
    if (get(node, INPUT) < 0) {
      tallyCount = makeLeaf(node, tallyCount);
      continue;
    }
    const middle = partition(start, end, <usize>get(inputTable + 16 * get(node, INPUT), 1), get(node, LOW));
    set(node, FIRST_CHILD, nodeCount);
    prepare(nodeAt(nodeCount), start, middle, depth + 1);
    prepare(nodeAt(nodeCount + 1), middle, end, depth + 1);
    set(pending, waiting++, nodeCount + 1);
    set(pending, waiting++, nodeCount);
    nodeCount += 2;
  }
  return nodeCount;
}
