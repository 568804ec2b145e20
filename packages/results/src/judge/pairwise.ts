import { MleeError } from "@mlee/core-data";
import { formatNumber } from "@mlee/core-data/text";
import { holmAdjust } from "@mlee/evaluation";
import type { PairRecord } from "../experiment/scores.ts";

/** A row and a column per label. The diagonal is 1, and NaN stands for no test. */
export interface Pairwise {
  readonly labels: readonly string[];
  readonly p: readonly (readonly number[])[];
  /** By Holm's method, over the comparisons of the pair's better learner with each other one. */
  readonly adjustedP: readonly (readonly number[])[];
}

export const DEFAULT_ALPHA = 0.05;

export function checkAlpha(alpha: number): void {
  if (!(alpha > 0 && alpha < 1)) throw new MleeError("usage", `alpha must lie between 0 and 1, got ${alpha}`);
}

/** `the 5% level`. */
export function levelOf(alpha: number): string {
  return `the ${formatNumber(100 * alpha)}% level`;
}

/**
 * `with the better` needs the labels best first. Whether a learner is worse than the best takes only the best one's comparisons, so
 * only those are corrected for: a learner that is truly best is then ruled out with a chance of at most the level.
 */
export function pairwiseOf(
  labels: readonly string[],
  test: (first: number, second: number) => number,
  family: "with the better" | "all pairs",
): Pairwise {
  const symmetric = (cell: (better: number, worse: number) => number): number[][] =>
    labels.map((_, a) => labels.map((_, b) => (a === b ? 1 : cell(Math.min(a, b), Math.max(a, b)))));
  const upper = labels.map((_, a) => labels.map((_, b) => (a < b ? test(a, b) : NaN)));
  const p = symmetric((a, b) => upper[a][b]);
  const adjusted =
    family === "all pairs" ? holmAdjust(upper.flat()) : p.flatMap((row, own) => holmAdjust(row.with(own, NaN)));
  return { labels, p, adjustedP: symmetric((a, b) => adjusted[a * labels.length + b]) };
}

/** Looks up one of the recorded tests, by two labels in either order. */
export function recordedTest(pairs: readonly PairRecord[], name: string): (first: string, second: string) => number {
  const known = new Map(pairs.map(({ first, second, p }) => [`${first} ${second}`, p[name]]));
  return (first, second) => known.get(`${first} ${second}`) ?? known.get(`${second} ${first}`) ?? NaN;
}
