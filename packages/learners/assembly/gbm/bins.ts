// Each attribute as at most 256 bins, chosen from the training rows alone.
import { reserve } from "../trees/env";
import { at, create, Feature, MISSING_BIN, nth, put } from "./records";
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

export function createFeature(index: i32, entryCount: i32, rows: usize, bounds: usize): Feature {
  const feature = create<Feature>();
  feature.index = index;
  feature.entryCount = entryCount;
  feature.rows = rows;
  feature.bounds = bounds;
  feature.bins = reserve(entryCount);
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
  const minRows = floor(MIN_SHARE_OF_LEAF * <f64>slot.minLeaf + 0.5);
  // Unless missing values make up the number, a threshold with too few rows on one side could never be used.
  const margin = known < slot.rowCount ? 1 : slot.minLeaf;
  const bounds = slot.feature.bounds;
  let bin = 1;
  for (let value = 0, below = 0, inBin = 0; value < distinct && bin < slot.maxBins; value++) {
    const count = at<i32>(slot.counts, value);
    const binsLeft = slot.maxBins - bin;
    const fairSize = distinct - value <= binsLeft ? 0 : <f64>(known - below + inBin) / <f64>(binsLeft + 1);
    const isFull = <f64>inBin >= max(fairSize, minRows) || <f64>count >= max(2 * fairSize, minRows);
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

/** Bisects without a branch on the value. */
function binOf(value: f64, bounds: usize, lastBin: i32): i32 {
  let bin = 1;
  for (let left = lastBin; left > 1; left -= left >> 1) {
    bin += (left >> 1) * <i32>(value > at<f64>(bounds, 2 * (bin + (left >> 1) - 1)));
  }
  return Number.isNaN(value) ? MISSING_BIN : bin;
}

export function binFeature(index: i32, slots: Slot): void {
  const slot = nth(slots, index);
  const feature = slot.feature;
  const bounds = feature.bounds;
  const lastBin = bounds ? chooseBounds(slot) : 255;
  const sizes = slot.stack;
  memory.fill(sizes, 0, 4 * 256);
  for (let entry = 0; entry < feature.entryCount; entry++) {
    const value = at<f64>(slot.values, entry);
    const bin = bounds ? inline.always(binOf(value, bounds, lastBin)) : <i32>value;
    put<u8>(feature.bins, entry, <u8>bin);
    put<i32>(sizes, bin, at<i32>(sizes, bin) + 1);
  }
  feature.zeroBin = bounds ? binOf(0, bounds, lastBin) : <i32>at<f64>(slot.values, feature.entryCount);
  put<i32>(sizes, feature.zeroBin, at<i32>(sizes, feature.zeroBin) + slot.rowCount - feature.entryCount);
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
