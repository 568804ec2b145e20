// How much the luck of the training rows adds to a difference's variance. One run cannot measure that, so it is bounded
// from the design. The constants are set by the simulation in docs/statistics.md.
import { pow } from "@mlee/core-data/math";
import { type RowLosses, weightOf } from "../measures/row-losses.ts";
import type { Scored } from "../measures/scored.ts";

/** How the splits of an experiment share their rows. */
export interface Overlap {
  /** A split's test rows divided by its distinct training rows, on average. */
  readonly testTrainRatio: number;
  /** How often a row that is tested is tested, on average. */
  readonly timesTested: number;
}

/** Several models average over their training rows, so together they count for no more than this. */
const MAX_SHARE = 4 / 3;
/** For learners whose probabilities move in steps, and for others: how much they count, and what the smallest folds add. */
const STEPWISE = { always: 1.1, smallFolds: 4.6 };
const SMOOTH = { always: 1, smallFolds: 0.7 };
/** Of a rare class a tree finds a part or not, in all folds alike. The measures that are expansions turn on that. */
const STEPWISE_EXPANSION = { ...STEPWISE, always: 1.3 };
/** Two smooth models whose probabilities are this far apart disagree whatever their training rows. */
const FIRM_GAP = 0.55;
const OVERFIT_WEIGHT = 2.5;
const SAMPLED_ROWS = 1000;
const MIN_CONSTANT_ROWS = 20;

function hasOneAnswer({ classCount, predicted, probabilities }: Scored): boolean {
  const isFirst = (value: number, row: number): boolean =>
    value === predicted[0] && probabilities?.[row * classCount] === probabilities?.[0];
  return predicted.length >= MIN_CONSTANT_ROWS && predicted.every(isFirst);
}

/** Whether many rows share their probabilities, as with trees, rules and neighbours. One training row can flip them all. */
export function isStepwise(parts: readonly Scored[]): boolean {
  const seen = new Set<number>();
  let rows = 0;
  for (const { classCount, predicted, probabilities } of parts) {
    for (let row = 0; row < predicted.length && rows < SAMPLED_ROWS; row++, rows++) {
      seen.add(probabilities?.[row * classCount] ?? predicted[row]);
    }
  }
  // A learner that gives all rows of a large fold the same answer, as `majority` does, has no steps.
  const isConstant = parts.every(hasOneAnswer);
  return seen.size < 0.75 * rows && !isConstant;
}

/**
 * For the error of two smooth learners: the share of their disagreement that other training rows could turn. That is the
 * rows on which their probabilities are close, and more if they overfit, which shows as more errors than they expect.
 */
function unsettledShare(first: readonly Scored[], second: readonly Scored[]): number {
  let [disputed, close, errors, expected] = [0, 0, 0, 0];
  for (const [at, ours] of first.entries()) {
    const theirs = second[at];
    const { classCount, actual } = ours;
    if (ours.probabilities === undefined || theirs.probabilities === undefined) return 1;
    for (let row = 0; row < actual.length; row++) {
      const weight = weightOf(ours, row);
      if (weight === 0) continue;
      const start = row * classCount;
      const wrong = Number(ours.predicted[row] !== actual[row]) + Number(theirs.predicted[row] !== actual[row]);
      const stated =
        ours.probabilities[start + ours.predicted[row]] + theirs.probabilities[start + theirs.predicted[row]];
      errors += weight * wrong;
      expected += weight * (2 - stated || 0);
      if (wrong !== 1) continue;
      const gap = Math.abs(ours.probabilities[start + actual[row]] - theirs.probabilities[start + actual[row]]);
      disputed += weight;
      close += weight * Math.max(0, 1 - gap / FIRM_GAP);
    }
  }
  return disputed === 0 ? 1 : Math.min(1, close / disputed + OVERFIT_WEIGHT * Math.max(0, 1 - expected / errors) ** 2);
}

/**
 * The variance from the training rows, as a multiple of that from the test rows. As in Nadeau and Bengio, it starts from
 * the ratio of tested to training rows. Splits that hold out under a tenth train nearly the same model each time, which
 * hides how a learner varies, so there it counts for more.
 */
export function trainingShare(
  { parts: first, measure, isExpansion }: RowLosses,
  { parts: second }: RowLosses,
  overlap: Overlap,
  isSmooth: boolean,
): number {
  const { testTrainRatio, timesTested } = overlap;
  if (first.length === 1) return testTrainRatio;
  const most = Math.max(testTrainRatio, MAX_SHARE);
  const share = Math.min(most, (testTrainRatio * first.length) / timesTested);
  const smallness = pow(Math.max(0, 1 - (10 * testTrainRatio) / (1 + testTrainRatio)), 4);
  const kind = isSmooth ? SMOOTH : isExpansion ? STEPWISE_EXPANSION : STEPWISE;
  // The mean of a leaf changes with each row that is left out, so numbers do not show their steps in small folds.
  const { smallFolds } = first[0].classCount === 0 ? STEPWISE : kind;
  const always =
    isSmooth && first[0].classCount > 0 && measure.kind === "Error" ? unsettledShare(first, second) : kind.always;
  return share * (always + smallFolds * smallness);
}
