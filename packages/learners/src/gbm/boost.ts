import { type Context, type Dataset, inputsOf, labelsOf, rowNumbers, type Validation } from "@mlee/core-data";
import { addScaled, sumOf } from "@mlee/core-data/math";
import { byOwnAttribute, type LabelStatistic, learnStatistics, withColumns } from "../numeric/label-statistics.ts";
import { finalOf, learnTogether, splitsToLearn, testWeightOf } from "../numeric/validation.ts";
import type { Tree } from "../trees/core/tree.ts";
import { binFeatures } from "./bins.ts";
import { Booster } from "./booster.ts";
import { type GbmKernel, gbmKernel } from "./kernel.ts";
import type { Loss } from "./losses.ts";
import type { Settings } from "./settings.ts";

export interface Boosted {
  readonly baseline: Float64Array;
  /** Model after model. They may test the statistics, as attributes behind the table's own. */
  readonly trees: readonly Tree[];
  readonly statistics: readonly LabelStatistic[];
  readonly models: number;
  /** For each attribute, the gain of its tests. */
  readonly gains: Float64Array;
  /** With early stopping, the mean loss of the held-out rows. */
  readonly heldLoss: number | undefined;
  /** For each split, the predictions for its test rows. */
  readonly outputs: readonly Float64Array[];
}

/** Refuses a table that is too large before any work is done. At 64 bytes a row, a count also fits its 26 bits. */
function kernelWithRoom({ columns, rowCount }: Dataset, scoreCount: number): GbmKernel {
  const kernel = gbmKernel("gbm").clear();
  const denseColumns = columns.filter(({ kind }) => kind !== "sparse").length;
  kernel.reserve(rowCount * Math.max(64, 40 + 8 * scoreCount + 2 * denseColumns));
  return kernel.clear();
}

/** Boosts on each split, up to the round with the lowest loss of all test rows. The table is binned once. Each split has its own loss. */
export function boost(
  train: Dataset,
  losses: readonly Loss[],
  weights: Float64Array,
  validation: Validation,
  settings: Settings,
  { random, signal }: Context,
): Boosted {
  const kernel = kernelWithRoom(train, losses[0].baseline.length);
  const labelCount = (attribute: number): number => labelsOf(train.attributes[attribute]).length;
  const encoded = inputsOf(train).filter((attribute) => labelCount(attribute) >= settings.statisticsFrom);
  const plain = inputsOf(train).filter((attribute) => labelCount(attribute) <= settings.subsetsUpTo);
  const shared = binFeatures(kernel, train, plain, 0, settings, signal);
  // New rows get the statistics of all rows, which are better than any fold's.
  const { statistics } = learnStatistics(train, encoded, rowNumbers(0, train.rowCount));
  const [width, attributeCount] = [train.attributes.length, train.attributes.length + statistics.length];
  const splits = splitsToLearn(validation, train.rowCount);
  const models = finalOf(validation, splits).length;
  const problem = { kernel, weights, settings, attributeCount, share: 1 / models };
  const boosters = splits.map((split, at) => {
    const own = random.derive("model", at);
    const order = encoded.length > 0 ? own.shuffle(split.train.slice()) : split.train;
    const table = withColumns(train, learnStatistics(train, encoded, order).columns);
    const added = binFeatures(kernel, table, [...rowNumbers(width, attributeCount)], shared.length, settings, signal);
    return new Booster({ ...problem, loss: losses[at] }, [...shared, ...added], split, own);
  });

  const startLoss = sumOf(boosters.map((booster) => booster.testLoss()));
  const rule = { maxSteps: settings.rounds, patience: settings.patience, startLoss };
  const best = learnTogether(boosters, validation, rule, signal);
  const gains = new Float64Array(attributeCount);
  for (const booster of finalOf(validation, boosters)) addScaled(gains, 1, booster.gains);
  const baseline = new Float64Array(losses[0].baseline.length);
  for (const loss of finalOf(validation, losses)) addScaled(baseline, 1 / models, loss.baseline);
  return {
    baseline,
    trees: finalOf(validation, boosters).flatMap(({ trees }) => trees),
    statistics,
    models,
    gains: byOwnAttribute(gains, statistics),
    heldLoss: validation.splits.length > 0 ? best.loss / testWeightOf(validation, weights) : undefined,
    outputs: validation.splits.map((_, at) => boosters[at].output),
  };
}
