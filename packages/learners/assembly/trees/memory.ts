// Where the kernel keeps its arrays. Each is an address; the host reads and writes those that are exported.
// The memory never grows. Room is reserved from its start upwards, and borrowed from its end downwards.
import { outOfRoom } from "./host";

export const HISTOGRAM_SLOTS = 1 << 16;
export const MAX_DIGIT_BITS = 11;
/** So few ranks have a bit each in one number. */
export const FEW_RANKS = 64;

/** i32; all 0 between searches. It and `digitStarts` never move. The compiler's own data lies below. */
export const histogram: usize = 1 << 14;
export const digitStarts: usize = histogram + 4 * HISTOGRAM_SLOTS;

/** An attribute that a tree may test. */
@unmanaged
export class Input {
  /** How many ranks or labels it has. */
  codeCount: i32;
  /** i32 for each row. */
  codes: usize;
  /** The same as bytes, for few ranks; else 0. */
  byteCodes: usize;
  /** Those of the whole table, while `codes` are those of a block. */
  storedCodes: usize;
  /** A byte for each rank: how many ranks after it are too close for a threshold between them. */
  reaches: usize;
  maxReach: i32;
  /** Its position in the data set. */
  attribute: i32;
  /** u16 for each rank: a stretch of rows of which one has it. That takes half the room of a row's number. */
  stretchOfRank: usize;
  /** A bit for each rank that a training row has; 0 until it is needed. */
  occurs: usize;
  isNominal: bool;
  /** Whether a value is missing in any stored row, and in a training row. */
  storesMissing: bool;
  hasMissing: bool;
}

const INPUT_BYTES = 40;

export let rowCount = 0;
export let classCount = 0;
export let inputCount = 0;
/** f64: n log2 n. */
export let nLogN: usize = 0;
/** i32 for each row of the table. */
export let classOfRow: usize = 0;
/** i32 for each row of the nodes at hand: its number, and its weight. */
export let rows: usize = 0;
export let weights: usize = 0;
/** i32 for each row of one node: its column; its weight shifted above that; and two arrays for sorting. */
export let columns: usize = 0;
export let payloads: usize = 0;
export let keys: usize = 0;
export let spareKeys: usize = 0;
/** i32 for each class that occurs at the node: which it is, its weight, and its weight below the threshold. */
export let classOfColumn: usize = 0;
export let totals: usize = 0;
export let sums: usize = 0;
/** i32 for each class. */
export let columnOfClass: usize = 0;
let inputs: usize = 0;

let reserved: usize = 0;
let kept: usize = 0;
export let borrowed: usize = 0;

export function reserve(bytes: i64): usize {
  const address = reserved;
  const padded = (bytes + 7) & ~7;
  if (padded > <i64>(borrowed - reserved)) outOfRoom();
  reserved += <usize>padded;
  return address;
}

export function borrow(bytes: usize): usize {
  if (bytes > borrowed - reserved) outOfRoom();
  borrowed -= bytes;
  return borrowed;
}

/** Gives back all that was borrowed since `borrowed` was `mark`. */
export function giveBack(mark: usize): void {
  borrowed = mark;
}

export function keepReserved(): void {
  kept = reserved;
}

/** Forgets all that was borrowed, and all that was reserved since `keepReserved`. */
export function releaseReserved(): void {
  reserved = kept;
  borrowed = (<usize>memory.size()) << 16;
}

/** For when a search was broken off. */
export function clearHistogram(): void {
  memory.fill(histogram, 0, 4 * HISTOGRAM_SLOTS);
}

/** Forgets all that was reserved. */
export function layOut(rowTotal: i32, classTotal: i32, inputTotal: i32, tableSize: i32): void {
  rowCount = rowTotal;
  classCount = classTotal;
  inputCount = inputTotal;
  kept = digitStarts + (4 << MAX_DIGIT_BITS);
  releaseReserved();
  nLogN = reserve(8 * tableSize);
  inputs = reserve(INPUT_BYTES * inputCount);
  classOfRow = reserve(4 * rowCount);
  rows = reserve(4 * rowCount);
  weights = reserve(4 * rowCount);
  columns = reserve(4 * rowCount);
  payloads = reserve(4 * rowCount);
  keys = reserve(4 * rowCount);
  spareKeys = reserve(4 * rowCount);
  classOfColumn = reserve(4 * classCount);
  totals = reserve(4 * classCount);
  sums = reserve(4 * classCount);
  columnOfClass = reserve(4 * classCount);
  memory.fill(columnOfClass, 0, 4 * classCount);
}

export function setClassOfRow(address: usize): void {
  classOfRow = address;
}

export function inputAt(number: i32): Input {
  return changetype<Input>(inputs + INPUT_BYTES * number);
}

export function get(array: usize, at: i32): i32 {
  return load<i32>(array + ((<usize>at) << 2));
}

export function set(array: usize, at: i32, value: i32): void {
  store<i32>(array + ((<usize>at) << 2), value);
}

export function getFloat(array: usize, at: i32): f64 {
  return load<f64>(array + ((<usize>at) << 3));
}

export function setFloat(array: usize, at: i32, value: f64): void {
  store<f64>(array + ((<usize>at) << 3), value);
}

export function bitsFor(value: i32): i32 {
  return 32 - clz(value);
}
