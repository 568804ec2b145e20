// The best threshold by entropy, where weights are whole and no value is missing. All sums are then positions in the
// table of n log n, and a row's rank, weight and class fit in one number to sort.
// The plain version is `SplitSearch.bestCut`. Globals are copied to constants, which stay in registers.
import {
  bitsFor,
  classOfColumn,
  classOfRow,
  columnOfClass,
  freight,
  get,
  HISTOGRAM_SLOTS,
  histogram,
  Input,
  keys,
  nLogN,
  set,
  sums,
  totals,
} from "./memory";
import { sortKeys } from "./sort";

/** A histogram beats sorting while it has at most this many slots per row. */
const SLOTS_PER_ROW = 4;

// The node at hand.
let nodeRows: usize = 0;
let size = 0;
export let columnCount = 0;
export let total = 0;
let columnBits = 0;
let freightBits = 0;
let nodeTerms: f64 = 0;

// The threshold that `findCut` found: the ranks on either side, and the weight below.
export let bestGain: f64 = 0;
export let bestLow = 0;
export let bestHigh = 0;
export let bestWeight = 0;

function term(table: usize, n: i32): f64 {
  return load<f64>(table + ((<usize>n) << 3));
}

/** Turns to these rows. `columnOfClass` holds one more than a class's column, and 0 between calls. */
export function focus(list: usize, nodeWeights: usize, count: i32): void {
  nodeRows = list;
  size = count;
  let columns = 0;
  for (let at = 0; at < count; at++) {
    const label = get(classOfRow, get(nodeRows, at));
    if (get(columnOfClass, label) === 0) {
      set(classOfColumn, columns, label);
      set(totals, columns, 0);
      set(columnOfClass, label, ++columns);
    }
    const column = get(columnOfClass, label) - 1;
    set(freight, at, column);
    set(totals, column, get(totals, column) + get(nodeWeights, at));
  }
  columnCount = columns;
  total = 0;
  nodeTerms = 0;
  for (let column = 0; column < columns; column++) {
    set(columnOfClass, get(classOfColumn, column), 0);
    total += get(totals, column);
    nodeTerms += term(nLogN, get(totals, column));
  }
  if (columns > 1) packFreight(nodeWeights);
}

function packFreight(nodeWeights: usize): void {
  const list = freight,
    count = size,
    shift = bitsFor(columnCount - 1);
  let used = 0;
  for (let at = 0; at < count; at++) {
    const packed = (get(nodeWeights, at) << shift) | get(list, at);
    set(list, at, packed);
    used |= packed;
  }
  columnBits = shift;
  freightBits = bitsFor(used);
}

/** A rank's reach, a byte, is the number of ranks after it that are too close for a threshold between them. */
function areApart(low: i32, high: i32, reaches: usize, mostReach: i32): bool {
  return high - low > mostReach || high - low > <i32>load<u8>(reaches + low);
}

function keep(score: f64, low: i32, high: i32, weight: i32): void {
  bestGain = score - (nodeTerms - term(nLogN, total));
  bestLow = low;
  bestHigh = high;
  bestWeight = weight;
}

function fillHistogram(codes: usize): void {
  const list = nodeRows,
    packed = freight,
    count = size,
    columns = columnCount,
    shift = columnBits;
  const mask = (1 << shift) - 1;
  for (let at = 0; at < count; at++) {
    const item = get(packed, at);
    const slot = get(codes, get(list, at)) * columns + (item & mask);
    set(histogram, slot, get(histogram, slot) + (item >> shift));
  }
}

/** It ends at the last rank that occurs, and leaves the histogram clear. */
function scanHistogram(least: i32, tolerance: f64, reaches: usize, mostReach: i32): i32 {
  const table = nLogN,
    below = sums,
    whole = totals,
    columns = columnCount,
    all = total;
  let candidates = 0;
  let toBeat = -Infinity;
  // The threshold after the last rank that occurred, which waits to learn the next.
  let score: f64 = 0;
  let low = 0;
  for (let code = 0, slots = histogram, weight = 0; weight < all; code++, slots += 4 * columns) {
    let added = 0;
    for (let column = 0; column < columns; column++) added += get(slots, column);
    if (added === 0) continue;
    if (weight >= least && all - weight >= least && areApart(low, code, reaches, mostReach)) {
      candidates++;
      if (score > toBeat) {
        toBeat = score + tolerance;
        keep(score, low, code, weight);
      }
    }
    weight += added;
    low = code;
    score = -term(table, weight) - term(table, all - weight);
    for (let column = 0; column < columns; column++) {
      const sum = get(below, column) + get(slots, column);
      set(slots, column, 0);
      set(below, column, sum);
      score += term(table, sum) + term(table, get(whole, column) - sum);
    }
  }
  return candidates;
}

/** Returns the bits in which the ranks differ. */
function gatherKeys(codes: usize): i32 {
  const list = nodeRows,
    packed = freight,
    gathered = keys,
    count = size,
    shift = freightBits;
  const first = get(codes, get(list, 0));
  let varying = 0;
  for (let at = 0; at < count; at++) {
    const code = get(codes, get(list, at));
    set(gathered, at, (code << shift) | get(packed, at));
    varying |= code ^ first;
  }
  return varying;
}

function scanSorted(sorted: usize, least: i32, tolerance: f64, reaches: usize, mostReach: i32): i32 {
  const table = nLogN,
    below = sums,
    whole = totals,
    all = total,
    weightShift = columnBits,
    rankShift = freightBits;
  const columnMask = (1 << weightShift) - 1;
  const freightMask = (1 << rankShift) - 1;
  let candidates = 0;
  let toBeat = -Infinity;
  let terms = nodeTerms;
  for (let at = 0, weight = 0; ; at++) {
    const key = get(sorted, at);
    const added = (key & freightMask) >> weightShift;
    weight += added;
    if (all - weight < least) break;
    const column = key & columnMask;
    const left = get(below, column);
    const right = get(whole, column) - left;
    set(below, column, left + added);
    terms += term(table, left + added) - term(table, left) + (term(table, right - added) - term(table, right));
    const low = key >> rankShift;
    const high = get(sorted, at + 1) >> rankShift;
    if (low === high || weight < least || !areApart(low, high, reaches, mostReach)) continue;
    candidates++;
    const score = terms - term(table, weight) - term(table, all - weight);
    if (score > toBeat) {
      toBeat = score + tolerance;
      keep(score, low, high, weight);
    }
  }
  return candidates;
}

/**
 * Searches an input at a node of several classes. Each side must weigh `least`, which is at least 1, and a later
 * threshold must win by more than `tolerance`. `mostReach` is the input's, or 0 to allow a threshold between any two
 * ranks. Returns how many were allowed.
 */
export function findCut(input: Input, least: i32, tolerance: f64, mostReach: i32): i32 {
  const codes = input.codes,
    reaches = input.reaches;
  for (let column = 0; column < columnCount; column++) set(sums, column, 0);
  if (<i64>input.codeCount * columnCount <= min(HISTOGRAM_SLOTS, SLOTS_PER_ROW * size)) {
    fillHistogram(codes);
    return scanHistogram(least, tolerance, reaches, mostReach);
  }
  const varying = gatherKeys(codes);
  if (varying === 0) return 0;
  return scanSorted(sortKeys(size, freightBits, bitsFor(varying)), least, tolerance, reaches, mostReach);
}
