// The test behind a leaderboard: do two learners differ on data like this? docs/statistics.md gives the reasons.
import { pow, sumOf } from "@mlee/core-data/math";
import { type RowLosses, weightOf } from "../measures/row-losses.ts";
import { type Estimate, testMean } from "./t-tests.ts";
import { isStepwise, type Overlap, trainingShare } from "./training-share.ts";

/** Each cap on the differences is this many times lower than the one before. */
const CAP_STEP = 4;
const MAX_CAPS = 40;
/** A p-value that needed a cap is multiplied by this, since the best of several caps is taken. */
const CAP_PENALTY = 2;
/** Below this, a smaller p-value would change no verdict. */
const SETTLED_P = 1e-9;
/** The splits' variance is this many times what their rows explain often enough by chance. */
const CHANCE_SPREAD = 2;

/** Test rows, or blocks of them, that are independent given the models. */
interface Units {
  readonly weights: Float64Array;
  /** The first learner's mean loss minus the second's. */
  readonly differences: Float64Array;
  /** Each unit's class, or 0 throughout if the test is not to take the classes' shares as given. */
  readonly strata: Int32Array;
  readonly stratumCount: number;
  /** Where each split's units end. */
  readonly ends: readonly number[];
}

function unitsOf({ parts, losses }: RowLosses, second: RowLosses, isStratified: boolean): Units {
  const rows = sumOf(losses.map((own) => own.length));
  const [weights, differences, strata] = [new Float64Array(rows), new Float64Array(rows), new Int32Array(rows)];
  const stratumCount = isStratified && parts[0].blocks === undefined ? Math.max(1, parts[0].classCount) : 1;
  let count = 0;
  const ends = parts.map((part, at) => {
    const [ours, theirs, { blocks, actual }] = [losses[at], second.losses[at], part];
    const places = new Map<number, number>();
    for (let row = 0; row < ours.length; row++) {
      const weight = weightOf(part, row);
      if (weight === 0) continue;
      const unit = (blocks && places.get(blocks[row])) ?? count++;
      if (blocks !== undefined) places.set(blocks[row], unit);
      if (stratumCount > 1) strata[unit] = actual[row];
      weights[unit] += weight;
      differences[unit] += (weight / weights[unit]) * (ours[row] - theirs[row] - differences[unit]);
    }
    return count;
  });
  const used = { weights: weights.subarray(0, count), differences: differences.subarray(0, count) };
  return { ...used, strata, stratumCount, ends };
}

/** The mean of `sign` times the differences, each taken as at most `cap`. Variances are the jackknife's. */
function estimate(units: Units, sign: number, cap: number, timesTested: number, training: number): Estimate {
  const { weights, differences, strata, ends } = units;
  const [totals, sums] = [new Float64Array(units.stratumCount), new Float64Array(units.stratumCount)];
  let squaredWeights = 0;
  for (let unit = 0; unit < weights.length; unit++) {
    totals[strata[unit]] += weights[unit];
    sums[strata[unit]] += weights[unit] * Math.min(cap, sign * differences[unit]);
    squaredWeights += weights[unit] * weights[unit];
  }
  const total = sumOf(totals);
  const mean = sumOf(sums) / total;
  const means = sums.map((sum, stratum) => sum / totals[stratum]);
  let overUnits = 0;
  let withinStrata = 0;
  let overSplits = 0;
  for (let split = 0, unit = 0; split < ends.length; split++) {
    let splitWeight = 0;
    let splitSum = 0;
    for (; unit < ends[split]; unit++) {
      const difference = Math.min(cap, sign * differences[unit]);
      const leverage = weights[unit] / (total - weights[unit]);
      overUnits += (leverage * (difference - mean)) ** 2;
      withinStrata += (leverage * (difference - means[strata[unit]])) ** 2;
      splitWeight += weights[unit];
      splitSum += weights[unit] * (difference - means[strata[unit]]);
    }
    if (ends.length > 1) overSplits += (splitSum / (total - splitWeight)) ** 2;
  }
  const ofRows = withinStrata * (1 - 1 / weights.length);
  // Splits that differ by more than their rows explain show how much the models themselves vary.
  const ofModels = Math.max(0, overSplits * (1 - 1 / ends.length) - CHANCE_SPREAD * ofRows);
  const variance = Math.max((ofRows + ofModels) * (1 + training), overUnits * (1 - 1 / weights.length));
  // Satterthwaite's degrees of freedom for the sum of the two.
  const share = ofModels / (ofRows + ofModels) || 0;
  const rowFreedom = Math.max(0, (total * total) / squaredWeights / timesTested - 1);
  const freedom = 1 / ((1 - share) ** 2 / rowFreedom + share ** 2 / Math.max(1, ends.length - 1));
  return { mean, standardError: Math.sqrt(variance * timesTested), freedom };
}

/** The two-sided p-value of the difference between two learners' mean losses. NaN if there is only one block of rows. */
export function lossTest(first: RowLosses, second: RowLosses, overlap: Overlap): number {
  const isSmooth = !isStepwise(first.parts) && !isStepwise(second.parts);
  // Within a rare class, a few rows that get the same decision would seem to have no variance.
  const units = unitsOf(first, second, !first.isExpansion || (isSmooth && first.measure.kind.endsWith("AUC")));
  const training = trainingShare(first, second, overlap, isSmooth);
  const capped = (sign: number, cap: number): Estimate => estimate(units, sign, cap, overlap.timesTested, training);
  const whole = capped(1, Infinity);
  const sign = Math.sign(whole.mean);
  let { p } = testMean(whole);
  let least = Infinity;
  let cap = 0;
  let differing = 0;
  for (let unit = 0; unit < units.differences.length; unit++) {
    const gain = sign * units.differences[unit];
    if (gain !== 0) differing++;
    if (gain > 0) least = Math.min(least, gain);
    cap = Math.max(cap, gain);
  }
  // A few huge gains of the better learner swell the variance more than the mean. Capping its gains, and never its
  // losses, can only understate its lead, so a lead that shows with a cap is a lead in the measure itself.
  for (let tried = 0; tried < MAX_CAPS && !first.isExpansion && p > SETTLED_P && cap > least; tried++) {
    cap /= CAP_STEP;
    const lower = capped(sign, cap);
    if (!(lower.mean > 0)) break;
    p = Math.min(p, CAP_PENALTY * testMean(lower).p);
  }
  // So few rows can all point one way by chance, however alike their differences are.
  return Math.max(p, Math.min(1, pow(2, 1 - differing / overlap.timesTested)));
}
