/** Naive Bayes rounds a numeric attribute to multiples of `step`, and works with the multipliers, called levels. */
export interface Grid {
  readonly step: number;
  /** The multiplier that counts as level 0. Small levels keep sums of squares exact, also for dates. */
  readonly origin: number;
}

/** For an attribute that shows fewer than two values. */
const DEFAULT_STEP = 0.01;
/** Up to this many distinct values go through `gridOfFew`. */
export const MAX_SORTED = 1024;

/**
 * The gaps between the values add up to their range, but for rounding. On a coarse grid that last bit decides where the
 * values halfway between two levels go, so there the gaps are added one by one, which gives Weka's levels.
 */
export function gridOfFew(few: Float64Array): Grid {
  few.sort();
  let range = 0;
  for (let at = 1; at < few.length; at++) range += few[at] - few[at - 1];
  return gridOf(few.length, few.length > 0 ? few[0] : 0, range);
}

/** Adding this leaves no bits for a fraction, so the hardware rounds, and it rounds halves to even. */
const ROUNDER = 1.5 * 2 ** 52;

function roundHalfEven(value: number): number {
  return Math.abs(value) < ROUNDER / 3 ? value + ROUNDER - ROUNDER : Math.round(value);
}

/** For `count` distinct values. The step is the mean gap between neighbours. */
export function gridOf(count: number, min: number, range: number): Grid {
  const step = count < 2 ? DEFAULT_STEP : Math.min(range, Number.MAX_VALUE) / (count - 1);
  const origin = roundHalfEven(min / step);
  return { step, origin: Number.isFinite(origin) ? origin : 0 };
}

/** A missing or infinite value gets a level that is not finite. */
export function levelOf(step: number, origin: number, value: number): number {
  return roundHalfEven(value / step) - origin;
}

export function valueAt({ step, origin }: Grid, level: number): number {
  return (level + origin) * step;
}
