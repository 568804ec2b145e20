// The rows of the nodes on the current path. The plain version is `RowStack`, whose order of rows this keeps, so that
// fractional weights add up to the same last bit.
import { checkAbort } from "../host";
import { borrow, get, getFloat, reserve, set, setFloat } from "../memory";
import { keyAt, pairs, payloadAt, setPair, sortPairs, sparePairs } from "../pairs";
import { MISSING } from "../table";
import { EACH_LABEL, Node, THRESHOLD } from "../tree";

const ROWS_BETWEEN_ABORT_CHECKS = 1 << 16;

/**
 * The rows for one branch: positions [start, end) of the stack, and `share` of each row in [sharedStart, sharedEnd).
 * While they are in use, everything from `free` on may be overwritten.
 */
@unmanaged
export class Portion {
  share: f64;
  start: i32;
  end: i32;
  free: i32;
  outcome: i32;
  sharedStart: i32;
  sharedEnd: i32;
}

/** i32 and f64. Opening a portion may move them. */
export let stackRows: usize = 0;
export let stackWeights: usize = 0;
let capacity = 0;
let spareRows: usize = 0;
let rowsSinceCheck = 0;
/** How many portions `divide` has made. */
export let portionCount = 0;

export function layOutStack(size: i32): void {
  capacity = size;
  rowsSinceCheck = 0;
  stackRows = reserve(4 * size);
  stackWeights = reserve(8 * size);
  spareRows = reserve(4 * size);
}

/** Portions are borrowed one after the other, so each lies below the one before it. */
export function portionAt(first: Portion, at: i32): Portion {
  return changetype<Portion>(changetype<usize>(first) - at * offsetof<Portion>());
}

export function borrowPortion(start: i32, end: i32, free: i32, sharedStart: i32, sharedEnd: i32): Portion {
  const portion = changetype<Portion>(borrow(offsetof<Portion>()));
  portion.start = start;
  portion.end = end;
  portion.free = free;
  portion.outcome = 0;
  portion.sharedStart = sharedStart;
  portion.sharedEnd = sharedEnd;
  portion.share = 1;
  return portion;
}

/** Starts afresh with these rows and weights. */
export function loadRows(rows: usize, weights: usize, size: i32): Portion {
  memory.copy(stackRows, rows, 4 * size);
  memory.copy(stackWeights, weights, 8 * size);
  return borrowPortion(0, size, size, 0, 0);
}

function enlarge(used: i32, needed: i32): void {
  const rows = stackRows;
  const weights = stackWeights;
  capacity = 2 * needed;
  stackRows = reserve(4 * <i64>capacity);
  stackWeights = reserve(8 * <i64>capacity);
  memory.copy(stackRows, rows, 4 * used);
  memory.copy(stackWeights, weights, 8 * used);
}

/** Brings a portion's rows together, and returns a portion that shares none. */
export function open(portion: Portion): Portion {
  const free = portion.free;
  const own = portion.end - portion.start;
  const shared = portion.sharedEnd - portion.sharedStart;
  rowsSinceCheck += own + shared;
  if (rowsSinceCheck > ROWS_BETWEEN_ABORT_CHECKS) {
    rowsSinceCheck = 0;
    checkAbort();
  }
  if (shared === 0) return portion;
  const end = free + own + shared;
  if (end > capacity) enlarge(free, end);
  const rows = stackRows;
  const weights = stackWeights;
  for (let at = portion.start, to = free; at < portion.end; at++, to++) {
    set(rows, to, get(rows, at));
    setFloat(weights, to, getFloat(weights, at));
  }
  for (let at = portion.sharedStart, to = free + own; at < portion.sharedEnd; at++, to++) {
    set(rows, to, get(rows, at));
    setFloat(weights, to, getFloat(weights, at) * portion.share);
  }
  return borrowPortion(free, end, end, 0, 0);
}

function restore(start: i32, count: i32): void {
  const rows = stackRows + 4 * start;
  const weights = stackWeights + 8 * start;
  for (let at = 0; at < count; at++) {
    set(rows, at, get(spareRows, at));
    setFloat(weights, at, getFloat(sparePairs, at));
  }
}

/** Puts the rows whose code is at most `cut` first, in their order, and returns where they end. */
function moveForward(start: i32, end: i32, codes: usize, cut: i32): i32 {
  const rows = stackRows,
    weights = stackWeights,
    aside = spareRows,
    asideWeights = sparePairs;
  let kept = start;
  let moved = 0;
  for (let at = start; at < end; at++) {
    const row = get(rows, at);
    const weight = getFloat(weights, at);
    const isAbove = <i32>(get(codes, row) > cut);
    set(rows, kept, row);
    setFloat(weights, kept, weight);
    set(aside, moved, row);
    setFloat(asideWeights, moved, weight);
    kept += 1 - isAbove;
    moved += isAbove;
  }
  restore(kept, moved);
  return kept;
}

/** Leaves the outcome of each row, in the new order, as the keys of `pairs`. */
function sortByOutcome(start: i32, count: i32, test: Node): void {
  const codes = test.input.codes;
  for (let at = 0; at < count; at++) {
    const code = get(codes, get(stackRows, start + at));
    setPair(pairs, at, test.kind === EACH_LABEL ? code : <i32>(code !== test.cut), start + at);
  }
  sortPairs(pairs, count);
  for (let at = 0; at < count; at++) {
    set(spareRows, at, get(stackRows, payloadAt(pairs, at)));
    setFloat(sparePairs, at, getFloat(stackWeights, payloadAt(pairs, at)));
  }
  restore(start, count);
}

function weightOf(start: i32, end: i32): f64 {
  let weight: f64 = 0;
  for (let at = start; at < end; at++) weight += getFloat(stackWeights, at);
  return weight;
}

/** Returns the portion that comes first. */
function addPortion(first: Portion, span: Portion, known: i32, start: i32, end: i32, outcome: i32): Portion {
  if (start === end) return first;
  const portion = borrowPortion(start, end, span.free, span.start, known);
  portion.outcome = outcome;
  return portionCount++ === 0 ? portion : first;
}

/** Borrows a portion for each outcome of the node's test that occurs, ascending, and returns the first. */
export function divide(span: Portion, test: Node): Portion {
  const codes = test.input.codes;
  const end = span.end;
  const known = test.input.hasMissing ? moveForward(span.start, end, codes, MISSING) : span.start;
  let first = span;
  portionCount = 0;
  if (test.kind === THRESHOLD) {
    const middle = moveForward(known, end, codes, test.cut);
    first = addPortion(first, span, known, known, middle, 0);
    first = addPortion(first, span, known, middle, end, 1);
  } else {
    const count = end - known;
    sortByOutcome(known, count, test);
    for (let from = 0, at = 1; at <= count; at++) {
      if (at < count && keyAt(pairs, at) === keyAt(pairs, from)) continue;
      first = addPortion(first, span, known, known + from, known + at, keyAt(pairs, from));
      from = at;
    }
  }
  if (known === span.start) return first;
  const knownWeight = weightOf(known, end);
  for (let at = 0; at < portionCount; at++) {
    const portion = portionAt(first, at);
    portion.share = weightOf(portion.start, portion.end) / knownWeight;
  }
  return first;
}
