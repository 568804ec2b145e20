// A stable sort of pairs, each a u64 with a code above a payload.
import { get, reserveArray } from "./memory";
import { codeAt, Input } from "./table";

const MAX_FOR_COUNTING = 64;
const POSITION_BITS = 6;
const MAX_DIGIT_BITS = 11;

const keys = memory.data(4 * (MAX_FOR_COUNTING + 8), 16);
const digitStarts = memory.data(4 << MAX_DIGIT_BITS, 16);

/** The list to be sorted, and the sorted list afterwards. Sorting swaps it with `sparePairs`. */
export let pairs: usize = 0;
export let sparePairs: usize = 0;

export function layOutPairs(capacity: i32): void {
  pairs = reserveArray(capacity + 8, 8);
  sparePairs = reserveArray(capacity + 8, 8);
}

export function setPair(pair: usize, code: i32, payload: usize): void {
  store<u64>(pair, ((<u64>code) << 32) | <u64>payload);
}

export function codeOf(pair: usize): i32 {
  return load<i32>(pair, 4);
}

export function payloadOf(pair: usize): usize {
  return load<usize>(pair);
}

function swapLists(): void {
  const sorted = sparePairs;
  sparePairs = pairs;
  pairs = sorted;
}

function placeFour(from: usize, to: usize, places: v128): void {
  store<u64>(to + 8 * i32x4.extract_lane(places, 0), load<u64>(from));
  store<u64>(to + 8 * i32x4.extract_lane(places, 1), load<u64>(from, 8));
  store<u64>(to + 8 * i32x4.extract_lane(places, 2), load<u64>(from, 16));
  store<u64>(to + 8 * i32x4.extract_lane(places, 3), load<u64>(from, 24));
}

/** Puts each pair behind all that are smaller. That is quadratic, but it compares eight at a time and never branches. */
function sortByCounting(count: i32): void {
  const from = pairs,
    to = sparePairs,
    end = 4 * count;
  for (let at = 0; at < count; at++) store<i32>(4 * at, (codeOf(from + 8 * at) << POSITION_BITS) | at, keys);
  // What follows the keys lands behind the list.
  v128.store(end, i32x4.splat(i32.MAX_VALUE), keys);
  v128.store(end + 16, i32x4.splat(i32.MAX_VALUE), keys);
  for (let first = 0; first < end; first += 32) {
    const low = v128.load(first, keys);
    const high = v128.load(first + 16, keys);
    let lowPlaces = i32x4.splat(0);
    let highPlaces = lowPlaces;
    for (let other = 0; other < end; other += 8) {
      const one = v128.load32_splat(other, keys);
      const two = v128.load32_splat(other + 4, keys);
      // A true comparison is -1.
      lowPlaces = i32x4.sub(lowPlaces, i32x4.add(i32x4.gt_s(low, one), i32x4.gt_s(low, two)));
      highPlaces = i32x4.sub(highPlaces, i32x4.add(i32x4.gt_s(high, one), i32x4.gt_s(high, two)));
    }
    inline.always(placeFour(from + 2 * first, to, lowPlaces));
    inline.always(placeFour(from + 2 * first + 32, to, highPlaces));
  }
  swapLists();
}

/** Turns the bytes that each digit's pairs take into the address of the first, four digits at a time. */
function startDigits(mask: i32, first: usize): void {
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

function sortByDigit(count: i32, shift: i32, mask: i32): void {
  const from = pairs,
    end = from + 8 * count;
  // `memory.fill` would leave the kernel, which costs more than a small node's whole pass.
  for (let slot = 0; slot <= 4 * mask; slot += 16) v128.store(slot, i32x4.splat(0), digitStarts);
  for (let pair = from; pair < end; pair += 8) {
    const slot = ((codeOf(pair) >> shift) & mask) << 2;
    store<i32>(slot, load<i32>(slot, digitStarts) + 8, digitStarts);
  }
  startDigits(mask, sparePairs);
  for (let pair = from; pair < end; pair += 8) {
    const slot = ((codeOf(pair) >> shift) & mask) << 2;
    const place = load<usize>(slot, digitStarts);
    store<usize>(slot, place + 8, digitStarts);
    store<u64>(place, load<u64>(pair));
  }
  swapLists();
}

/** Sorts the first `count` of `pairs`, whose codes are at most `maxCode`. */
export function sortPairs(count: i32, maxCode: i32): void {
  const bits = 32 - clz(maxCode | 1);
  if (count <= MAX_FOR_COUNTING && bits + POSITION_BITS < 32) {
    sortByCounting(count);
    return;
  }
  // A digit has about as many values as there are pairs, so that a small node does not pay for a large table.
  const widest = min(MAX_DIGIT_BITS, 34 - clz(count));
  const passes = (bits + widest - 1) / widest;
  const width = (bits + passes - 1) / passes;
  for (let shift = 0; shift < bits; shift += width) sortByDigit(count, shift, (1 << width) - 1);
}

/** Sorts a list of rows by the `codes` of a dense input, into `pairs`. Their payloads count from `payload` in steps of `step`. */
export function sortRows(input: Input, codes: usize, rows: usize, count: i32, payload: usize, step: usize): void {
  const stride = input.stride,
    mask = input.mask,
    list = pairs;
  for (let at = 0; at < count; at++, payload += step)
    setPair(list + 8 * at, codeAt(codes, stride, mask, get(rows, at)), payload);
  sortPairs(count, input.codeCount);
}
