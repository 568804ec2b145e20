import { type Context, classesOf, type Dataset, inputsOf, type Schema, type StopSignal } from "@mlee/core-data";
import { sharesOf, softmaxAt } from "@mlee/core-data/math";
import { countOf, formatNumber } from "@mlee/core-data/text";
import { startScores } from "../bayes/priors.ts";
import { defineBuiltIn, moderateTargets, tableCapabilities } from "../define.ts";
import { requireRoom } from "../numeric/limits.ts";
import { relativeWeights } from "../numeric/relative-weights.ts";
import { finiteTargets, type SeenClasses, seenClasses, toDeclaredClasses } from "../numeric/targets.ts";
import { formatImportance } from "../trees/core/importance.ts";
import { sumVotes } from "../trees/core/predict.ts";
import type { Tree } from "../trees/core/tree.ts";
import { upgradeGbm } from "../upgrades.ts";
import { boost } from "./boost.ts";
import { type Loss, logLoss, squaredError, treesPerRound } from "./losses.ts";
import { type GbmOptions, gbmOptions } from "./options.ts";

interface GbmState {
  /** undefined for a numeric target. */
  readonly classes: SeenClasses | undefined;
  /** The scores before the first round: the mean, or the logarithm of each seen class's share. */
  readonly baseline: Float64Array;
  /** Round follows round, each with a tree for every boosted score. */
  readonly trees: readonly Tree[];
  /** For each attribute of the data, its share of the gain of all tests. */
  readonly importance: Float64Array;
  /** With early stopping, the log loss or mean squared error of the held-out rows. */
  readonly heldLoss: number | undefined;
}

function lossFor(train: Dataset, weights: Float64Array): { loss: Loss; classes: SeenClasses | undefined } {
  if (classesOf(train).length === 0) {
    return { loss: squaredError(finiteTargets("gbm", train), weights), classes: undefined };
  }
  const { classes, labels } = seenClasses(train);
  const classCount = classes.codes.length;
  const purpose = `${classCount} classes of ${train.rowCount} rows`;
  requireRoom("gbm", classCount * train.rowCount, purpose, "merge classes, or choose another --target");
  return { loss: logLoss(labels, classCount, weights), classes };
}

function fit(train: Dataset, options: GbmOptions, context: Context): GbmState {
  const weights = relativeWeights(train);
  const { loss, classes } = lossFor(train, weights);
  const { trees, gains, heldLoss } = boost(train, loss, weights, options, context);
  return { classes, baseline: loss.baseline, trees, importance: sharesOf(gains), heldLoss };
}

function predict({ classes, baseline, trees }: GbmState, rows: Dataset, signal: StopSignal): Float64Array {
  const outputCount = treesPerRound(baseline.length);
  const { sums } = sumVotes(trees, rows, signal, { classCount: 1, outputCount });
  const scores = startScores(baseline, rows.rowCount);
  // The boosted scores are the last of each row.
  for (let row = 0, at = 0; row < rows.rowCount; row++) {
    for (let end = (row + 1) * baseline.length, score = end - outputCount; score < end; ) scores[score++] += sums[at++];
  }
  if (classes === undefined) return scores;
  for (let start = 0; start < scores.length; start += baseline.length) softmaxAt(scores, start, baseline.length);
  return toDeclaredClasses(classes, scores);
}

function measures({ baseline, trees, heldLoss }: GbmState): Record<string, number> {
  const Trees = trees.length;
  const Leaves = trees.reduce((count, { kinds }) => count + (kinds.length + 1) / 2, 0);
  const sizes = { Rounds: Trees / treesPerRound(baseline.length), Trees, Leaves };
  return heldLoss === undefined ? sizes : { ...sizes, HeldOutLoss: heldLoss };
}

function describe(state: GbmState, schema: Schema, { minLeaf }: GbmOptions): string {
  const { classes, importance, heldLoss } = state;
  const { Rounds, Trees, Leaves } = measures(state);
  const lossName = classes === undefined ? "squared error" : "log loss";
  const parts = [`Gradient boosting: ${countOf(Rounds, "round")}, ${countOf(Trees, "tree")}, ${Leaves} leaves`];
  if (heldLoss !== undefined) parts.push(`Mean ${lossName} of the held-out rows: ${formatNumber(heldLoss)}`);
  const tested = inputsOf(schema).filter((attribute) => importance[attribute] > 0);
  if (tested.length === 0) {
    parts.push(
      `No test helps while leaving minLeaf=${minLeaf} rows on each side, so all rows get the same prediction.`,
    );
    return parts.join("\n\n");
  }
  parts.push(formatImportance(`share of the fall in ${lossName}`, importance, schema, { attributes: tested }));
  return parts.join("\n\n");
}

/** Gradient boosting of trees that are grown leaf by leaf on histograms, for classes and numbers. */
export const gbm = defineBuiltIn({
  name: "gbm",
  summary: "Gradient boosting: adds up small trees, each fitted to the errors of those before it",
  citation:
    "Friedman (2001). Greedy function approximation: a gradient boosting machine. Annals of Statistics 29, 1189-1232. Ke et al. (2017). LightGBM: a highly efficient gradient boosting decision tree. Advances in Neural Information Processing Systems 30.",
  differences: [
    "Weka has no such learner. The defaults are those of scikit-learn's HistGradientBoosting, from which it differs as follows.",
    "A nominal attribute is tested by subsets of its labels, of which it may have any number.",
    "Early stopping drops the rounds after the lowest held-out loss.",
    "On large tables of classes, rows with next to no influence do not steer a tree or count towards minLeaf; trim=0 keeps them.",
    "A leaf's Newton step is at most 20 in log odds, a bin spans at least 15% of minLeaf, and weights are scaled to a mean of 1.",
  ],
  options: gbmOptions,
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  limits: [moderateTargets],
  fit,
  upgrade: upgradeGbm,
  predict: (state, rows, _options, signal) => predict(state, rows, signal),
  describe,
  measures,
});
