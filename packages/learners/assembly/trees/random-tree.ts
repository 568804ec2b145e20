// Grows an unpruned tree whose nodes each see a few inputs. A forest has millions of nodes, too many for the host's objects.
import { choice, choose, consider, maySplit } from "./choose-gain";
import { term } from "./criterion";
import { addFloat, get, getFloat, List, reserveArray, set } from "./memory";
import { considerRandomCut, threshold } from "./random-cut";
import { addPortion, copyRows, divide, portionAt, portions } from "./row-stack";
import { classOfColumn, focus, sample, totals } from "./sample";
import { inputAt, inputCount } from "./table";

/** The host reads these two, in this order. Nodes are listed depth first, and their tallies likewise. */
@unmanaged
class Node {
  weight: f64;
  /** As in `Choice`; but for a branch per label, `high` is where its list starts in `labels`. */
  input: i32;
  low: i32;
  high: i32;
  depth: i32;
  tallyCount: i64;
  /** Of a random cut. */
  threshold: f64;
}

@unmanaged
class Tally {
  amount: f64;
  label: i64;
}

/** So that the host can check for an abort now and then. */
const ROWS_PER_CALL = 1 << 17;
/** The host supplies this many random numbers at a time, beyond those that one node may need. */
const SPARE_DRAWS = 256;

export let nodes = changetype<List>(0);
export let tallies = changetype<List>(0);
/** Lists of i32, each a length followed by that many ascending labels. */
export let labels = changetype<List>(0);
/** An f64 for each input. */
export let gains: usize = 0;
let order: usize = 0;
/** Uniform f64. Those from `drawsUsed` on are fresh. */
export let draws: usize = 0;
export let drawCount = 0;
let drawsUsed = 0;
let hasRandomCuts = false;

export function layOutRandomTree(): void {
  nodes = List.of(offsetof<Node>());
  tallies = List.of(offsetof<Tally>());
  labels = List.of(4);
  gains = reserveArray(inputCount, 8);
  order = reserveArray(inputCount, 4);
  drawCount = 4 * inputCount + SPARE_DRAWS;
  draws = reserveArray(drawCount, 8);
}

/** For the first `size` rows on the stack. A tree does not depend on those grown before it. */
export function startRandomTree(size: i32, cutsAtRandom: bool): void {
  hasRandomCuts = cutsAtRandom;
  for (let number = 0; number < inputCount; number++) set(order, number, number);
  memory.fill(gains, 0, 8 * inputCount);
  nodes.length = 0;
  tallies.length = 0;
  labels.length = 0;
  portions.length = 0;
  addPortion(0, size, size, 0, 0, 0);
  portionAt(0).depth = 0;
}

function keepTally(node: Node): void {
  node.tallyCount = sample.columnCount;
  for (let column = 0; column < sample.columnCount; column++) {
    const tally = changetype<Tally>(tallies.add(1));
    tally.amount = getFloat(totals, column);
    tally.label = get(classOfColumn, column);
  }
}

/** The gain of a test whose branches are pure. */
function impurity(): f64 {
  if (sample.isNumeric) return sample.loss;
  let bits = term(sample.weight);
  for (let column = 0; column < sample.columnCount; column++) bits -= term(getFloat(totals, column));
  return bits;
}

/** Drawing goes on past the wanted number until some input gains. With random cuts, a constant one does not count. */
function chooseAtRandom(wanted: i32): void {
  const unbeatable = impurity() - 0.5 * sample.tolerance;
  choose(0, -1, 0, 0);
  for (let drawn = 0; drawn < inputCount && (drawn < wanted || choice.input < 0); drawn++) {
    const at = drawn + <i32>(getFloat(draws, drawsUsed++) * <f64>(inputCount - drawn));
    const number = get(order, at);
    set(order, at, get(order, drawn));
    set(order, drawn, number);
    if (choice.gain >= unbeatable) continue;
    if (!hasRandomCuts || inputAt(number).isNominal) consider(number);
    else if (!considerRandomCut(number, getFloat(draws, drawsUsed++))) wanted++;
  }
}

/** The portions are the nodes that are yet to be grown. */
function growNode(wanted: i32): void {
  const portion = portionAt(--portions.length);
  const node = changetype<Node>(nodes.add(1));
  const depth = <i32>portion.depth;
  let start = portion.start;
  let end = portion.end;
  let free = portion.free;
  if (portion.sharedStart < portion.sharedEnd) {
    end = copyRows(portion.sharedStart, portion.sharedEnd, portion.share, copyRows(start, end, 1, free));
    start = free;
    free = end;
  }
  focus(start, end);
  choice.input = -1;
  if (maySplit(depth)) chooseAtRandom(wanted);
  node.weight = sample.weight;
  node.input = choice.input;
  node.low = choice.low;
  node.high = choice.high;
  node.depth = depth;
  node.threshold = threshold;
  node.tallyCount = 0;
  // A row can stop at a leaf, and at a test that lacks its label.
  if (choice.input < 0 || choice.low === 0) keepTally(node);
  if (choice.input < 0) return;
  addFloat(gains, choice.input, choice.gain);
  const first = portions.length;
  divide(inputAt(choice.input), choice.low, choice.hasMissing, start, end, free);
  for (let at = first; at < portions.length; at++) portionAt(at).depth = depth + 1;
  if (choice.low > 0) return;
  node.high = labels.length;
  store<i32>(labels.add(1), portions.length - first);
  for (let at = portions.length - 1; at >= first; at--) store<i32>(labels.add(1), portionAt(at).outcome);
}

/** Grows some more of the tree. Returns how many random numbers the host is to put at the end of `draws`; -1 once it is whole. */
export function growRandomTree(wanted: i32): i32 {
  drawsUsed = 0;
  for (let seen = 0; seen < ROWS_PER_CALL && drawsUsed + 2 * inputCount <= drawCount; seen += sample.size) {
    growNode(wanted);
    if (portions.length === 0) return -1;
  }
  memory.copy(draws, draws + 8 * drawsUsed, 8 * (drawCount - drawsUsed));
  return drawsUsed;
}
