import { normalBelow, sumOf } from "@mlee/core-data/math";
import { differencesOf, midRanks, type TestResult } from "./samples.ts";

/** Counting takes a time that grows with the cube of this. */
const MAX_FOR_EXACT = 50;

/** The chance that the ranks which a fair coin picks sum to at most `limit`. Ranks are doubled, since ties give halves. */
function exactBelow(ranks: Float64Array, limit: number): number {
  const ways = new Float64Array(2 * limit + 1);
  ways[0] = 1;
  for (const rank of ranks) {
    const step = Math.round(2 * rank);
    for (let sum = ways.length - 1; sum >= step; sum--) ways[sum] += ways[sum - step];
  }
  return sumOf(ways) / 2 ** ranks.length;
}

/**
 * Wilcoxon's signed-rank test. Equal pairs are left out. Up to 50 others it is exact, also with ties; beyond, it is the
 * normal approximation, corrected for ties and not for continuity. The statistic is the lesser sum of ranks.
 */
export function wilcoxonTest(first: ArrayLike<number>, second: ArrayLike<number>): TestResult {
  const all = differencesOf(first, second);
  if (all.values.length === 0) return { statistic: NaN, p: NaN };
  const differences = all.values.filter((value) => value !== 0);
  const slack = all.slack.filter((_, at) => all.values[at] !== 0);
  const { ranks, tieTerm } = midRanks(differences.map(Math.abs), slack);
  const count = ranks.length;
  const total = (count * (count + 1)) / 2;
  const positive = ranks.reduce((sum, rank, at) => (differences[at] > 0 ? sum + rank : sum), 0);
  const statistic = Math.min(positive, total - positive);
  if (count <= MAX_FOR_EXACT) return { statistic, p: Math.min(1, 2 * exactBelow(ranks, statistic)) };
  const variance = (total * (2 * count + 1)) / 12 - tieTerm / 48;
  return { statistic, p: 2 * normalBelow((statistic - total / 2) / Math.sqrt(variance)) };
}
