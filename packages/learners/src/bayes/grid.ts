/** Naive Bayes rounds a numeric attribute to multiples of `step`, and works with the multipliers, called levels. */
export interface Grid {
  readonly step: number;
  /** The multiplier that counts as level 0. Small levels keep sums of squares exact, also for dates. */
  readonly origin: number;
}

/** For an attribute that shows fewer than two values. */
const DEFAULT_STEP = 0.01;
export const MAX_SORTED = 1024;

const cell = new Float64Array(1);
const cellWords = new Int32Array(cell.buffer);
/** Reused, because leave-one-out comes here once per row and attribute. */
let scratch = new Float64Array(0);

/** Appends each new finite value to `distinct` until that is full. `slots` is a hash set in which NaN marks a free slot. */
function collectDistinct(values: Float64Array, slots: Float64Array, distinct: Float64Array): number {
  const mask = slots.length - 1;
  const shift = Math.clz32(mask);
  let count = 0;
  for (let row = 0; row < values.length && count < distinct.length; row++) {
    // Adding 0 turns -0 into 0.
    const value = values[row] + 0;
    if (!Number.isFinite(value)) continue;
    cell[0] = value;
    let slot = Math.imul(Math.imul(cellWords[0], 0x85ebca6b) ^ cellWords[1], 0x9e3779b1) >>> shift;
    while (slots[slot] !== value && !Number.isNaN(slots[slot])) slot = (slot + 1) & mask;
    if (slots[slot] === value) continue;
    slots[slot] = value;
    distinct[count++] = value;
  }
  return count;
}

/** Up to `most` of the distinct finite values, in linear time. The next call overwrites them. */
function distinctValues(values: Float64Array, most: number): Float64Array {
  const slotCount = 2 ** Math.ceil(Math.log2(2 * most + 2));
  if (scratch.length < slotCount + most) scratch = new Float64Array(slotCount + most);
  const distinct = scratch.subarray(slotCount, slotCount + most);
  return distinct.subarray(0, collectDistinct(values, scratch.subarray(0, slotCount).fill(NaN), distinct));
}

export interface Spread {
  /** How many distinct values there are. */
  readonly count: number;
  readonly min: number;
  readonly range: number;
}

/** The lowest value for a `sign` of 1, the highest for -1. */
function extremeOf(values: Float64Array, sign: number): number {
  let extreme = values[0];
  for (let at = 1; at < values.length; at++) if (sign * values[at] < sign * extreme) extreme = values[at];
  return extreme;
}

/**
 * The gaps between the values add up to their range, but for rounding. On a coarse grid that last bit decides where the
 * values halfway between two levels go, so there the gaps are added one by one, which gives Weka's levels.
 */
export function spreadOfFew(few: Float64Array): Spread {
  few.sort();
  let range = 0;
  for (let at = 1; at < few.length; at++) range += few[at] - few[at - 1];
  return { count: few.length, min: few.length > 0 ? few[0] : 0, range };
}

function spreadOf(values: Float64Array): Spread {
  const few = distinctValues(values, Math.min(values.length, MAX_SORTED + 1));
  if (few.length <= MAX_SORTED) return spreadOfFew(few);
  const all = distinctValues(values, values.length);
  const min = extremeOf(all, 1);
  return { count: all.length, min, range: extremeOf(all, -1) - min };
}

/** Adding this leaves no bits for a fraction, so the hardware rounds, and it rounds halves to even. */
const ROUNDER = 1.5 * 2 ** 52;

function roundHalfEven(value: number): number {
  return Math.abs(value) < ROUNDER / 3 ? value + ROUNDER - ROUNDER : Math.round(value);
}

/** The step is the mean gap between neighbouring distinct values. */
export function gridOf({ count, min, range }: Spread): Grid {
  const step = count < 2 ? DEFAULT_STEP : Math.min(range, Number.MAX_VALUE) / (count - 1);
  const origin = roundHalfEven(min / step);
  return { step, origin: Number.isFinite(origin) ? origin : 0 };
}

export function fitGrid(values: Float64Array): Grid {
  return gridOf(spreadOf(values));
}

/** A missing or infinite value gets a level that is not finite. */
export function levelOf(step: number, origin: number, value: number): number {
  return roundHalfEven(value / step) - origin;
}

export function valueAt({ step, origin }: Grid, level: number): number {
  return (level + origin) * step;
}
