import {
  type Context,
  classesOf,
  type Dataset,
  inputsOf,
  type Schema,
  type StopSignal,
  type Validated,
  type Validation,
} from "@mlee/core-data";
import { sharesOf, softmaxAt } from "@mlee/core-data/math";
import { countOf, formatNumber } from "@mlee/core-data/text";
import { startScores } from "../bayes/priors.ts";
import { defineBuiltIn, moderateTargets, tableCapabilities } from "../define.ts";
import { type LabelStatistic, withStatistics } from "../numeric/label-statistics.ts";
import { requireRoom } from "../numeric/limits.ts";
import { type NumberLoss, numberLoss } from "../numeric/number-losses.ts";
import { relativeWeights } from "../numeric/relative-weights.ts";
import { finiteTargets, type SeenClasses, seenClasses, toDeclaredClasses } from "../numeric/targets.ts";
import { innerMeasures, splitsToLearn, trainingWeights } from "../numeric/validation.ts";
import { formatImportance } from "../trees/core/importance.ts";
import { sumVotes } from "../trees/core/predict.ts";
import type { Tree } from "../trees/core/tree.ts";
import { upgradeGbm } from "../upgrades.ts";
import { boost } from "./boost.ts";
import { type Loss, logLoss, otherLoss, squaredError, treesPerRound } from "./losses.ts";
import { type GbmOptions, gbmOptions, gbmProblem } from "./options.ts";
import { settingsFor, validationFor } from "./settings.ts";

interface GbmState {
  /** undefined for a numeric target. */
  readonly classes: SeenClasses | undefined;
  /** The scores before the first round: one for a number, or the logarithm of each seen class's share. */
  readonly baseline: Float64Array;
  /** Round follows round, each with a tree for every boosted score; and model follows model. */
  readonly trees: readonly Tree[];
  /** The number of models that are averaged; 1 if absent. */
  readonly models?: number;
  /** The trees test these as attributes behind the table's own. */
  readonly statistics?: readonly LabelStatistic[];
  /** For each attribute of the data, its share of the gain of all tests. */
  readonly importance: Float64Array;
  /** With early stopping, the mean loss of the held-out rows. */
  readonly heldLoss: number | undefined;
}

const LOSS_NAMES = {
  squared: "squared error",
  absolute: "absolute error",
  huber: "absolute error",
  quantile: "quantile loss",
  poisson: "Poisson deviance",
  tweedie: "Tweedie deviance",
};

function fit(
  train: Dataset,
  given: Validation | undefined,
  options: GbmOptions,
  context: Context,
): Validated<GbmState> {
  const weights = relativeWeights(train);
  const { classes, labels } = classesOf(train).length > 0 ? seenClasses(train) : {};
  const scoreCount = classes?.codes.length ?? 1;
  const purpose = `${scoreCount} classes of ${train.rowCount} rows`;
  requireRoom("gbm", scoreCount * train.rowCount, purpose, "merge classes, or choose another --target");
  const settings = settingsFor(train, scoreCount, options);
  const lossOfNumbers = (own: Float64Array): Loss => {
    const targets = finiteTargets("gbm", train);
    const create = (): NumberLoss => numberLoss("gbm", options, train, { targets, weights });
    const start = [own, weights].map((each) => create().start(targets, each)).find(Number.isFinite) ?? NaN;
    const isSquared = (options.loss ?? "squared") === "squared";
    return isSquared ? squaredError(targets, start) : otherLoss(targets, start, create, settings.learningRate);
  };
  const lossFrom = (own: Float64Array): Loss => (labels ? logLoss(labels, scoreCount, own) : lossOfNumbers(own));
  const loss = lossFrom(weights);
  const validation = given ?? validationFor(train, loss, options, context.random);
  const isPlain = given === undefined && options.earlyStopping !== "cv";
  const losses = splitsToLearn(validation, train.rowCount).map((split) =>
    isPlain ? loss : lossFrom(trainingWeights(split, weights)),
  );
  const { gains, outputs, ...model } = boost(train, losses, weights, validation, settings, context);
  return {
    state: { classes, ...model, importance: sharesOf(gains) },
    outputs: classes ? outputs.map((output) => toDeclaredClasses(classes, output)) : outputs,
  };
}

