// One input against the target at one node: cells in ascending order of code, each a pair of a code and the address of
// an entry like those of the sample. Several cells may have the same code. Rows that lack the value are left out.
import { codesAtNode, searchedRows } from "./block";
import { addFloat, get, getFloat, HISTOGRAM, MARKS, MAX_SLOTS, reserveArray, set, setFloat } from "./memory";
import { classCount, ENTRY_BYTES, entries, sample, totals } from "./sample";
import { codeOf, pairs, payloadOf, setPair, sortPairs, sortRows } from "./sort";
import { codeAt, denseOf, Input, MISSING, rowCount } from "./table";

/** A histogram beats sorting while it has at most this many slots per row. */
const SLOTS_PER_ROW = 48;

/** The addresses of the first cell, and of the end. */
export let cells: usize = 0;
export let cellsEnd: usize = 0;
/** Whether a row at the node lacks the value. */
export let hasMissing = false;
/** The sums over all cells: as in the sample, less the rows that lack the value. */
export let knownWeight: f64 = 0;
export let knownAmount: f64 = 0;
export let knownTotals: usize = 0;

/** For cells that stand for several rows. */
let ownEntries: usize = 0;
let ownTotals: usize = 0;
/** For each row of the table, its position in the sample. Stale for other rows, which `gatherListed` detects. */
let positionOfRow: usize = 0;
let indexedFocus = 0;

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

export function hasOneCode(): bool {
  return cells === cellsEnd || codeOf(cells) === codeOf(cellsEnd - 8);
}

function addSums(slot: i32, sums: v128): void {
  store<u8>(slot, 1, MARKS);
  v128.store(16 * slot, f64x2.add(v128.load(16 * slot, HISTOGRAM), sums), HISTOGRAM);
}

function addWeight(codes: usize, stride: usize, mask: i32, width: i32, rowAndColumn: u64, weight: f64): void {
  const slot = codeAt(codes, stride, mask, <i32>(rowAndColumn >> 32)) * width + <i32>rowAndColumn;
  store<u8>(slot, 1, MARKS);
  store<f64>(16 * slot, load<f64>(16 * slot, HISTOGRAM) + weight, HISTOGRAM);
}

/** Both fills take four rows at a time, since a third of V8's loop would be spent on going round. Here a slot is a code. */
function fillSums(codes: usize, stride: usize, mask: i32): void {
  const end = searchedRows + 4 * sample.size;
  let row = searchedRows;
  let entry = entries;
  for (; row + 12 < end; row += 16, entry += 4 * ENTRY_BYTES) {
    inline.always(addSums(codeAt(codes, stride, mask, load<i32>(row)), v128.load(entry)));
    inline.always(addSums(codeAt(codes, stride, mask, load<i32>(row, 4)), v128.load(entry, 16)));
    inline.always(addSums(codeAt(codes, stride, mask, load<i32>(row, 8)), v128.load(entry, 32)));
    inline.always(addSums(codeAt(codes, stride, mask, load<i32>(row, 12)), v128.load(entry, 48)));
  }
  for (; row < end; row += 4, entry += ENTRY_BYTES) {
    inline.always(addSums(codeAt(codes, stride, mask, load<i32>(row)), v128.load(entry)));
  }
}

/** Here each code has `width` slots, one for each column. */
function fillColumns(codes: usize, stride: usize, mask: i32, width: i32): void {
  const end = entries + ENTRY_BYTES * sample.size;
  let entry = entries;
  for (; entry + 48 < end; entry += 4 * ENTRY_BYTES) {
    inline.always(addWeight(codes, stride, mask, width, load<u64>(entry, 8), load<f64>(entry)));
    inline.always(addWeight(codes, stride, mask, width, load<u64>(entry, 24), load<f64>(entry, 16)));
    inline.always(addWeight(codes, stride, mask, width, load<u64>(entry, 40), load<f64>(entry, 32)));
    inline.always(addWeight(codes, stride, mask, width, load<u64>(entry, 56), load<f64>(entry, 48)));
  }
  for (; entry < end; entry += ENTRY_BYTES) {
    inline.always(addWeight(codes, stride, mask, width, load<u64>(entry, 8), load<f64>(entry)));
  }
}

/** A bit for each of sixteen marks, which it clears. */
function takeMarks(first: i32): u64 {
  const bits = i8x16.bitmask(i16x8.shl(v128.load(first, MARKS), 7));
  v128.store(first, i32x4.splat(0), MARKS);
  return <u64>bits;
}

