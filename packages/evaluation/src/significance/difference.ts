// The test behind a leaderboard: do two learners differ in error on data like this? docs/statistics.md gives the reasons.
import { MleeError } from "@mlee/core-data";
import type { Scored } from "../measures/scored.ts";
import { mcNemarTest } from "./sign-tests.ts";
import { type Estimate, estimateMean, testMean } from "./t-tests.ts";

/** How the splits of an experiment share their rows. */
export interface Overlap {
  /** A split's test rows divided by its distinct training rows, on average. */
  readonly testTrainRatio: number;
  /** How often a row that is tested is tested, on average. */
  readonly timesTested: number;
}

/** What two learners' losses on the same rows add up to. A difference is the first's loss minus the second's. */
interface Tally {
  /** Per split: its weight, and its weighted sum of differences. */
  readonly weights: Float64Array;
  readonly sums: Float64Array;
  /** Over all rows, the sums of (w d)^2, w^2 d and w^2, for a weight w and a difference d. */
  squares: number;
  products: number;
  squaredWeights: number;
  /** The rows on which the first has the greater loss, and the second. */
  firstWorse: number;
  secondWorse: number;
}

function addWeights(tallied: Tally, split: number, { actual, weights }: Scored): void {
  let sum = 0;
  let squares = 0;
  for (let row = 0; row < actual.length; row++) {
    if (Number.isNaN(actual[row])) continue;
    const weight = weights === undefined ? 1 : weights[row];
    sum += weight;
    squares += weight * weight;
  }
  tallied.weights[split] = sum;
  tallied.squaredWeights += squares;
}

function addDifferences(tallied: Tally, split: number, scored: Scored, other: Float64Array): void {
  const { classCount, actual, predicted, weights } = scored;
  for (let row = 0; row < actual.length; row++) {
    if (predicted[row] === other[row]) continue;
    const weight = weights === undefined ? 1 : weights[row];
    const truth = actual[row];
    const difference =
      classCount === 0
        ? (predicted[row] - truth) ** 2 - (other[row] - truth) ** 2
        : Number(predicted[row] !== truth) - Number(other[row] !== truth);
    if (difference === 0 || weight === 0 || Number.isNaN(truth)) continue;
    tallied.sums[split] += weight * difference;
    tallied.squares += (weight * difference) ** 2;
    tallied.products += weight * weight * difference;
    if (difference > 0) tallied.firstWorse++;
    else tallied.secondWorse++;
  }
}

function tally(first: readonly Scored[], second: readonly Scored[]): Tally {
  if (first.length !== second.length || first.some(({ actual }, at) => actual.length !== second[at].actual.length)) {
    throw new MleeError("usage", "two learners can only be compared on the same splits and test rows");
  }
  const [weights, sums] = [new Float64Array(first.length), new Float64Array(first.length)];
  const tallied = { weights, sums, squares: 0, products: 0, squaredWeights: 0, firstWorse: 0, secondWorse: 0 };
  for (let split = 0; split < first.length; split++) {
    addWeights(tallied, split, first[split]);
    addDifferences(tallied, split, first[split], second[split].predicted);
  }
  return tallied;
}

function total(values: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}

/** From the spread over the rows. Testing a row again is no new evidence. */
function overRows({ weights, sums, squares, products, squaredWeights }: Tally, timesTested: number): Estimate {
  const weight = total(weights);
  const mean = total(sums) / weight;
  const size = (weight * weight) / squaredWeights / timesTested;
  const spread = Math.max(0, squares - 2 * mean * products + mean * mean * squaredWeights);
  const variance = (timesTested * spread * size) / (size - 1) / (weight * weight);
  return { mean, standardError: Math.sqrt(variance), freedom: size - 1 };
}

/**
 * Splits that hold out under a tenth of the rows train nearly the same model each time, which hides how an unstable
 * learner varies. So their ratio counts for more, up to four times for leave-one-out. The curve is set by simulation.
 */
function widenedRatio(testTrainRatio: number): number {
  const heldOut = testTrainRatio / (1 + testTrainRatio);
  return testTrainRatio * (1 + 3 * Math.max(0, 1 - 10 * heldOut) ** 2);
}

/**
 * From the spread over the splits. Each counts by its weight, so that the mean is the difference of the pooled errors.
 * Nadeau and Bengio's 1 / n becomes timesTested / n: with their own term, repeating a cross-validation finds false
 * differences between unstable learners twice as often as it should. For the same reason, repetitions raise the
 * degrees of freedom no further than to those of 10-fold cross-validation.
 */
function overSplits({ weights, sums }: Tally, { testTrainRatio, timesTested }: Overlap): Estimate {
  const weight = total(weights);
  const mean = total(sums) / weight;
  const differences = sums.map((sum, split) => mean + ((sum - mean * weights[split]) * sums.length) / weight);
  const share = widenedRatio(testTrainRatio) + (timesTested - 1) / sums.length;
  const freedom = Math.min(sums.length, Math.max(10, sums.length / timesTested)) - 1;
  return { mean, standardError: estimateMean(differences, share).standardError, freedom };
}

/** The p-values of two learners' predictions. */
export interface DifferenceResult {
  /** For the learners: it allows for the luck of the training rows as well as of the test rows. */
  readonly p: number;
  /** McNemar's, which counts rows whatever their weights, and takes them as independent. NaN for a numeric target. */
  readonly mcNemarP: number;
}

/**
 * Whether two learners differ in error, from their predictions on each split. It is the corrected resampled t-test, over
 * the splits or, if there is one, over its rows. Since a few splits can agree by chance, p is never less than that of a
 * plain test over the rows: McNemar's where that applies, else the paired t-test.
 */
export function differenceTest(
  first: readonly Scored[],
  second: readonly Scored[],
  overlap: Overlap,
): DifferenceResult {
  const { testTrainRatio, timesTested } = overlap;
  const tallied = tally(first, second);
  const hasClasses = first.length > 0 && first[0].classCount > 0;
  const mcNemarP = hasClasses ? mcNemarTest(tallied.firstWorse, tallied.secondWorse).p : NaN;
  if (Number.isNaN(testTrainRatio)) return { p: NaN, mcNemarP };
  const rows = overRows(tallied, timesTested);
  const corrected =
    first.length > 1
      ? overSplits(tallied, overlap)
      : { ...rows, standardError: rows.standardError * Math.sqrt(1 + testTrainRatio) };
  const isPlain = hasClasses && timesTested === 1 && first.every(({ weights }) => weights === undefined);
  return { p: Math.max(testMean(corrected).p, isPlain ? mcNemarP : testMean(rows).p), mcNemarP };
}
