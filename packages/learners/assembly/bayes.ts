// Naive Bayes' loops over rows, in AssemblyScript. test/bayes/plain.ts has plain versions that give the same bits.
// Arrays are addresses, of f64 unless they are said to be of i32.

/** The host writes each class's likelihood of a level, from `address` on. */
declare function writeLikelihoods(level: f64, address: usize): void;

/** No single attribute can rule a class out. The figure is Weka's. */
const MIN_LIKELIHOOD = 1e-75;
const CACHED_LEVELS = 256;
/** A hash set for about this many values stays in the processor's cache. */
const BUCKET_SIZE = 2048;

function get(array: usize, at: i32): f64 {
  return load<f64>(array + 8 * at);
}

function set(array: usize, at: i32, value: f64): void {
  store<f64>(array + 8 * at, value);
}

function isKnown(value: f64): bool {
  return value - value === 0;
}

function hashOf(value: f64): u64 {
  const bits = reinterpret<u64>(value);
  return (bits ^ (bits >> 32)) * (((<u64>0x9e3779b9) << 32) | 0x7f4a7c15);
}

/**
 * Appends each new finite value to `distinct`, which may be `values` or lie before it, until there are `maxCount`. Returns
 * their number. `slots` has room for four times `maxCount`. All values share their hash's first `sharedBits`.
 */
export function collectDistinct(
  values: usize,
  count: i32,
  distinct: usize,
  maxCount: i32,
  slots: usize,
  sharedBits: i32,
): i32 {
  const bits = 33 - clz(maxCount);
  const mask = (1 << bits) - 1;
  // All bits set is a NaN, which marks a free slot.
  memory.fill(slots, 255, 8 << bits);
  let found = 0;
  for (let at = 0; at < count && found < maxCount; at++) {
    // Adding 0 turns -0 into 0.
    const value = get(values, at) + 0;
    if (!isKnown(value)) continue;
    let slot = <i32>((hashOf(value) << sharedBits) >> (64 - bits));
    while (get(slots, slot) !== value && isKnown(get(slots, slot))) slot = (slot + 1) & mask;
    if (get(slots, slot) === value) continue;
    set(slots, slot, value);
    set(distinct, found++, value);
  }
  return found;
}

/** Puts all distinct finite values into `distinct`, bucket by bucket. `ends` has room for `count` + 2 i32. */
export function collectAllDistinct(values: usize, count: i32, distinct: usize, slots: usize, ends: usize): i32 {
  const bits = max(1, 32 - clz(count / BUCKET_SIZE));
  const lastEnd = ends + (4 << bits);
  memory.fill(ends, 0, 4 << bits);
  for (let at = 0; at < count; at++) {
    const end = ends + 4 * <i32>(hashOf(get(values, at) + 0) >> (64 - bits));
    store<i32>(end, load<i32>(end) + 1);
  }
  for (let end = ends, start = 0; end < lastEnd; end += 4) {
    const size = load<i32>(end);
    store<i32>(end, start);
    start += size;
  }
  for (let at = 0; at < count; at++) {
    const end = ends + 4 * <i32>(hashOf(get(values, at) + 0) >> (64 - bits));
    set(distinct, load<i32>(end), get(values, at));
    store<i32>(end, load<i32>(end) + 1);
  }
  let found = 0;
  for (let end = ends, start = 0; end < lastEnd; start = load<i32>(end), end += 4) {
    const size = load<i32>(end) - start;
    found += collectDistinct(distinct + 8 * start, size, distinct + 8 * found, size, slots, bits);
  }
  return found;
}

/** The lowest value for a `sign` of 1, the highest for -1. */
export function extremeOf(values: usize, count: i32, sign: f64): f64 {
  let extreme = get(values, 0);
  for (let at = 1; at < count; at++) if (sign * get(values, at) < sign * extreme) extreme = get(values, at);
  return extreme;
}

