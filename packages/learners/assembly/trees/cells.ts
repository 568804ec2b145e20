// One input against the target at one node: cells in ascending order of code, each a pair of a code and the address of
// an entry like those of the sample. Several cells may have the same code. Rows that lack the value are left out.
import { addFloat, get, getFloat, reserveArray, set, setFloat } from "./memory";
import { classCount, ENTRY_BYTES, entries, sample, totals } from "./sample";
import { codeOf, pairs, payloadOf, setPair, sortPairs, sortRows } from "./sort";
import { codeAt, denseOf, Input, MISSING, rowCount } from "./table";

/** A histogram beats sorting while it has at most this many slots per row. */
const SLOTS_PER_ROW = 3;
/** Beyond this a histogram falls out of the processor's cache. */
const MAX_SLOTS = 1 << 17;
/** A column's slot is only a weight. That leaves room in the histogram for a byte that marks each code that occurs. */
const CODE_MARKS = 8 * MAX_SLOTS;

/** The addresses of the first cell, and of the end. */
export let cells: usize = 0;
export let cellsEnd: usize = 0;
/** Whether a row at the node lacks the value. */
export let hasMissing = false;
/** The sums over all cells: as in the sample, less the rows that lack the value. */
export let knownWeight: f64 = 0;
export let knownAmount: f64 = 0;
export let knownTotals: usize = 0;

/** All 0 between calls. It stays where it is from fit to fit. */
let histogram: usize = 0;
/** For cells that stand for several rows. */
let ownEntries: usize = 0;
let ownTotals: usize = 0;
/** For each row of the table, its position in the sample. Stale for other rows, which `gatherSparse` detects. */
let positionOfRow: usize = 0;
let indexedFocus = 0;

export function layOutHistogram(): void {
  histogram = reserveArray(MAX_SLOTS, ENTRY_BYTES);
}

export function layOutCells(): void {
  ownEntries = reserveArray(min(rowCount, MAX_SLOTS) + classCount + 1, ENTRY_BYTES);
  ownTotals = reserveArray(classCount + 1, 8);
  positionOfRow = reserveArray(rowCount, 4);
}

export function weightOf(cell: usize): f64 {
  return load<f64>(payloadOf(cell));
}

export function amountOf(cell: usize): f64 {
  return load<f64>(payloadOf(cell), 8);
}

export function columnOf(cell: usize): i32 {
  return load<i32>(payloadOf(cell), 8);
}

/** Where the run of cells that have this one's code ends. */
export function endOfRun(cell: usize): usize {
  const code = codeOf(cell);
  while (cell < cellsEnd && codeOf(cell) === code) cell += 8;
  return cell;
}

/** These three return the number of cells. This and the next write a cell before they know whether to keep it. */
function binSums(input: Input): i32 {
  const list = sample.rows,
    size = sample.size,
    codes = input.codes,
    stride = input.stride,
    mask = input.mask,
    slots = histogram,
    first = entries;
  for (let at = 0; at < size; at++) {
    const slot = slots + ENTRY_BYTES * codeAt(codes, stride, mask, get(list, at));
    v128.store(slot, f64x2.add(v128.load(slot), v128.load(first + ENTRY_BYTES * at)));
  }
  const listed = pairs,
    own = ownEntries,
    codeCount = input.codeCount;
  let count = 0;
  for (let code = 0; code <= codeCount; code++) {
    const sums = v128.load(slots + ENTRY_BYTES * code);
    v128.store(slots + ENTRY_BYTES * code, f64x2.splat(0));
    v128.store(own + ENTRY_BYTES * count, sums);
    setPair(listed + 8 * count, code, own + ENTRY_BYTES * count);
    count += <i32>(f64x2.extract_lane(sums, 0) > 0);
  }
  return count;
}

