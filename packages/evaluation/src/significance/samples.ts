import { MleeError } from "@mlee/core-data";

/** What a test found. `p` is two-sided, and NaN if there are too few samples to tell. */
export interface TestResult {
  readonly statistic: number;
  readonly p: number;
}

/** Figures that differ by less than this share of their size are equal: 3/15 - 2/15 and 2/15 - 1/15 are not, as computed. */
export const ROUNDING = 1e-12;

export interface Differences {
  readonly values: Float64Array;
  /** For each, how far rounding may have moved it. */
  readonly slack: Float64Array;
}

/** First minus second, pair by pair. Pairs whose difference is not a finite number are left out. */
export function differencesOf(first: ArrayLike<number>, second: ArrayLike<number>): Differences {
  if (first.length !== second.length) {
    throw new MleeError("usage", `a paired test needs samples of one length, got ${first.length} and ${second.length}`);
  }
  const values = new Float64Array(first.length);
  const slack = new Float64Array(first.length);
  let count = 0;
  for (let at = 0; at < first.length; at++) {
    const difference = first[at] - second[at];
    if (!Number.isFinite(difference)) continue;
    slack[count] = ROUNDING * Math.max(Math.abs(first[at]), Math.abs(second[at]));
    values[count] = Math.abs(difference) <= slack[count] ? 0 : difference;
    count++;
  }
  return { values: values.subarray(0, count), slack: slack.subarray(0, count) };
}

export interface Ranking {
  /** From 1 for the least; equal values share the mean of their ranks. */
  readonly ranks: Float64Array;
  /** The sum of t^3 - t over the runs of t equal values, by which ties shrink a rank statistic's variance. */
  readonly tieTerm: number;
}

/** Values within their `slack` of each other count as equal. */
export function midRanks(values: ArrayLike<number>, slack: ArrayLike<number>): Ranking {
  const order = Array.from({ length: values.length }, (_, at) => at).sort((a, b) => values[a] - values[b] || 0);
  const isTied = (a: number, b: number): boolean =>
    values[a] === values[b] || values[b] - values[a] <= Math.max(slack[a], slack[b]);
  const ranks = new Float64Array(values.length);
  let tieTerm = 0;
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && isTied(order[start], order[end])) end++;
    for (let at = start; at < end; at++) ranks[order[at]] = (start + end + 1) / 2;
    tieTerm += ((end - start) ** 2 - 1) * (end - start);
  }
  return { ranks, tieTerm };
}
