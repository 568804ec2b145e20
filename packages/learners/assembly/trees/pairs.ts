// A stable sort of pairs, each a u64 with an unsigned key above a payload. The plain version is `KeySorter`.
import { bitsFor, digitStarts, get, reserve, set } from "./memory";
import { clearDigits, digitWidth, startDigits } from "./sort";

const MAX_FOR_INSERTION = 20;

export let pairs: usize = 0;
export let sparePairs: usize = 0;

export function layOutPairs(capacity: i32): void {
  pairs = reserve(8 * capacity);
  sparePairs = reserve(8 * capacity);
}

export function setPair(list: usize, at: i32, key: i32, payload: i32): void {
  store<u64>(list + 8 * at, ((<u64>key) << 32) | <u32>payload);
}

export function keyAt(list: usize, at: i32): i32 {
  return load<i32>(list + 8 * at, 4);
}

export function payloadAt(list: usize, at: i32): i32 {
  return load<i32>(list + 8 * at);
}

function insertionSort(list: usize, count: i32): void {
  for (let next = list + 8; next < list + 8 * count; next += 8) {
    const pair = load<u64>(next);
    let at = next;
    for (; at > list && load<u64>(at - 8) > pair; at -= 8) store<u64>(at, load<u64>(at - 8));
    store<u64>(at, pair);
  }
}

function sortByDigit(from: usize, to: usize, count: i32, shift: i32, mask: i32): void {
  clearDigits(mask);
  for (let at = 0; at < count; at++) {
    const digit = (keyAt(from, at) >>> shift) & mask;
    set(digitStarts, digit, get(digitStarts, digit) + 8);
  }
  startDigits(mask, to);
  for (let at = 0; at < count; at++) {
    const digit = (keyAt(from, at) >>> shift) & mask;
    const place = get(digitStarts, digit);
    set(digitStarts, digit, place + 8);
    store<u64>(place, load<u64>(from + 8 * at));
  }
}

/** In place. Payloads must ascend beforehand. It overwrites `sparePairs`. */
export function sortPairs(list: usize, count: i32): void {
  if (count <= MAX_FOR_INSERTION) {
    insertionSort(list, count);
    return;
  }
  let varying = 0;
  for (let at = 1; at < count; at++) varying |= keyAt(list, at) ^ keyAt(list, 0);
  if (varying === 0) return;
  const lowBit = ctz(varying);
  const width = digitWidth(count, bitsFor(varying) - lowBit);
  let from = list;
  let to = sparePairs;
  for (let shift = lowBit; shift < bitsFor(varying); shift += width) {
    sortByDigit(from, to, count, shift, (1 << width) - 1);
    const sorted = to;
    to = from;
    from = sorted;
  }
  if (from !== list) memory.copy(list, from, 8 * count);
}
