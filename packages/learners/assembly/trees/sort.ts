import { bitsFor, digitStarts, keys, MAX_DIGIT_BITS, set, spareKeys } from "./memory";

const MAX_FOR_COUNTING = 40;

/**
 * Puts each key behind all that are smaller, and behind the equal ones before it. That is quadratic, but it compares
 * four at a time and has no branch to mispredict. No key is negative.
 */
function sortByCounting(from: usize, to: usize, count: i32): void {
  const end = from + 4 * count;
  for (let first = from; first < end; first += 16) {
    const four = v128.load(first);
    // A true comparison is -1.
    let places = i32x4.splat(0);
    let other = from;
    for (; other < first; other += 4) places = i32x4.sub(places, i32x4.le_s(v128.load32_splat(other), four));
    for (let later = i32x4(0, -1, -1, -1); other < end; other += 4) {
      const key = v128.load32_splat(other);
      places = i32x4.sub(places, i32x4.lt_s(i32x4.add(key, later), four));
      later = i32x4.shuffle(i32x4.splat(0), later, 3, 4, 5, 6);
    }
    set(to, i32x4.extract_lane(places, 0), i32x4.extract_lane(four, 0));
    if (first + 4 < end) set(to, i32x4.extract_lane(places, 1), i32x4.extract_lane(four, 1));
    if (first + 8 < end) set(to, i32x4.extract_lane(places, 2), i32x4.extract_lane(four, 2));
    if (first + 12 < end) set(to, i32x4.extract_lane(places, 3), i32x4.extract_lane(four, 3));
  }
}

/** `memory.fill` would leave the kernel, which costs more than a small node's whole pass. */
export function clearDigits(mask: i32): void {
  for (let slot = 0; slot <= 4 * mask; slot += 16) v128.store(slot, i32x4.splat(0), digitStarts);
}

/** Turns the bytes that each digit's items take into the address of the first, four digits at a time. */
export function startDigits(mask: i32, first: usize): void {
  const zeros = i32x4.splat(0);
  let before = i32x4.splat(<i32>first);
  for (let slot = 0; slot <= 4 * mask; slot += 16) {
    const sizes = v128.load(slot, digitStarts);
    const pairSums = i32x4.add(sizes, i32x4.shuffle(zeros, sizes, 3, 4, 5, 6));
    const ends = i32x4.add(before, i32x4.add(pairSums, i32x4.shuffle(zeros, pairSums, 2, 3, 4, 5)));
    v128.store(slot, i32x4.sub(ends, sizes), digitStarts);
    before = i32x4.shuffle(ends, ends, 3, 3, 3, 3);
  }
}

/** A digit has about as many values as there are keys, so that a small node does not pay for a large table. */
export function digitWidth(count: i32, bits: i32): i32 {
  const widest = min(MAX_DIGIT_BITS, bitsFor(count) + 1);
  const passes = (bits + widest - 1) / widest;
  return (bits + passes - 1) / passes;
}

function sortByDigit(from: usize, to: usize, count: i32, shift: i32, mask: i32): void {
  const end = from + 4 * count;
  clearDigits(mask);
  for (let at = from; at < end; at += 4) {
    const slot = ((load<i32>(at) >> shift) & mask) << 2;
    store<i32>(slot, load<i32>(slot, digitStarts) + 4, digitStarts);
  }
  startDigits(mask, to);
  for (let at = from; at < end; at += 4) {
    const key = load<i32>(at);
    const slot = ((key >> shift) & mask) << 2;
    const place = load<usize>(slot, digitStarts);
    store<usize>(slot, place + 4, digitStarts);
    store<i32>(place, key);
  }
}

/** Sorts `keys` by `bits` bits from `lowBit` up. Returns the address of the result: `keys` or `spareKeys`. */
export function sortKeys(count: i32, lowBit: i32, bits: i32): usize {
  let from = keys;
  let to = spareKeys;
  if (count <= MAX_FOR_COUNTING) {
    sortByCounting(from, to, count);
    return to;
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
