import { at, put } from "../arrays";

const MAX_FOR_INSERTION = 24;
const MAX_BITS = 11;
/** Enough for the counts of all levels, since each level uses up the bits that it counts by. */
export const SORT_STACK: usize = 6 * (4 << MAX_BITS);

/** Signed numbers in the order of the floats whose bits they are. It is its own inverse. */
export function ordered(bits: i64): i64 {
  return bits ^ ((bits >> 63) >>> 1);
}

/** Deals the keys to buckets of equal width, and the large buckets again, until each key is near its place. */
function deal(keys: usize, count: i32, spare: usize, ends: usize): void {
  let low = at<i64>(keys, 0);
  let high = low;
  for (let index = 1; index < count; index++) {
    low = min(low, at<i64>(keys, index));
    high = max(high, at<i64>(keys, index));
  }
  if (low === high) return;
  const shift = max(0, 64 - clz(high - low) - min(MAX_BITS, 32 - clz(count)));
  const buckets = <i32>((high - low) >>> shift) + 1;
  memory.fill(ends, 0, 4 * buckets);
  for (let index = 0; index < count; index++) {
    const bucket = <i32>((at<i64>(keys, index) - low) >>> shift);
    put<i32>(ends, bucket, at<i32>(ends, bucket) + 1);
  }
  for (let bucket = 0, start = 0; bucket < buckets; bucket++) {
    const size = at<i32>(ends, bucket);
    put<i32>(ends, bucket, start);
    start += size;
  }
  for (let index = 0; index < count; index++) {
    const key = at<i64>(keys, index);
    const bucket = <i32>((key - low) >>> shift);
    const place = at<i32>(ends, bucket);
    put<i64>(spare, place, key);
    put<i32>(ends, bucket, place + 1);
  }
  memory.copy(keys, spare, 8 * count);
  for (let bucket = 0, start = 0; bucket < buckets; start = at<i32>(ends, bucket++)) {
    const size = at<i32>(ends, bucket) - start;
    if (size > MAX_FOR_INSERTION) deal(keys + 8 * start, size, spare, ends + 4 * buckets);
  }
}

/** Sorts i64 keys. `spare` holds as many. */
export function sort(keys: usize, count: i32, spare: usize, stack: usize): void {
  if (count > MAX_FOR_INSERTION) deal(keys, count, spare, stack);
  for (let next = 1; next < count; next++) {
    const key = at<i64>(keys, next);
    let place = next;
    for (; place > 0 && at<i64>(keys, place - 1) > key; place--) put<i64>(keys, place, at<i64>(keys, place - 1));
    put<i64>(keys, place, key);
  }
}
