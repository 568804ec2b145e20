// From predictions to measures. A run and `mlee stats` both come through here, so they write the same bytes.
import type { Predictions } from "@mlee/core-data";
import { computeMeasures, errorInterval, type Interval, poolScored, type Scored } from "@mlee/evaluation";
import { FORMAT_VERSION, formatLines } from "../lines/lines.ts";
import type { FoldId } from "./files.ts";
import type { FoldTruth } from "./fold-files.ts";
import { taskKey } from "./measurement.ts";

export type Measures = Readonly<Record<string, number>>;

/** One learner's predictions on one fold, with their measures. */
export interface FoldScore extends FoldId {
  readonly scored: Scored;
  readonly measures: Measures;
}

export interface LearnerScore {
  readonly label: string;
  readonly folds: readonly (FoldId & { readonly measures: Measures })[];
  /** Over all test rows. undefined unless every fold has predictions: a part must not pass for the whole. */
  readonly pooled: Measures | undefined;
  /** The 95% interval of `Error`, or for numbers of `RMSE`. */
  readonly interval: Interval | undefined;
}

export function scoreFold(
  { repeat, fold }: FoldId,
  truth: FoldTruth,
  predictions: Predictions,
  classCount: number,
): FoldScore {
  const { values: predicted, probabilities } = predictions;
  const scored = { classCount, actual: truth.actual, weights: truth.weights, predicted, probabilities };
  return { repeat, fold, scored, measures: computeMeasures(scored) };
}

/**
 * `scores` has an entry for each fold of the experiment, undefined where there are no predictions.
 * `timesTested` is how often a test row occurs over all folds, on average; only the interval depends on it.
 */
export function scoreLearner(label: string, scores: readonly (FoldScore | undefined)[], timesTested = 1): LearnerScore {
  const present = scores.filter((score) => score !== undefined);
  const folds = present.map(({ repeat, fold, measures }) => ({ repeat, fold, measures }));
  if (present.length === 0 || present.length < scores.length) {
    return { label, folds, pooled: undefined, interval: undefined };
  }
  const pool = poolScored(present.map((score) => score.scored));
  return { label, folds, pooled: computeMeasures(pool), interval: errorInterval(pool, timesTested) };
}

export function formatStats(learners: readonly LearnerScore[]): string {
  const lines = (measures: Measures, qualifiers: string): string =>
    formatLines(Object.entries(measures).map(([name, value]) => [`${name} ${qualifiers}`, value]));
  return [
    formatLines([["FormatVersion", FORMAT_VERSION]]),
    ...learners.map(({ label, pooled }) => lines(pooled ?? {}, label)),
    ...learners.flatMap(({ label, folds }) => folds.map((fold) => lines(fold.measures, taskKey(label, fold)))),
  ].join("");
}
