// Where the kernel keeps its arrays. Each is an address; the host reads and writes those that are exported.

export const HISTOGRAM_SLOTS = 1 << 16;
export const WIDEST_DIGIT = 11;

/** i32; all 0 between searches. It and `digitStarts` never move. */
export const histogram: usize = 1024;
export const digitStarts: usize = histogram + 4 * HISTOGRAM_SLOTS;

export let rowCount = 0;
export let classCount = 0;
/** f64: n log2 n. */
export let nLogN: usize = 0;
/** i32 for each input: how many ranks it has; the addresses of its rank for each row and of its reaches; its most reach. */
export let inputTable: usize = 0;
/** i32 for each row of the table. */
export let classOfRow: usize = 0;
/** i32 for each row of the nodes at hand: its number, and its weight. */
export let rows: usize = 0;
export let weights: usize = 0;
/** i32 for each row of one node: its weight shifted above its column; and two arrays for sorting. */
export let freight: usize = 0;
export let keys: usize = 0;
export let spareKeys: usize = 0;
/** i32 for each class that occurs at the node: which it is, its weight, and its weight below the threshold. */
export let classOfColumn: usize = 0;
export let totals: usize = 0;
export let sums: usize = 0;
/** i32 for each class. */
export let columnOfClass: usize = 0;

let top: usize = 0;

/** It does not grow the memory: the host does, once it has reserved all. */
export function reserve(bytes: usize): usize {
  const address = top;
  top += (bytes + 7) & ~7;
  return address;
}

/** Forgets all that was reserved. */
export function layOut(rowTotal: i32, classTotal: i32, inputCount: i32, tableSize: i32): void {
  rowCount = rowTotal;
  classCount = classTotal;
  top = digitStarts + (4 << WIDEST_DIGIT);
  nLogN = reserve(8 * tableSize);
  inputTable = reserve(16 * inputCount);
  classOfRow = reserve(4 * rowCount);
  rows = reserve(4 * rowCount);
  weights = reserve(4 * rowCount);
  freight = reserve(4 * rowCount);
  keys = reserve(4 * rowCount);
  spareKeys = reserve(4 * rowCount);
  classOfColumn = reserve(4 * classCount);
  totals = reserve(4 * classCount);
  sums = reserve(4 * classCount);
  columnOfClass = reserve(4 * classCount);
}

export function get(array: usize, at: i32): i32 {
  return load<i32>(array + ((<usize>at) << 2));
}

export function set(array: usize, at: i32, value: i32): void {
  store<i32>(array + ((<usize>at) << 2), value);
}

export function bitsFor(most: i32): i32 {
  return 32 - clz(most);
}
