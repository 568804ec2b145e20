import { requireWholeNumber } from "@mlee/core-data";
import { normalBelow } from "@mlee/core-data/math";

export const MAX_BINS = 256;

/**
 * The piecewise aggregate approximation of a series: the means of `segments` equally long stretches.
 * A value that straddles two stretches counts for each in proportion. Missing (NaN) and infinite values are left
 * out, and a stretch with no other is NaN.
 */
export function paa(series: ArrayLike<number>, segments: number): Float64Array {
  requireWholeNumber("paa: segments", segments, 1);
  const { length } = series;
  // In units where a value is `segments` long and a stretch is `length` long, every overlap is a whole number.
  return new Float64Array(segments).map((_, segment) => {
    const start = segment * length;
    const end = start + length;
    let sum = 0;
    let covered = 0;
    for (let at = Math.floor(start / segments); at * segments < end; at++) {
      if (!Number.isFinite(series[at])) continue;
      const overlap = Math.min(end, (at + 1) * segments) - Math.max(start, at * segments);
      sum += overlap * series[at];
      covered += overlap;
    }
    return sum / covered;
  });
}

/** Mean 0 and deviation 1; all 0 for a flat series. */
function standardised(series: ArrayLike<number>): Float64Array {
  const values = Float64Array.from(series);
  const known = values.filter(Number.isFinite);
  // In units of the largest magnitude, no square overflows and a flat series has a mean that is exact.
  const unit = known.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0) || 1;
  const mean = known.reduce((sum, value) => sum + value / unit, 0) / known.length;
  const deviation = Math.sqrt(known.reduce((sum, value) => sum + (value / unit - mean) ** 2, 0) / known.length);
  return values.map((value) => (value / unit - mean) / (deviation || 1));
}

/** By Newton's method, for which twelve steps are enough within the three deviations needed here. */
function normalQuantile(probability: number): number {
  let z = 0;
  for (let step = 0; step < 12; step++)
    z += (probability - normalBelow(z)) * Math.sqrt(2 * Math.PI) * Math.exp((z * z) / 2);
  return z;
}

const knownBreakpoints = new Map<number, Float64Array>();

/** The `bins - 1` values that cut the standard normal distribution into equally likely bins. Read-only. */
export function breakpointsOf(bins: number): Float64Array {
  const cuts = knownBreakpoints.get(bins) ?? new Float64Array(bins - 1).map((_, at) => normalQuantile((at + 1) / bins));
  knownBreakpoints.set(bins, cuts);
  return cuts;
}

/** How `saxWord` shortens a series. */
export interface SaxOptions {
  /** The length of the word. */
  readonly segments: number;
  /** The size of the alphabet, from 2 to 256. */
  readonly bins: number;
  /** Whether the series is first brought to mean 0 and deviation 1. It is, unless this is false. */
  readonly normalise?: boolean;
}

/** The symbolic aggregate approximation of a series: per segment a symbol from 0 to `bins - 1`, or NaN if it is missing. */
export function saxWord(series: ArrayLike<number>, { segments, bins, normalise = true }: SaxOptions): Float64Array {
  requireWholeNumber("saxWord: segments", segments, 1);
  requireWholeNumber("saxWord: bins", bins, 2, MAX_BINS);
  const breakpoints = breakpointsOf(bins);
  return paa(normalise ? standardised(series) : series, segments).map((mean) =>
    Number.isNaN(mean) ? NaN : breakpoints.findLastIndex((breakpoint) => breakpoint <= mean) + 1,
  );
}