/** This and the next three return the number of cells. It goes straight from one used slot to the next. */
function listHistogram(slotCount: i32, columnBits: i32): i32 {
  const columnMask = (1 << columnBits) - 1;
  let cell = pairs;
  for (let first = 0, entry = ownEntries; first < slotCount; first += 64) {
    let used = inline.always(
      takeMarks(first) | (takeMarks(first + 16) << 16) | (takeMarks(first + 32) << 32) | (takeMarks(first + 48) << 48),
    );
    for (; used !== 0; used &= used - 1, cell += 8, entry += ENTRY_BYTES) {
      const slot = first + <i32>ctz(used);
      store<u64>(entry, load<u64>(16 * slot, HISTOGRAM));
      // The slot has an amount or a column, and the other is 0.
      store<u64>(entry, load<u64>(16 * slot, HISTOGRAM + 8) | <u64>(slot & columnMask), 8);
      v128.store(16 * slot, i32x4.splat(0), HISTOGRAM);
      setPair(cell, slot >> columnBits, entry);
    }
  }
  return <i32>((cell - pairs) >> 3);
}

/** Those of a sparse input's listed rows that are at the node. */
function gatherListed(input: Input): i32 {
  const list = sample.rows,
    size = sample.size,
    positions = positionOfRow,
    listed = input.listed;
  if (indexedFocus !== sample.focusCount) for (let at = 0; at < size; at++) set(positions, get(list, at), at);
  indexedFocus = sample.focusCount;
  let count = 0;
  for (let at = 0, end = input.listedCount; at < end; at++) {
    const position = get(positions, get(listed, at));
    if (<u32>position >= <u32>size || get(list, position) !== get(listed, at)) continue;
    setPair(pairs + 8 * count++, get(input.codes, at), entries + ENTRY_BYTES * position);
  }
  return count;
}

/** The node's rows that lack a dense input's common code. It writes a cell before it knows whether to keep it. */
function gatherUncommon(input: Input): i32 {
  const codes = codesAtNode(input),
    stride = input.stride,
    mask = input.mask,
    common = input.commonCode,
    list = pairs,
    end = searchedRows + 4 * sample.size;
  let count = 0;
  for (let row = searchedRows, entry = entries; row < end; row += 4, entry += ENTRY_BYTES) {
    const code = codeAt(codes, stride, mask, load<i32>(row));
    setPair(list + 8 * count, code, entry);
    count += <i32>(code !== common);
  }
  return count;
}

/** Adds to the gathered cells those of the common code, which hold what is left of the node's sums, and sorts them. */
function addCommon(input: Input, count: i32): i32 {
  const common = ownEntries,
    end = pairs + 8 * count;
  let commonEnd = common + ENTRY_BYTES;
  if (sample.isSummed) {
    let sums = f64x2(sample.weight, sample.amount);
    for (let cell = pairs; cell < end; cell += 8) sums = f64x2.sub(sums, v128.load(payloadOf(cell)));
    v128.store(common, sums);
  } else {
    commonEnd = common + ENTRY_BYTES * sample.columnCount;
    for (let column = 0; column < sample.columnCount; column++) {
      v128.store(common + ENTRY_BYTES * column, i64x2(load<i64>(totals + 8 * column), column));
    }
    for (let cell = pairs; cell < end; cell += 8) addFloat(common, 2 * columnOf(cell), -weightOf(cell));
  }
  for (let entry = common; entry < commonEnd; entry += ENTRY_BYTES) {
    if (load<f64>(entry) > 1e-12 * sample.weight) setPair(pairs + 8 * count++, input.commonCode, entry);
  }
  if (pairs < end) sortPairs(count, input.codeCount);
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
  const dense = denseOf(input);
  const codes = dense === input ? codesAtNode(input) : dense.codes;
  sortRows(dense, codes, dense === input ? searchedRows : sample.rows, sample.size, entries, ENTRY_BYTES);
  leaveOutMissing(sample.size);
}

/** Fills the cells, in time linear in the number of rows, or in a sparse input's entries. */
export function tabulate(input: Input): void {
  if (input.commonCode >= 0) {
    leaveOutMissing(addCommon(input, input.listed === 0 ? gatherUncommon(input) : gatherListed(input)));
    return;
  }
  const columnBits = sample.isSummed ? 0 : 32 - clz(sample.columnCount - 1);
  const slotCount = (<i64>(input.codeCount + 1)) << columnBits;
  if (slotCount > min(MAX_SLOTS, SLOTS_PER_ROW * sample.size)) {
    tabulateRows(input);
    return;
  }
  if (sample.isSummed) fillSums(codesAtNode(input), input.stride, input.mask);
  else fillColumns(codesAtNode(input), input.stride, input.mask, 1 << columnBits);
  leaveOutMissing(listHistogram(<i32>slotCount, columnBits));
}