function predict(state: GbmState, rows: Dataset, { loss }: GbmOptions, signal: StopSignal): Float64Array {
  const { classes, baseline, trees, statistics = [] } = state;
  const outputCount = treesPerRound(baseline.length);
  const { sums } = sumVotes(trees, withStatistics(rows, statistics), signal, { classCount: 1, outputCount });
  const scores = startScores(baseline, rows.rowCount);
  // The boosted scores are the last of each row.
  for (let row = 0, at = 0; row < rows.rowCount; row++) {
    for (let end = (row + 1) * baseline.length, score = end - outputCount; score < end; ) scores[score++] += sums[at++];
  }
  if (classes === undefined) return loss === "poisson" || loss === "tweedie" ? scores.map(Math.exp) : scores;
  for (let start = 0; start < scores.length; start += baseline.length) softmaxAt(scores, start, baseline.length);
  return toDeclaredClasses(classes, scores);
}

function sizesOf({ baseline, trees, models = 1 }: GbmState): Record<string, number> {
  const Trees = trees.length;
  const Leaves = trees.reduce((count, { kinds }) => count + (kinds.length + 1) / 2, 0);
  return { Rounds: Trees / treesPerRound(baseline.length) / models, Trees, Leaves };
}

/** One holdout ignores the rows' groups and times, and so its loss has another name than that of inner folds. */
function measures(state: GbmState, { earlyStopping, loss = "squared" }: GbmOptions): Record<string, number> {
  const { classes, heldLoss } = state;
  if (heldLoss === undefined || earlyStopping === "cv" || loss !== "squared") {
    return { ...sizesOf(state), ...innerMeasures(heldLoss, classes !== undefined, loss) };
  }
  return { ...sizesOf(state), HeldOutLoss: heldLoss };
}

function describe(state: GbmState, schema: Schema, { loss = "squared" }: GbmOptions): string {
  const { classes, importance, models = 1, heldLoss } = state;
  const { Rounds, Trees, Leaves } = sizesOf(state);
  const lossName = classes === undefined ? LOSS_NAMES[loss] : "log loss";
  const averaged = models > 1 ? `the mean of ${models} models of ` : "";
  const parts = [
    `Gradient boosting: ${averaged}${countOf(Rounds, "round")}, ${countOf(Trees, "tree")}, ${Leaves} leaves`,
  ];
  if (heldLoss !== undefined) parts.push(`Mean ${lossName} of the held-out rows: ${formatNumber(heldLoss)}`);
  const tested = inputsOf(schema).filter((attribute) => importance[attribute] > 0);
  if (tested.length === 0) {
    parts.push("No test helps while leaving minLeaf rows on each side, so all rows get the same prediction.");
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
    "Weka has no such learner. With earlyStopping=auto the defaults are those of scikit-learn's HistGradientBoosting, from which it differs as follows.",
    "A nominal attribute is tested by subsets of its labels, of which it may have any number.",
    "Early stopping drops the rounds after the lowest held-out loss.",
    "On large tables of classes, rows with next to no influence do not steer a tree or count towards minLeaf; trim=0 keeps them.",
    "A leaf's Newton step is at most 20 in log odds, a bin spans at least 15% of minLeaf, and weights are scaled to a mean of 1.",
  ],
  options: gbmOptions,
  space: "maxLeaves=2..64:log minLeaf=2..64:log ridge=0.1..100:log columnShare=0.1..1:log randomThresholds=true,false",
  check: gbmProblem,
  capabilities: ({ loss }) =>
    loss ? tableCapabilities("numeric", "date") : tableCapabilities("nominal", "numeric", "date"),
  traits: ({ earlyStopping, labels }) => ({ encodesLabels: labels ? labels !== "subsets" : earlyStopping === "cv" }),
  limits: [moderateTargets],
  fit: (train, options, context) => fit(train, undefined, options, context).state,
  fitFolds: fit,
  upgrade: upgradeGbm,
  predict,
  describe,
  measures,
});
