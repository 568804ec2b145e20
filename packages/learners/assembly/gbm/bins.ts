// Each attribute as at most 256 bins, chosen from the training rows alone.

import { at, nth, put } from "../arrays";
import { reserve } from "../env";
import { create, Feature, MISSING_BIN } from "./records";
import { ordered, SORT_STACK, sort } from "./sort";

/** Small tables spend their time scanning bins, so a bin spans at least this share of the smallest leaf. */
const MIN_SHARE_OF_LEAF = 0.15;

/** Room to bin one feature. */
@unmanaged
class Slot {
  feature: Feature;
  /** f64 for each entry: a number, or a label's bin. One more follows, for the rows that have no entry. */
  values: usize;
  keys: usize;
  counts: usize;
  stack: usize;
  rowCount: i32;
  maxBins: i32;
  minLeaf: i32;
}

export function createSlots(count: i32, rowCount: i32, maxBins: i32, minLeaf: i32): Slot {
  const slots = create<Slot>(count);
  for (let index = 0; index < count; index++) {
    const slot = nth(slots, index);
    slot.values = reserve(8 * <f64>(rowCount + 1));
    slot.keys = reserve(8 * <f64>rowCount);
    slot.counts = reserve(8 * <f64>rowCount);
    slot.stack = reserve(<f64>SORT_STACK);
    slot.rowCount = rowCount;
    slot.maxBins = maxBins;
    slot.minLeaf = minLeaf;
  }
  return slots;
}

/** Returns where the feature's values go. */
export function fillSlot(slots: Slot, index: i32, feature: Feature): usize {
  nth(slots, index).feature = feature;
  return nth(slots, index).values;
}

export function createFeature(index: i32, entryCount: i32, rows: usize, bounds: usize, direction: i32): Feature {
  const feature = create<Feature>();
  feature.index = index;
  feature.entryCount = entryCount;
  feature.rows = rows;
  feature.bounds = bounds;
  feature.direction = direction;
  feature.bins = reserve(entryCount + 1);
  return feature;
}

/** Leaves the distinct values in `keys`, ascending, and their numbers of rows in `counts`. Returns how many they are. */
function countValues(slot: Slot): i32 {
  const keys = slot.keys;
  const counts = slot.counts;
  const entryCount = slot.feature.entryCount;
  // One key stands for the rows that have no entry.
  const zeros = slot.rowCount - entryCount;
  let keyCount = <i32>(zeros > 0);
  put<i64>(keys, 0, 0);
  for (let entry = 0; entry < entryCount; entry++) {
    // Adding 0 turns -0 into 0.
    const value = at<f64>(slot.values, entry) + 0;
    if (!Number.isNaN(value)) put<i64>(keys, keyCount++, ordered(reinterpret<i64>(value)));
  }
  sort(keys, keyCount, counts, slot.stack);
  let distinct = 0;
  for (let start = 0, end = 1; start < keyCount; start = end++) {
    const key = at<i64>(keys, start);
    while (end < keyCount && at<i64>(keys, end) === key) end++;
    put<i64>(keys, distinct, ordered(key));
    put<i32>(counts, distinct++, end - start + (key === 0 && zeros > 0 ? zeros - 1 : 0));
  }
  return distinct;
}

/** Bins of about equal size. A value that fills a bin by itself gets one, and the others share the remaining bins. */
function chooseBounds(slot: Slot): i32 {
  const distinct = countValues(slot);
  let known = 0;
  for (let value = 0; value < distinct; value++) known += at<i32>(slot.counts, value);
  const minRows = <i32>floor(MIN_SHARE_OF_LEAF * <f64>slot.minLeaf + 0.5);
  // Unless missing values make up the number, a threshold with too few rows on one side could never be used.
  const margin = known < slot.rowCount ? 1 : slot.minLeaf;
  const bounds = slot.feature.bounds;
  let bin = 1;
  for (let value = 0, below = 0, inBin = 0; value < distinct && bin < slot.maxBins; value++) {
    const count = at<i32>(slot.counts, value);
    const binsLeft = slot.maxBins - bin;
    // A fair size is `rest / shares`.
    const rest: i64 = distinct - value <= binsLeft ? 0 : known - below + inBin;
    const shares: i64 = binsLeft + 1;
    const isFull = (inBin >= minRows && shares * inBin >= rest) || (count >= minRows && shares * count >= 2 * rest);
    if (isFull && below >= margin && known - below >= margin) {
      put<v128>(bounds, bin++, v128.load(slot.keys + 8 * (value - 1)));
      inBin = 0;
    }
    inBin += count;
    below += count;
  }
  put<v128>(bounds, bin, f64x2.splat(Infinity));
  return bin;
}

/** Bisects for all values in step, so that no comparison waits for another. */
export function findBins(values: usize, count: i32, bounds: usize, lastBin: i32, bins: usize): void {
  memory.fill(bins, 1, count);
  for (let left = lastBin, half = left >> 1; left > 1; left -= half, half = left >> 1) {
    for (let entry = 0; entry < count; entry++) {
      const bin = <i32>at<u8>(bins, entry);
      const isAbove = at<f64>(values, entry) > at<f64>(bounds, 2 * (bin + half - 1));
      put<u8>(bins, entry, <u8>(bin + half * <i32>isAbove));
    }
  }
}

export function binFeature(index: i32, slots: Slot): void {
  const slot = nth(slots, index);
  const feature = slot.feature;
  const lastBin = feature.bounds ? chooseBounds(slot) : 255;
  if (feature.bounds) findBins(slot.values, feature.entryCount + 1, feature.bounds, lastBin, feature.bins);
  const sizes = slot.stack;
  memory.fill(sizes, 0, 4 * 256);
  for (let entry = 0; entry <= feature.entryCount; entry++) {
    const value = at<f64>(slot.values, entry);
    const bin = Number.isNaN(value) ? MISSING_BIN : feature.bounds ? <i32>at<u8>(feature.bins, entry) : <i32>value;
    put<u8>(feature.bins, entry, <u8>bin);
    put<i32>(sizes, bin, at<i32>(sizes, bin) + 1);
  }
  feature.zeroBin = at<u8>(feature.bins, feature.entryCount);
  put<i32>(sizes, feature.zeroBin, at<i32>(sizes, feature.zeroBin) + slot.rowCount - feature.entryCount - 1);
  for (let bin = 0; bin <= lastBin; bin++) {
    if (at<i32>(sizes, bin) > 0) feature.binCount = bin + 1;
    if (at<i32>(sizes, bin) > at<i32>(sizes, feature.commonBin)) feature.commonBin = bin;
  }
  feature.otherRows = slot.rowCount - at<i32>(sizes, feature.commonBin);
}

/** A bin for each row. Those of a sparse attribute are written to `spare`. */
export function binsByRow(feature: Feature, rowCount: i32, spare: usize): usize {
  if (!feature.rows) return feature.bins;
  memory.fill(spare, <u8>feature.zeroBin, rowCount);
  for (let entry = 0; entry < feature.entryCount; entry++) {
    put<u8>(spare, at<i32>(feature.rows, entry), at<u8>(feature.bins, entry));
  }
  return spare;
}
