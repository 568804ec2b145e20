import { MleeError } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { studentTail } from "./distributions.ts";
import { differencesOf, type TestResult } from "./samples.ts";

/** A mean difference with its standard error. */
export interface Estimate {
  readonly mean: number;
  readonly standardError: number;
  readonly freedom: number;
}

/** The chances that a difference lies below, within and above the region of practical equivalence. */
export interface Posterior {
  readonly below: number;
  readonly within: number;
  readonly above: number;
}

function requireNonNegative(name: string, value: number): void {
  if (value >= 0 && value < Infinity) return;
  throw new MleeError("usage", `${name} must be a finite number of at least 0, got ${value}`);
}

/** Nadeau and Bengio's variance of the mean, (1 / n + testTrainRatio) s^2. A ratio of 0 gives the usual one. */
function estimateMean(differences: Float64Array, testTrainRatio: number): Estimate {
  requireNonNegative("testTrainRatio", testTrainRatio);
  const count = differences.length;
  const mean = sumOf(differences) / count;
  let squares = 0;
  for (let at = 0; at < count; at++) squares += (differences[at] - mean) ** 2;
  const variance = count < 2 ? NaN : squares / (count - 1);
  return { mean, standardError: Math.sqrt((1 / count + testTrainRatio) * variance), freedom: count - 1 };
}

export function testMean({ mean, standardError, freedom }: Estimate): TestResult {
  if (!(freedom > 0) || Number.isNaN(standardError)) return { statistic: NaN, p: NaN };
  const statistic = mean === 0 ? 0 : mean / standardError;
  return { statistic, p: 2 * studentTail(Math.abs(statistic), freedom) };
}

/** Student's paired t-test. It takes the pairs as independent, which the folds of a cross-validation are not. */
export function pairedTTest(first: ArrayLike<number>, second: ArrayLike<number>): TestResult {
  return correctedTTest(first, second, 0);
}

/**
 * Nadeau and Bengio's corrected resampled t-test, for two learners' figures on the same splits. `testTrainRatio` is a
 * split's test rows divided by its training rows: 1 / 9 for 10-fold cross-validation, however often it is repeated.
 */
export function correctedTTest(
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  testTrainRatio: number,
): TestResult {
  return testMean(estimateMean(differencesOf(first, second).values, testTrainRatio));
}

/**
 * Corani and Benavoli's Bayesian correlated t-test: where the mean of first minus second lies, given that a difference
 * of at most `rope` either way does not matter. All three chances are NaN with fewer than two pairs.
 */
export function bayesianCorrelatedTTest(
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  testTrainRatio: number,
  rope: number,
): Posterior {
  requireNonNegative("rope", rope);
  const { mean, standardError, freedom } = estimateMean(differencesOf(first, second).values, testTrainRatio);
  if (standardError === 0) {
    return { below: Number(mean < -rope), within: Number(Math.abs(mean) <= rope), above: Number(mean > rope) };
  }
  // For a mean of either sign, the region is the difference of two tails on the side away from the mean.
  const beyond = (distance: number): number => studentTail(distance / standardError, freedom);
  const within = beyond(Math.abs(mean) - rope) - beyond(Math.abs(mean) + rope);
  return { below: beyond(mean + rope), within, above: beyond(rope - mean) };
}