function binColumns(input: Input): i32 {
  const list = sample.rows,
    size = sample.size,
    columnCount = sample.columnCount,
    codes = input.codes,
    stride = input.stride,
    mask = input.mask,
    slots = histogram,
    first = entries;
  for (let entry = first, row = list, end = list + 4 * size; row < end; row += 4, entry += ENTRY_BYTES) {
    const code = codeAt(codes, stride, mask, load<i32>(row));
    addFloat(slots, code * columnCount + load<i32>(entry, 8), load<f64>(entry));
    store<u8>(slots + code, 1, CODE_MARKS);
  }
  const listed = pairs,
    own = ownEntries;
  let count = 0;
  for (let code = 0, codeCount = input.codeCount; code <= codeCount; code++) {
    if (load<u8>(slots + code, CODE_MARKS) === 0) continue;
    store<u8>(slots + code, 0, CODE_MARKS);
    for (let column = 0, slot = slots + 8 * code * columnCount; column < columnCount; column++, slot += 8) {
      const bits = load<u64>(slot);
      const entry = own + ENTRY_BYTES * count;
      store<u64>(slot, 0);
      store<u64>(entry, bits);
      store<i32>(entry, column, 8);
      setPair(listed + 8 * count, code, entry);
      count += <i32>(bits !== 0);
    }
  }
  return count;
}

/** It reads the listed rows alone. The rows that hold 0 are what is left of the node's sums. */
function gatherSparse(input: Input): i32 {
  const list = sample.rows,
    size = sample.size,
    positions = positionOfRow,
    listed = input.listed,
    zeros = ownEntries,
    isSummed = sample.isSummed;
  if (indexedFocus !== sample.focusCount) for (let at = 0; at < size; at++) set(positions, get(list, at), at);
  indexedFocus = sample.focusCount;
  let count = 0;
  for (let at = 0, end = input.listedCount; at < end; at++) {
    const position = get(positions, get(listed, at));
    if (<u32>position >= <u32>size || get(list, position) !== get(listed, at)) continue;
    setPair(pairs + 8 * count++, get(input.codes, at), entries + ENTRY_BYTES * position);
  }
  const zeroCount = isSummed ? 1 : sample.columnCount;
  for (let column = 0; column < zeroCount; column++) {
    const sums = isSummed ? f64x2(sample.weight, sample.amount) : i64x2(load<i64>(totals + 8 * column), column);
    v128.store(zeros + ENTRY_BYTES * column, sums);
  }
  for (let cell = pairs; cell < pairs + 8 * count; cell += 8) {
    if (isSummed) v128.store(zeros, f64x2.sub(v128.load(zeros), v128.load(payloadOf(cell))));
    else addFloat(zeros, 2 * columnOf(cell), -weightOf(cell));
  }
  for (let entry = zeros; entry < zeros + ENTRY_BYTES * zeroCount; entry += ENTRY_BYTES) {
    if (load<f64>(entry) > 1e-12 * sample.weight) setPair(pairs + 8 * count++, input.zeroCode, entry);
  }
  if (count > 1) sortPairs(count, input.codeCount);
  return count;
}

function leaveOutMissing(count: i32): void {
  cells = pairs;
  cellsEnd = cells + 8 * count;
  knownWeight = sample.weight;
  knownAmount = sample.amount;
  knownTotals = totals;
  hasMissing = count > 0 && codeOf(cells) === MISSING;
  if (!hasMissing) return;
  knownTotals = ownTotals;
  for (let column = 0; column < sample.columnCount; column++) setFloat(ownTotals, column, getFloat(totals, column));
  for (const end = endOfRun(cells); cells < end; cells += 8) {
    knownWeight -= weightOf(cells);
    if (sample.isSummed) knownAmount -= amountOf(cells);
    else addFloat(ownTotals, columnOf(cells), -weightOf(cells));
  }
}

/** Fills the cells with one for each row. */
export function tabulateRows(input: Input): void {
  sortRows(denseOf(input), sample.rows, sample.size, entries, ENTRY_BYTES);
  leaveOutMissing(sample.size);
}

/** Fills the cells, in time linear in the number of rows, or in a sparse input's entries. */
export function tabulate(input: Input): void {
  const slots = <i64>(input.codeCount + 1) * (sample.isSummed ? 1 : sample.columnCount);
  if (input.listed !== 0) leaveOutMissing(gatherSparse(input));
  else if (slots > min(MAX_SLOTS, SLOTS_PER_ROW * sample.size)) tabulateRows(input);
  else leaveOutMissing(sample.isSummed ? binSums(input) : binColumns(input));
}
