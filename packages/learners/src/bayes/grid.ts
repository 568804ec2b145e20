/** Naive Bayes rounds a numeric attribute to multiples of `step`, and works with the multipliers, called levels. */
export interface Grid {
  readonly step: number;
  /** The multiplier that counts as level 0. Small levels keep sums of squares exact, also for dates. */
  readonly origin: number;
}

/** For an attribute that shows fewer than two values. */
const DEFAULT_STEP = 0.01;
const MOST_SORTED = 1024;

// Scratch space that is reused, because leave-one-out comes here once per row and attribute.
let sharedSlots = new Float64Array(0);
const cell = new Float64Array(1);
const cellWords = new Int32Array(cell.buffer);

/** An open-addressed set in which NaN marks a free slot. At most half of it gets filled. */
function emptySlots(valueCount: number): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(2 * valueCount + 2));
  if (sharedSlots.length < size) sharedSlots = new Float64Array(size);
  return sharedSlots.subarray(0, size).fill(NaN);
}

interface Distinct {
  readonly count: number;
  readonly min: number;
  readonly max: number;
  /** The first `MOST_SORTED` of them. */
  readonly first: number[];
}

/** The distinct finite values, found by hashing, so in linear time. */
function findDistinct(values: Float64Array): Distinct {
  const slots = emptySlots(values.length);
  const mask = slots.length - 1;
  const shift = Math.clz32(mask);
  const first: number[] = [];
  let count = 0;
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < values.length; row++) {
    // Adding 0 turns -0 into 0.
    const value = values[row] + 0;
    if (!Number.isFinite(value)) continue;
    cell[0] = value;
    let slot = Math.imul(Math.imul(cellWords[0], 0x85ebca6b) ^ cellWords[1], 0x9e3779b1) >>> shift;
    while (slots[slot] !== value && !Number.isNaN(slots[slot])) slot = (slot + 1) & mask;
    if (slots[slot] === value) continue;
    slots[slot] = value;
    if (count++ < MOST_SORTED) first.push(value);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { count, min, max, first };
}

/**
 * The gaps add up to the range, but for rounding. On a coarse grid that last bit decides where the values halfway
 * between two levels go, so there the gaps are added one by one, which gives Weka's levels.
 */
function sumOfGaps({ count, min, max, first }: Distinct): number {
  if (count > MOST_SORTED) return max - min;
  const sorted = new Float64Array(first).sort();
  let sum = 0;
  for (let at = 1; at < sorted.length; at++) sum += sorted[at] - sorted[at - 1];
  return sum;
}

function roundHalfEven(value: number): number {
  const rounded = Math.floor(value + 0.5);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** The step is the mean gap between neighbouring distinct values. */
export function fitGrid(values: Float64Array): Grid {
  const distinct = findDistinct(values);
  const meanGap = Math.min(sumOfGaps(distinct), Number.MAX_VALUE) / (distinct.count - 1);
  const step = distinct.count < 2 ? DEFAULT_STEP : meanGap;
  const origin = roundHalfEven(distinct.min / step);
  return { step, origin: Number.isFinite(origin) ? origin : 0 };
}

/** Not finite for a missing or infinite value. */
export function levelOf({ step, origin }: Grid, value: number): number {
  return roundHalfEven(value / step) - origin;
}

export function valueAt({ step, origin }: Grid, level: number): number {
  return (level + origin) * step;
}