/** As `levelOf` in src/bayes/grid.ts. From 2^51 on, halves round up. */
function levelOf(step: f64, origin: f64, value: f64): f64 {
  const multiple = value / step;
  if (abs(multiple) < 2251799813685248.0) return nearest(multiple) + 0 - origin;
  return (multiple - floor(multiple) === 0.5 ? ceil(multiple) : multiple) - origin;
}

/** `moments` holds the weights of the classes, then their sums, then their squares. `classes` are i32. */
export function accumulate(
  values: usize,
  classes: usize,
  weights: usize,
  count: i32,
  step: f64,
  origin: f64,
  moments: usize,
  classCount: i32,
): void {
  const sums = moments + 8 * classCount;
  const squares = sums + 8 * classCount;
  for (let row = 0; row < count; row++) {
    const level = inline.always(levelOf(step, origin, get(values, row)));
    if (!isKnown(level)) continue;
    const label = load<i32>(classes + 4 * row);
    const weight = get(weights, row);
    set(moments, label, get(moments, label) + weight);
    set(sums, label, get(sums, label) + weight * level);
    set(squares, label, get(squares, label) + weight * level * level);
  }
}

// What is being predicted: a score per row and class, and room for the cache.
let scores: usize = 0;
let rowCount = 0;
let classCount = 0;
let cachedLevels: usize = 0;

/** `cache` has room for `CACHED_LEVELS` times one more than the classes. */
export function startScores(into: usize, rows: i32, classes: i32, priors: usize, cache: usize): void {
  scores = into;
  rowCount = rows;
  classCount = classes;
  cachedLevels = cache;
  for (let row = 0; row < rows; row++) {
    for (let label = 0; label < classes; label++) set(into, row * classes + label, get(priors, label));
  }
}

/** Multiplies one row's scores, and scales them up before they could underflow. */
function multiplyRow(row: usize, factors: usize, count: i32): void {
  let isHigh = 0;
  for (let label = 0; label < count; label++) {
    const score = get(row, label) * get(factors, label);
    set(row, label, score);
    isHigh |= <i32>(score >= MIN_LIKELIHOOD);
  }
  if (isHigh !== 0) return;
  for (let label = 0; label < count; label++) set(row, label, get(row, label) / MIN_LIKELIHOOD);
}

/** Most attributes have few levels, so each level's likelihoods stay in a slot until another level needs it. */
function multiplyByLevel(row: i32, level: f64, whole: i32, count: i32): void {
  const slot = whole & (CACHED_LEVELS - 1);
  const factors = cachedLevels + 8 * (CACHED_LEVELS + slot * count);
  if (get(cachedLevels, slot) !== level) {
    set(cachedLevels, slot, level);
    writeLikelihoods(level, factors);
    for (let label = 0; label < count; label++) set(factors, label, max(get(factors, label), MIN_LIKELIHOOD));
  }
  inline.always(multiplyRow(scores + 8 * row * count, factors, count));
}

/** Multiplies the scores by one attribute's likelihoods. A row whose level is not finite is skipped. */
export function multiplyByNumbers(values: usize, step: f64, origin: f64, rounds: bool): void {
  memory.fill(cachedLevels, 255, 8 * CACHED_LEVELS);
  for (let row = 0, count = classCount; row < rowCount; row++) {
    const level = rounds ? inline.always(levelOf(step, origin, get(values, row))) : get(values, row) / step - origin;
    if (isKnown(level)) inline.always(multiplyByLevel(row, level, <i32>level, count));
  }
}

/** The same for `codes`, which are i32 and their own levels. */
export function multiplyByLabels(codes: usize): void {
  memory.fill(cachedLevels, 255, 8 * CACHED_LEVELS);
  for (let row = 0, count = classCount; row < rowCount; row++) {
    const code = load<i32>(codes + 4 * row);
    if (code >= 0) inline.always(multiplyByLevel(row, <f64>code, code, count));
  }
}

export function normaliseScores(): void {
  for (let row = scores, left = rowCount; left > 0; left--, row += 8 * classCount) {
    let total: f64 = 0;
    for (let label = 0; label < classCount; label++) total += get(row, label);
    for (let label = 0; label < classCount; label++) set(row, label, get(row, label) / total);
  }
}
