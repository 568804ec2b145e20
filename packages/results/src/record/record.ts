// An experiment as plain data, the same whether it comes from the run that made it or from its files.
import type { Predictions } from "@mlee/core-data";
import type { CostMatrix, FoldRankings, Interval, Measure, Scored } from "@mlee/evaluation";
import type { FoldId } from "../experiment/files.ts";
import type { FoldTruth } from "../experiment/fold-files.ts";
import type { TaskRecord, TaskStatus } from "../experiment/measurement.ts";
import type { Measures, PairRecord } from "../experiment/scores.ts";

/**
 * How much a record holds. `measures`: nothing per row, and so no intervals if it is read from files. `predictions`:
 * also rows, truth and predicted values. `full`: also probabilities.
 */
export type Detail = "measures" | "predictions" | "full";

/** How the rows were split. */
export interface DesignRecord {
  /** `cv` includes Weka's folds. `given` is a split file, or files that mlee did not write. */
  readonly method: "cv" | "holdout" | "loo" | "bootstrap" | "test" | "resubstitution" | "given";
  /** Whether groups of rows were kept on one side of each split. */
  readonly isGrouped: boolean;
  /** A split's test rows divided by its distinct training rows, on average. NaN if they overlap, or if it is unknown. */
  readonly testTrainRatio: number;
}

/** One split. With the detail `measures`, or if its files are missing, it has neither rows nor truth. */
export interface FoldRecord extends FoldId {
  /** The test rows' numbers in the data, or in the test file, from 0. */
  readonly rows: Int32Array | undefined;
  readonly truth: FoldTruth | undefined;
}

/** How one learner fared on one split. */
export interface TaskOutcome extends FoldId {
  /** `missing`: it has not run. `damaged`: its files are gone or wrong. */
  readonly status: TaskStatus | "missing" | "damaged";
  readonly reason: string | undefined;
  readonly host: string | undefined;
  /** CPU seconds; NaN if not on record. */
  readonly trainSeconds: number;
  readonly testSeconds: number;
  /** The two times, and what the learner reported. */
  readonly figures: TaskRecord["figures"];
  /** These two only if it is `ok`. Classes are codes of the experiment's `classes`. */
  readonly measures: Measures | undefined;
  readonly predictions: Predictions | undefined;
}

/** One learner in one experiment. */
export interface LearnerRecord {
  readonly label: string;
  /** With every option. Empty for predictions that were added by hand. */
  readonly spec: string;
  /** One for each of the experiment's `folds`. */
  readonly tasks: readonly TaskOutcome[];
  /** Over all test rows. undefined unless every task is `ok`: a part must not pass for the whole. */
  readonly measures: Measures | undefined;
  /** 95%, for the measure that ranks. */
  readonly interval: Interval | undefined;
  /** What its areas under curves were computed from. */
  readonly rankings?: FoldRankings;
}

/** All that is known of one experiment. */
export interface ExperimentRecord {
  /** `STEM_SEED`. */
  readonly name: string;
  /** The output folder joined with the name: what its files' paths start with. */
  readonly prefix: string;
  readonly detail: Detail;
  /** The set-up lines of .results, such as `Filestem`, `InFilestem`, `Seed`, `DataHash` and `Preprocessing`. */
  readonly setup: Readonly<Record<string, string | undefined>>;
  readonly rows: number;
  /** Without the target. */
  readonly attributes: number;
  readonly target: string;
  /** None for a numeric target. */
  readonly classes: readonly string[];
  /** What ranks the learners: the set-up line `Measure`, or else `Error`, and for a numeric target `RMSE`. */
  readonly measure: Measure;
  /** The set-up line `Costs`. */
  readonly costs: CostMatrix | undefined;
  /** The design in words. */
  readonly estimation: string;
  readonly design: DesignRecord;
  /** What preparation has found and done, a line each. */
  readonly preparation: readonly string[];
  /** What was noted while planning, such as rare classes. */
  readonly notes: readonly string[];
  readonly folds: readonly FoldRecord[];
  /** In the order in which they were added. */
  readonly learners: readonly LearnerRecord[];
  /** For every two learners that have all folds. */
  readonly pairs: readonly PairRecord[];
}

/** A learner's predictions beside the truth, fold by fold; undefined unless the record has them for every fold. */
export function scoredFolds(
  { classes, folds }: Pick<ExperimentRecord, "classes" | "folds">,
  { tasks }: Pick<LearnerRecord, "tasks">,
): Scored[] | undefined {
  const scored = folds.flatMap((fold, at) => scoredFold(classes, fold, tasks[at]) ?? []);
  return scored.length > 0 && scored.length === folds.length ? scored : undefined;
}

export function scoredFold(classes: readonly string[], fold: FoldRecord, task: TaskOutcome): Scored | undefined {
  if (fold.truth === undefined || task.predictions === undefined) return undefined;
  const { values: predicted, probabilities } = task.predictions;
  return { classCount: classes.length, ...fold.truth, repeat: fold.repeat, predicted, probabilities };
}

/** The record with nothing per row, but with its intervals: small enough to keep for any number of tables. */
export function withoutRows(record: ExperimentRecord): ExperimentRecord {
  return {
    ...record,
    detail: "measures",
    folds: record.folds.map((fold) => ({ ...fold, rows: undefined, truth: undefined })),
    learners: record.learners.map((learner) => ({
      ...learner,
      rankings: undefined,
      tasks: learner.tasks.map((task) => ({ ...task, predictions: undefined })),
    })),
  };
}
