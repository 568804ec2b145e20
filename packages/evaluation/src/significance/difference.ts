// The test behind a leaderboard: do two learners differ on data like this? docs/statistics.md gives the reasons.
import { MleeError } from "@mlee/core-data";
import { pow, sumOf } from "@mlee/core-data/math";
import type { MeasureOptions } from "../measures/compute.ts";
import { type RowLosses, rowLosses, weightOf } from "../measures/row-losses.ts";
import type { Scored } from "../measures/scored.ts";
import { mcNemarTest } from "./sign-tests.ts";
import { type Estimate, testMean } from "./t-tests.ts";

/** Each cap on the differences is this many times lower than the one before. */
const CAP_STEP = 4;
/** Below this, a smaller p-value would change no verdict. */
const SETTLED_P = 1e-9;

/** How the splits of an experiment share their rows. */
export interface Overlap {
  /** A split's test rows divided by its distinct training rows, on average. */
  readonly testTrainRatio: number;
  /** How often a row that is tested is tested, on average. */
  readonly timesTested: number;
}

/** Test rows, or blocks of them, that are independent given the models. */
interface Units {
  readonly weights: Float64Array;
  /** The first learner's mean loss minus the second's. */
  readonly differences: Float64Array;
  /** Where each split's units end. */
  readonly ends: readonly number[];
}

function unitsOf(first: RowLosses, second: RowLosses): Units {
  const rows = sumOf(first.losses.map((own) => own.length));
  const [weights, differences] = [new Float64Array(rows), new Float64Array(rows)];
  let count = 0;
  const ends = first.parts.map((part, at) => {
    const [ours, theirs, { blocks }] = [first.losses[at], second.losses[at], part];
    const places = new Map<number, number>();
    for (let row = 0; row < ours.length; row++) {
      const weight = weightOf(part, row);
      if (weight === 0) continue;
      const unit = (blocks && places.get(blocks[row])) ?? count++;
      if (blocks !== undefined) places.set(blocks[row], unit);
      weights[unit] += weight;
      differences[unit] += (weight / weights[unit]) * (ours[row] - theirs[row] - differences[unit]);
    }
    return count;
  });
  return { weights: weights.subarray(0, count), differences: differences.subarray(0, count), ends };
}

/**
 * How many times the variance from the test rows the training rows add. As in Nadeau and Bengio, it is the ratio of
 * tested to training rows. Splits that hold out under a tenth train nearly the same model each time, which hides how an
 * unstable learner varies, so there it counts for more. That curve is set by simulation.
 */
function trainingShare({ testTrainRatio, timesTested }: Overlap, splits: number): number {
  const heldOut = testTrainRatio / (1 + testTrainRatio);
  return ((testTrainRatio * splits) / timesTested) * (1 + 1.5 * Math.max(0, 1 - 10 * heldOut) ** 2);
}

/** The mean of `sign` times the differences, each taken as at most `cap`. Variances are the jackknife's. */
function estimate(units: Units, sign: number, cap: number, timesTested: number, training: number): Estimate {
  const { weights, differences, ends } = units;
  let [total, sum, squaredWeights] = [0, 0, 0];
  for (let unit = 0; unit < weights.length; unit++) {
    total += weights[unit];
    squaredWeights += weights[unit] * weights[unit];
    sum += weights[unit] * Math.min(cap, sign * differences[unit]);
  }
  const mean = sum / total;
  let [overUnits, overSplits] = [0, 0];
  for (let split = 0, unit = 0; split < ends.length; split++) {
    let [splitWeight, splitSum] = [0, 0];
    for (; unit < ends[split]; unit++) {
      const deviation = weights[unit] * (Math.min(cap, sign * differences[unit]) - mean);
      overUnits += (deviation / (total - weights[unit])) ** 2;
      splitWeight += weights[unit];
      splitSum += deviation;
    }
    if (ends.length > 1) overSplits += (splitSum / (total - splitWeight)) ** 2;
  }
  overUnits *= 1 - 1 / weights.length;
  overSplits *= 1 - 1 / ends.length;
  // Splits that differ by more than their rows explain show how much the models themselves vary.
  const excess = Math.max(0, overSplits - overUnits);
  const variance = overUnits + excess;
  const unitFreedom = (total * total) / squaredWeights / timesTested - 1;
  const splitFreedom = Math.max(1, ends.length - 1);
  return {
    mean,
    standardError: Math.sqrt(variance * timesTested * (1 + training)),
    freedom:
      excess > 0
        ? 1 / ((overUnits / variance) ** 2 / unitFreedom + (excess / variance) ** 2 / splitFreedom)
        : unitFreedom,
  };
}

