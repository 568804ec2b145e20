// Choosing when to stop on held-out rows. All folds take their steps together and stop at the same one: a stop of its
// own for each fold would fit that fold's few rows.
import { type Dataset, type Random, rowNumbers, type StopSignal, type Validation } from "@mlee/core-data";
import { innerSplits } from "@mlee/evaluation";

export type Split = Validation["splits"][number];

/** A model in training on one split. */
export interface Learning {
  /** Takes step `number`, from 1, and returns the summed loss of the test rows. */
  step(number: number): number;
  /** Remembers the model as it is, which is the best so far. */
  keep(): void;
}

export interface StoppingRule {
  readonly maxSteps: number;
  /** Steps without a lower loss before it stops. */
  readonly patience: number;
  /** The summed loss before the first step, if that model is a candidate too. */
  readonly startLoss?: number;
}

/** A loss must fall by this share to count as lower. */
const MIN_PROGRESS = 1e-7;
/** Forward in time, the first folds have too few rows to say much about a model of all. */
const MAX_FORWARD_FOLDS = 3;

/** `folds` folds in each of the `repeats`, or with `isHoldout` one of them. They respect the rows' groups and times. */
export function validationOf(
  data: Dataset,
  { folds, repeats = 1, isHoldout = false }: { folds: number; repeats?: number; isHoldout?: boolean },
  random: Random,
): Validation {
  const seeds = Array.from({ length: repeats }, (_, repeat) => random.derive("folds", repeat).int(2 ** 31));
  const first = innerSplits(data, folds, seeds[0]);
  if (first.isForward) return { splits: first.splits.slice(isHoldout ? -1 : -MAX_FORWARD_FOLDS), refit: true };
  if (isHoldout) return { splits: first.splits.slice(-1), refit: false };
  const more = seeds.slice(1).flatMap((seed) => innerSplits(data, folds, seed).splits);
  return { splits: [...first.splits, ...more], refit: false };
}

/** The splits to learn on. With `refit`, a last one has all rows. */
export function splitsToLearn({ splits, refit }: Validation, rowCount: number): Split[] {
  return refit ? [...splits, { train: rowNumbers(0, rowCount), test: new Int32Array(0) }] : [...splits];
}

/** Of what was learnt on those, what makes up the model. */
export function finalOf<Item>({ refit }: Validation, learnt: readonly Item[]): readonly Item[] {
  return refit ? learnt.slice(-1) : learnt;
}

/** The weights of a split's training rows, and 0 for the others. A model must start from these alone. */
export function trainingWeights({ train }: Split, weights: Float64Array): Float64Array {
  const own = new Float64Array(weights.length);
  for (let at = 0; at < train.length; at++) own[train[at]] = weights[train[at]];
  return own;
}

/** The weight of all test rows. */
export function testWeightOf({ splits }: Validation, weights: Float64Array): number {
  return splits.reduce((total, { test }) => test.reduce((sum, row) => sum + weights[row], total), 0);
}

/** Returns the step with the lowest loss, and that loss. With no test rows it is the last step. */
export function learnTogether(
  learnings: readonly Learning[],
  { splits, isTimeUp }: Validation,
  { maxSteps, patience, startLoss = Infinity }: StoppingRule,
  signal: StopSignal,
): { steps: number; loss: number } {
  let best = { steps: 0, loss: startLoss };
  for (const learning of learnings) learning.keep();
  for (let step = 1; step <= maxSteps && step - best.steps <= patience && !isTimeUp?.(); step++) {
    let loss = 0;
    for (const learning of learnings) {
      signal.throwIfAborted();
      loss += learning.step(step);
    }
    if (splits.length > 0 && !(loss < best.loss - MIN_PROGRESS * Math.abs(best.loss) || best.loss === Infinity))
      continue;
    best = { steps: step, loss };
    for (const learning of learnings) learning.keep();
  }
  return best;
}

/** A model's measures for the mean loss of its inner folds. `loss` is the option that names it. */
export function innerMeasures(
  heldLoss: number | undefined,
  hasClasses: boolean,
  loss = "squared",
): Record<string, number> {
  if (heldLoss === undefined) return {};
  if (hasClasses) return { InnerLogLoss: heldLoss };
  return loss === "squared" ? { InnerRMSE: Math.sqrt(heldLoss) } : { InnerLoss: heldLoss };
}
