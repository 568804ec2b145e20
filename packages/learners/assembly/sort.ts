import { bitsFor, digitStarts, get, keys, set, spareKeys, WIDEST_DIGIT } from "./memory";

const MOST_FOR_INSERTION = 16;

function insertionSort(list: usize, count: i32): void {
  for (let next = 1; next < count; next++) {
    const key = get(list, next);
    let at = next;
    for (; at > 0 && get(list, at - 1) > key; at--) set(list, at, get(list, at - 1));
    set(list, at, key);
  }
}

/** Turns the counts in `digitStarts` into where each digit starts. */
export function startDigits(mask: i32): void {
  for (let digit = 0, start = 0; digit <= mask; digit++) {
    const size = get(digitStarts, digit);
    set(digitStarts, digit, start);
    start += size;
  }
}

/** A digit has about as many values as there are keys, so that a small node does not pay for a large table. */
export function digitWidth(count: i32, bits: i32): i32 {
  const widest = min(WIDEST_DIGIT, bitsFor(count) + 1);
  const passes = (bits + widest - 1) / widest;
  return (bits + passes - 1) / passes;
}

function sortByDigit(from: usize, to: usize, count: i32, shift: i32, mask: i32): void {
  memory.fill(digitStarts, 0, 4 * (mask + 1));
  for (let at = 0; at < count; at++) {
    const digit = (get(from, at) >> shift) & mask;
    set(digitStarts, digit, get(digitStarts, digit) + 1);
  }
  startDigits(mask);
  for (let at = 0; at < count; at++) {
    const key = get(from, at);
    const digit = (key >> shift) & mask;
    const place = get(digitStarts, digit);
    set(digitStarts, digit, place + 1);
    set(to, place, key);
  }
}

/** Sorts `keys` by `bits` bits from `lowBit` up. Returns the address of the result: `keys` or `spareKeys`. */
export function sortKeys(count: i32, lowBit: i32, bits: i32): usize {
  let from = keys;
  let to = spareKeys;
  if (count <= MOST_FOR_INSERTION) {
    insertionSort(from, count);
    return from;
  }
  const width = digitWidth(count, bits);
  for (let shift = lowBit; shift < lowBit + bits; shift += width) {
    sortByDigit(from, to, count, shift, (1 << width) - 1);
    const sorted = to;
    to = from;
    from = sorted;
  }
  return from;
}
