// Arrays are addresses here. Loops copy globals to constants, which stay in registers.
import { reserve } from "../env";

export const TABLE_SIZE = 1 << 20;
/** Beyond this a histogram falls out of the processor's cache. */
export const MAX_SLOTS = 1 << 17;

// These stay from fit to fit, at addresses that cost a loop no register.
/** n log2 n, as f64. */
export const N_LOG_N: usize = 1 << 20;
/** A histogram's slots of 16 bytes, and a byte for each that marks it as used. All 0 between calls. */
export const HISTOGRAM: usize = N_LOG_N + 8 * TABLE_SIZE;
export const MARKS: usize = HISTOGRAM + 16 * MAX_SLOTS;

/** It must be the first reservation, which starts below `N_LOG_N`. */
export function layOutLasting(): void {
  reserve(<f64>(MARKS + MAX_SLOTS));
}

export function reserveArray(length: i32, itemBytes: i32): usize {
  return reserve(<f64>length * <f64>itemBytes);
}

/** A longer array that starts with the first `kept` items of another. */
export function enlarge(array: usize, kept: i32, length: i32, itemBytes: i32): usize {
  const larger = reserveArray(length, itemBytes);
  memory.copy(larger, array, kept * itemBytes);
  return larger;
}

/** Records of one size, side by side. Adding one may move them all. */
@unmanaged
export class List {
  first: usize;
  length: i32;
  capacity: i32;
  itemBytes: i32;

  static of(itemBytes: i32): List {
    const list = changetype<List>(reserve(offsetof<List>()));
    list.first = 0;
    list.length = 0;
    list.capacity = 0;
    list.itemBytes = itemBytes;
    return list;
  }

  at(index: i32): usize {
    return this.first + index * this.itemBytes;
  }

  /** Returns the address of the first new record. */
  add(count: i32): usize {
    const length = this.length;
    if (length + count > this.capacity) {
      this.capacity = 2 * (length + count);
      this.first = enlarge(this.first, length, this.capacity, this.itemBytes);
    }
    this.length = length + count;
    return this.at(length);
  }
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

export function addFloat(array: usize, at: i32, value: f64): void {
  store<f64>(array + ((<usize>at) << 3), load<f64>(array + ((<usize>at) << 3)) + value);
}
