import { MleeError } from "@mlee/core-data";
import { formatNumber } from "@mlee/core-data/text";
import { holmAdjust } from "@mlee/evaluation";
import type { PairRecord } from "../experiment/scores.ts";

/** A row and a column per label. The diagonal is 1, and NaN stands for no test. */
export interface Pairwise {
  readonly labels: readonly string[];
  readonly p: readonly (readonly number[])[];
  /** By Holm's method, over all pairs. */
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

/** The best is picked after seeing the data, so any pair might have been the one to judge: all of them count. */
export function pairwiseOf(labels: readonly string[], test: (first: number, second: number) => number): Pairwise {
  const places = labels.flatMap((_, first) => labels.slice(0, first).map((_, second) => [first, second] as const));
  const matrix = (values: readonly number[]): number[][] => {
    const cells = labels.map(() => labels.map(() => 1));
    for (const [at, [first, second]] of places.entries()) {
      cells[first][second] = values[at];
      cells[second][first] = values[at];
    }
    return cells;
  };
  const raw = places.map(([first, second]) => test(first, second));
  return { labels, p: matrix(raw), adjustedP: matrix(holmAdjust(raw)) };
}

/** Looks up one of the recorded tests, by two labels in either order. */
export function recordedTest(pairs: readonly PairRecord[], name: string): (first: string, second: string) => number {
  const known = new Map(pairs.map(({ first, second, p }) => [`${first} ${second}`, p[name]]));
  return (first, second) => known.get(`${first} ${second}`) ?? known.get(`${second} ${first}`) ?? NaN;
}