/** The two-sided p-value of the difference between two learners' mean losses. NaN if there is only one block of rows. */
export function lossTest(first: RowLosses, second: RowLosses, overlap: Overlap): number {
  const units = unitsOf(first, second);
  const training = trainingShare(overlap, units.ends.length);
  const capped = (sign: number, cap: number): Estimate => estimate(units, sign, cap, overlap.timesTested, training);
  const whole = capped(1, Infinity);
  const sign = Math.sign(whole.mean);
  let { p } = testMean(whole);
  let [least, most, differing] = [Infinity, 0, 0];
  for (let unit = 0; unit < units.differences.length; unit++) {
    const gain = sign * units.differences[unit];
    if (gain !== 0) differing++;
    if (gain > 0) least = Math.min(least, gain);
    most = Math.max(most, gain);
  }
  // A few huge gains of the better learner swell the variance more than the mean. Capping its gains, and never its
  // losses, can only understate its lead, so a lead that shows with a cap is a lead in the measure itself.
  for (
    let cap = most / CAP_STEP;
    !first.isExpansion && p > SETTLED_P && cap > least && cap < Infinity;
    cap /= CAP_STEP
  ) {
    const lower = capped(sign, cap);
    if (!(lower.mean > 0)) break;
    p = Math.min(p, testMean(lower).p);
  }
  // So few rows can all point one way by chance, however alike their differences are.
  return Math.max(p, Math.min(1, pow(2, 1 - differing / overlap.timesTested)));
}

/** McNemar's p-value, which counts rows whatever their weights, and takes them as independent. NaN for a numeric target. */
export function mcNemarOf(first: readonly Scored[], second: readonly Scored[]): number {
  if (!(first[0]?.classCount > 0)) return NaN;
  let firstWorse = 0;
  let secondWorse = 0;
  for (const [at, part] of first.entries()) {
    const [{ actual, predicted }, other] = [part, second[at].predicted];
    for (let row = 0; row < actual.length; row++) {
      if (predicted[row] === other[row] || weightOf(part, row) === 0) continue;
      if (other[row] === actual[row]) firstWorse++;
      else if (predicted[row] === actual[row]) secondWorse++;
    }
  }
  return mcNemarTest(firstWorse, secondWorse).p;
}

/** The p-values of two learners' predictions. */
export interface DifferenceResult {
  /** For the learners: it allows for the luck of the training rows as well as of the test rows. */
  readonly p: number;
  /** McNemar's, of the errors. NaN for a numeric target. */
  readonly mcNemarP: number;
}

/** Whether two learners differ in `options.measure`, by default the error, from their predictions on each split. */
export function differenceTest(
  first: readonly Scored[],
  second: readonly Scored[],
  overlap: Overlap,
  options?: MeasureOptions,
): DifferenceResult {
  if (first.length !== second.length || first.some(({ actual }, at) => actual.length !== second[at].actual.length)) {
    throw new MleeError("usage", "two learners can only be compared on the same splits and test rows");
  }
  const p = first.length === 0 ? NaN : lossTest(rowLosses(first, options), rowLosses(second, options), overlap);
  return { p, mcNemarP: mcNemarOf(first, second) };
}
