// The rows of the nodes on the current path, with their weights. A node's rows are divided in place. Only rows that
// lack the tested value need room, because each branch gets a fraction of them. src/trees/core/row-stack.ts says more.
import { enlarge, get, getFloat, List, reserveArray, set, setFloat } from "./memory";
import { codeOf, pairs, payloadOf, sortRows } from "./sort";
import { codeAt, denseOf, Input, MISSING, rowCount } from "./table";

/** The rows for one branch: its own, and `share` of each row in [sharedStart, sharedEnd). */
@unmanaged
export class Portion {
  share: f64;
  start: i32;
  end: i32;
  /** While these rows are in use, everything from here on may be overwritten. */
  free: i32;
  outcome: i32;
  sharedStart: i32;
  sharedEnd: i32;
  /** For a tree that is grown here. It is wider than it need be, so that the next `share` is aligned. */
  depth: i64;
}

/** An i32 and an f64 for each position. */
export let rows: usize = 0;
export let weights: usize = 0;
export let capacity = 0;
/** `divide` adds to it. */
export let portions = changetype<List>(0);
/** Up to here all weights are whole numbers. */
let wholeEnd = 0;
let spareRows: usize = 0;
let spareWeights: usize = 0;

export function layOutStack(): void {
  capacity = rowCount;
  rows = reserveArray(rowCount, 4);
  weights = reserveArray(rowCount, 8);
  spareRows = reserveArray(rowCount, 4);
  spareWeights = reserveArray(rowCount, 8);
  portions = List.of(offsetof<Portion>());
}

/** Starts afresh, once the host has put each row's weight in `weights`. Returns how many are above 0. */
export function loadRows(): i32 {
  const list = rows,
    listWeights = weights;
  let end = 0;
  for (let row = 0, count = rowCount; row < count; row++) {
    const weight = getFloat(listWeights, row);
    set(list, end, row);
    setFloat(listWeights, end, weight);
    end += <i32>(weight > 0);
  }
  wholeEnd = 0;
  if (areWhole(0, end)) wholeEnd = end;
  return end;
}

/** It looks from the end, which is where shared rows are put. */
export function areWhole(start: i32, end: i32): bool {
  if (end <= wholeEnd) return true;
  const listWeights = weights;
  while (end > start && getFloat(listWeights, end - 1) === floor(getFloat(listWeights, end - 1))) end--;
  return end === start;
}

/** Copies positions [start, end) to `to`, with a share of their weights. Returns where the copies end. */
export function copyRows(start: i32, end: i32, share: f64, to: i32): i32 {
  if (to + end - start > capacity) {
    capacity = 2 * (to + end - start);
    rows = enlarge(rows, to, capacity, 4);
    weights = enlarge(weights, to, capacity, 8);
  }
  const list = rows,
    listWeights = weights;
  for (let at = start; at < end; at++, to++) {
    set(list, to, get(list, at));
    setFloat(listWeights, to, getFloat(listWeights, at) * share);
  }
  return to;
}

function restore(start: i32, count: i32): void {
  const list = rows + 4 * start,
    listWeights = weights + 8 * start,
    aside = spareRows,
    asideWeights = spareWeights;
  let at = 0;
  for (; at + 4 <= count; at += 4) {
    v128.store(list + 4 * at, v128.load(aside + 4 * at));
    v128.store(listWeights + 8 * at, v128.load(asideWeights + 8 * at));
    v128.store(listWeights + 8 * at, v128.load(asideWeights + 8 * at, 16), 16);
  }
  for (; at < count; at++) {
    set(list, at, get(aside, at));
    setFloat(listWeights, at, getFloat(asideWeights, at));
  }
}

/** Puts the rows whose code is at most `cut` first, and returns where they end. Order is kept, which suits caches. */
function moveForward(input: Input, start: i32, end: i32, cut: i32): i32 {
  const list = rows,
    listWeights = weights,
    aside = spareRows,
    asideWeights = spareWeights,
    codes = input.codes,
    stride = input.stride,
    mask = input.mask;
  let kept = start;
  // Each row is written to both sides and one of them advances, since a branch here could not be predicted.
  for (let at = start; at < end; at++) {
    const row = get(list, at);
    const weight = getFloat(listWeights, at);
    set(list, kept, row);
    setFloat(listWeights, kept, weight);
    set(aside, at - kept, row);
    setFloat(asideWeights, at - kept, weight);
    kept += <i32>(codeAt(codes, stride, mask, row) <= cut);
  }
  restore(kept, end - kept);
  return kept;
}

function weightOf(start: i32, end: i32): f64 {
  const listWeights = weights;
  let weight: f64 = 0;
  for (let at = start; at < end; at++) weight += getFloat(listWeights, at);
  return weight;
}

export function addPortion(start: i32, end: i32, free: i32, outcome: i32, sharedStart: i32, sharedEnd: i32): void {
  if (start === end) return;
  const portion = changetype<Portion>(portions.add(1));
  portion.share = sharedStart === sharedEnd ? 1 : weightOf(start, end);
  portion.start = start;
  portion.end = end;
  portion.free = free;
  portion.outcome = outcome;
  portion.sharedStart = sharedStart;
  portion.sharedEnd = sharedEnd;
}

export function portionAt(index: i32): Portion {
  return changetype<Portion>(portions.at(index));
}

/** Returns where the rows that lack the value end. */
function divideByLabel(input: Input, start: i32, end: i32, free: i32): i32 {
  const count = end - start;
  sortRows(input, input.codes, rows + 4 * start, count, start, 1);
  const sorted = pairs;
  for (let at = 0; at < count; at++) {
    const position = <i32>payloadOf(sorted + 8 * at);
    set(spareRows, at, get(rows, position));
    setFloat(spareWeights, at, getFloat(weights, position));
  }
  restore(start, count);
  let missing = 0;
  while (missing < count && codeOf(sorted + 8 * missing) === MISSING) missing++;
  for (let from = count, to = count; to > missing; to = from) {
    const code = codeOf(sorted + 8 * --from);
    while (from > missing && codeOf(sorted + 8 * (from - 1)) === code) from--;
    addPortion(start + from, start + to, free, code - 1, start, start + missing);
  }
  return start + missing;
}

/**
 * Adds a portion for each outcome that occurs, the highest first. `cut` is the highest code that takes the first of two
 * branches, or 0 for a branch per label. Rows that lack the value are shared in proportion to the weight of the others.
 */
export function divide(tested: Input, cut: i32, hasMissing: bool, start: i32, end: i32, free: i32): void {
  const input = denseOf(tested);
  const first = portions.length;
  let known = start;
  if (cut === 0) known = divideByLabel(input, start, end, free);
  else {
    const middle = moveForward(input, start, end, cut);
    if (hasMissing) known = moveForward(input, start, middle, MISSING);
    addPortion(middle, end, free, 1, start, known);
    addPortion(known, middle, free, 0, start, known);
  }
  if (known === start) return;
  let knownWeight: f64 = 0;
  for (let at = first; at < portions.length; at++) knownWeight += portionAt(at).share;
  for (let at = first; at < portions.length; at++) portionAt(at).share /= knownWeight;
}
