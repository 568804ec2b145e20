// How well a model will do on new rows, where that can be had cheaply.
import { briefSpec, classesOf, isMleeError, nestedAlgorithms, type SavedModel, selectRows } from "@mlee/core-data";
import { type CostMatrix, type Evaluation, evaluate, trainingOrder, trialOf } from "@mlee/evaluation";
import { fitPipeline, type Pipeline, rowsToScore } from "@mlee/pipeline";
import { createDesign } from "@mlee/runner";
import { experimentRequest } from "../experiment/request.ts";
import type { Job } from "../job.ts";
import { commandOf } from "../request/kind.ts";
import type { PreparedPipeline } from "./prepared.ts";
import type { CheckedTrain } from "./request.ts";

/** What to expect of a model on new rows. */
export interface Estimate {
  readonly method: "cross-validation" | "out-of-bag" | "held-out" | "inner-folds" | "none";
  /** How the figures were got, or why there are none. */
  readonly description: string;
  /** By the names that `mlee run` gives them. */
  readonly measures: Readonly<Record<string, number>>;
  /** Of a cross-validation. */
  readonly evaluation?: Evaluation;
  /** Says why a figure in the printed model is not to be trusted. */
  readonly warning?: string;
  /** The `mlee run` that tests the same filters and learner. A table in memory has none. */
  readonly command?: string;
}

/** A model, and what it was made from. */
export interface Fit {
  readonly saved: SavedModel;
  readonly asked: Pipeline;
  readonly prepared: PreparedPipeline;
  readonly costs: CostMatrix | undefined;
}

/** The largest table that is cross-validated, in rows times columns times half the classes. It takes a few seconds. */
const MAX_CELLS: readonly (readonly [number, string])[] = [
  [Infinity, "filtered log-target decide cost"],
  [500_000, "majority stump oner nb nbm c45 reptree randomtree"],
  [200_000, "forest extra-trees logistic linear ridge glm lda knn cart hoeffding m5"],
  [50_000, "gbm elastic-net"],
  [0, "auto"],
];
const MAX_CELLS_OF_OTHERS = 25_000;
/** What starts the name of a measure that a model has taken on inner folds. */
const INNER = "Inner";

function isSmall({ prepared: { data: train }, saved: { model } }: Fit): boolean {
  const limits = nestedAlgorithms(model.learner)
    .filter(({ definition }) => definition.kind === "learner")
    .map(({ definition }) => MAX_CELLS.find(([, names]) => names.split(" ").includes(definition.name))?.[0]);
  const width = Math.max(train.attributes.length, model.schema.attributes.length);
  const cells = train.rowCount * width * Math.max(1, classesOf(train).length / 2);
  return limits.every((limit = MAX_CELLS_OF_OTHERS) => cells <= limit);
}

/** From the rows that the learner itself has set aside. The best score of `tune` is none: it was chosen for being best. */
function ownEstimate({ model }: SavedModel): Estimate | undefined {
  const { OutOfBagError: error, HeldOutLoss: loss, InnerScore: _score, InnerLoss: _loss, ...others } = model.measures();
  const inner = Object.entries(others).flatMap(([name, value]) =>
    name.startsWith(INNER) ? [[name.slice(INNER.length), value]] : [],
  );
  if (inner.length > 0)
    return {
      method: "inner-folds",
      description: "the learner's own folds of the training rows",
      measures: Object.fromEntries(inner),
    };
  if (error === undefined && loss === undefined) return undefined;
  const ofClasses: Record<string, number> = error === undefined ? { LogLoss: loss } : { Error: error };
  const measures = classesOf(model.schema).length > 0 ? ofClasses : { RMSE: Math.sqrt(error ?? loss) };
  return error === undefined
    ? { method: "held-out", description: "the rows that were held out for early stopping", measures }
    : { method: "out-of-bag", description: "the out-of-bag rows", measures };
}

/** Why the rows that the learner has set aside are not as good as new ones; undefined if they are. */
function flawOfOwnRows(
  { method }: Estimate,
  { saved: { filters, model }, prepared: { ties } }: Fit,
): string | undefined {
  if (method !== "inner-folds" && ties.groups) return "they have copies or group mates among the other rows";
  // Only auto hides the later rows from its members wholly.
  if (model.learner.definition.name !== "auto" && ties.times) return "later rows have helped to predict them";
  const nested = nestedAlgorithms(model.learner).some(({ definition }) => definition.name === "filtered");
  // Calendar parts owe nothing to the target.
  const hasLearnt = filters.some(({ filter }) => filter.learns && filter.definition.name !== "date-parts");
  return nested || hasLearnt ? "a filter has learnt from them" : undefined;
}

/** With the splits and the seeds of `mlee run`, and so with its figures. */
function crossValidated({ saved, prepared, costs }: Fit, { request, signal }: Job<CheckedTrain>): Estimate {
  const [train, { seed = 1 }] = [prepared.data, request];
  const design = createDesign(train, { method: "cv", folds: 10 }, { seed, ...prepared.ties, onNote: () => undefined });
  const pipeline = { filters: saved.filters.map(({ filter }) => filter), learner: saved.model.learner };
  const trials = design.splits.map((split) => {
    const known = selectRows(train, trainingOrder(train, split, seed));
    const run = { seed: `${seed}/${split.repeat}/${split.fold}`, signal, keepTarget: true };
    const fitted = fitPipeline(pipeline, known, run);
    const trial = trialOf(fitted.model, rowsToScore(fitted, known), rowsToScore(fitted, selectRows(train, split.test)));
    return { ...trial, scored: { ...trial.scored, blocks: split.blocks } };
  });
  const evaluation = evaluate(trials, { costs });
  return { method: "cross-validation", description: design.estimation, measures: evaluation.measures, evaluation };
}

function none(reason: string): Estimate {
  return { method: "none", description: reason, measures: {} };
}

function figuresFor(fit: Fit, job: Job<CheckedTrain>): Estimate {
  const own = ownEstimate(fit.saved);
  const flaw = own && flawOfOwnRows(own, fit);
  // Inner folds have chosen when to stop, so folds outside them are better where they are cheap.
  const isInner = own?.method === "inner-folds";
  if (own !== undefined && flaw === undefined && !(isInner && isSmall(fit))) return own;
  const fallback = isInner ? own : none("the table is too large to cross-validate this learner quickly");
  const estimate = isSmall(fit) ? crossValidated(fit, job) : fallback;
  if (own === undefined || flaw === undefined) return estimate;
  const figure = isInner ? "on its inner folds may flatter" : `for ${own.description} flatters`;
  return { ...estimate, warning: `The model's own figure ${figure} it, since ${flaw}.` };
}

function runCommand({ filters, learner }: Pipeline, request: CheckedTrain): string | undefined {
  if (typeof request.data !== "string") return undefined;
  const steps = { filters: filters.map((filter) => briefSpec(filter)), learners: [briefSpec(learner)] };
  return commandOf(experimentRequest, { ...request, jobs: undefined, ...steps });
}

/** The learner's own estimate where that is honest, else a cross-validation if the table is small, else none. */
export function estimateOf(fit: Fit, job: Job<CheckedTrain>): Estimate {
  const command = runCommand(fit.asked, job.request);
  try {
    return { ...figuresFor(fit, job), command };
  } catch (error) {
    // The model is sound even if a part of the rows cannot be learnt from.
    if (!isMleeError(error)) throw error;
    return { ...none(`cross-validation failed: ${error.message}`), command };
  }
}
