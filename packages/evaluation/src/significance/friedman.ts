// Several learners over several data sets, after Demsar, "Statistical comparisons of classifiers over multiple data sets".
import { MleeError } from "@mlee/core-data";
import { logChiSquaredTail, logGamma } from "@mlee/core-data/math";
import { fTail, normalRangeQuantile, normalRangeTail } from "./distributions.ts";
import { midRanks, type Ranking, ROUNDING, type TestResult } from "./samples.ts";

/** Friedman's chi-squared, corrected for ties, and what goes with it. */
export interface FriedmanResult extends TestResult {
  /** Per learner; the least value in a data set has rank 1. */
  readonly meanRanks: readonly number[];
  /** The same test as an F statistic, which is less conservative. */
  readonly imanDavenport: TestResult;
}

/** What follows from mean ranks by Nemenyi's test. */
export interface NemenyiResult {
  /** Two learners differ if their mean ranks are at least this far apart. */
  readonly criticalDifference: number;
  /** For each two learners, already allowing for the number of pairs. */
  readonly p: readonly (readonly number[])[];
}

function rankRow(row: readonly number[], learnerCount: number): Ranking {
  if (row.length !== learnerCount || row.some(Number.isNaN)) {
    throw new MleeError("usage", `Friedman's test needs a number for each of ${learnerCount} learners in every row`);
  }
  const slack = row.map((value) => (Number.isFinite(value) ? ROUNDING * Math.abs(value) : 0));
  return midRanks(row, slack);
}

/** ln of the number of distinct ways to deal out these ranks. */
function logOrderCount(ranks: Float64Array): number {
  const tieSizes = [...new Set(ranks)].map((rank) => ranks.filter((other) => other === rank).length);
  return tieSizes.reduce((sum, size) => sum - logGamma(size + 1), logGamma(ranks.length + 1));
}

/** Friedman's test on a row per data set and a column per learner. With fewer than two of either, p is NaN. */
export function friedmanTest(table: readonly (readonly number[])[]): FriedmanResult {
  const [n, k] = [table.length, table[0]?.length ?? 0];
  const rankings = table.map((row) => rankRow(row, k));
  const meanRanks = Array.from({ length: k }, (_, at) => rankings.reduce((sum, { ranks }) => sum + ranks[at], 0) / n);
  if (n < 2 || k < 2) return { meanRanks, statistic: NaN, p: NaN, imanDavenport: { statistic: NaN, p: NaN } };
  const between = n * meanRanks.reduce((sum, rank) => sum + (rank - (k + 1) / 2) ** 2, 0);
  const total = rankings.reduce((sum, { tieTerm }) => sum + (k * k * k - k - tieTerm) / 12, 0);
  if (total === 0) return { meanRanks, statistic: 0, p: 1, imanDavenport: { statistic: 0, p: 1 } };
  const statistic = (n * (k - 1) * between) / total;
  const p = Math.exp(logChiSquaredTail(statistic, k - 1));
  if (total - between > ROUNDING * total) {
    const f = ((n - 1) * between) / (total - between);
    return { meanRanks, statistic, p, imanDavenport: { statistic: f, p: fTail(f, k - 1, (k - 1) * (n - 1)) } };
  }
  // All data sets rank alike, and F is infinite. The chance of that is known exactly, and with few data sets is not small.
  const chance = Math.exp(-(n - 1) * logOrderCount(rankings[0].ranks));
  return { meanRanks, statistic, p, imanDavenport: { statistic: Infinity, p: chance } };
}

/** Nemenyi's test of every two learners, from their mean ranks over `dataSetCount` data sets. */
export function nemenyiTest(meanRanks: readonly number[], dataSetCount: number, alpha = 0.05): NemenyiResult {
  const k = meanRanks.length;
  if (!(alpha > 0 && alpha < 1)) throw new MleeError("usage", `alpha must lie between 0 and 1, got ${alpha}`);
  if (k < 2 || !(dataSetCount >= 1)) throw new MleeError("usage", "Nemenyi's test needs two learners and a data set");
  const unit = Math.sqrt((k * (k + 1)) / (12 * dataSetCount));
  return {
    criticalDifference: normalRangeQuantile(alpha, k) * unit,
    p: meanRanks.map((rank) => meanRanks.map((other) => normalRangeTail(Math.abs(rank - other) / unit, k))),
  };
}
