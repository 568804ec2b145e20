// What learners are compared by.
import { MleeError } from "@mlee/core-data";
import { didYouMean, listOf, quote } from "@mlee/core-data/text";
import { type MeasureTask, measures } from "@mlee/evaluation";
import type { LearnerRecord, TaskOutcome } from "../record/record.ts";

export interface Criterion {
  readonly name: string;
  readonly direction: "lower" | "higher";
  readonly isTime: boolean;
  /** Whether it is in seconds or the target's units, so that only ratios mean the same on every data set. */
  readonly hasUnits: boolean;
  /** Whether it orders learners as `Error` does, so that the leaderboard's test applies. */
  readonly isError: boolean;
  /** Whether it means anything on a fold of one row. */
  readonly isPerRow: boolean;
  readonly ofTask: (task: TaskOutcome) => number;
  readonly ofLearner: (learner: LearnerRecord) => number;
}

const TIMES: ReadonlyMap<string, Criterion["ofTask"]> = new Map<string, Criterion["ofTask"]>([
  ["Traintime", (task) => task.trainSeconds],
  ["Testtime", (task) => task.testSeconds],
  ["Time", (task) => task.trainSeconds + task.testSeconds],
]);
const SQUARED_ERRORS = ["Error", "MSE", "RMSE"];

export function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function spelling(given: string): string {
  const names = [...new Set(measures.map(({ name }) => name)), ...TIMES.keys()];
  const name = names.find((known) => known.toLowerCase() === given.toLowerCase());
  if (name !== undefined) return name;
  const hint = didYouMean(given, names) || ` Use ${listOf(names, "or", names.length)}.`;
  throw new MleeError("usage", `there is no measure ${quote(given)}.${hint}`);
}

/** undefined if the task has no such measure. */
export function criterionOf(task: MeasureTask, given: string | undefined): Criterion | undefined {
  const isNumeric = task === "regression";
  const name = spelling(given ?? (isNumeric ? "RMSE" : "Error"));
  const time = TIMES.get(name);
  if (time !== undefined) {
    const traits = { isTime: true, hasUnits: true, isError: false, isPerRow: true };
    return { name, direction: "lower", ...traits, ofTask: time, ofLearner: ({ tasks }) => meanOf(tasks.map(time)) };
  }
  const measure = measures.find((known) => known.name === name && known.task === task);
  if (measure === undefined) return undefined;
  const figureOf = (scored: TaskOutcome | LearnerRecord): number => scored.measures?.[name] ?? NaN;
  return {
    name,
    direction: measure.direction,
    isTime: false,
    hasUnits: isNumeric && [...SQUARED_ERRORS, "MAE"].includes(name),
    isError: isNumeric ? SQUARED_ERRORS.includes(name) : name === "Error",
    isPerRow: ["Error", "MSE", "MAE", "LogLoss"].includes(name),
    ofTask: figureOf,
    ofLearner: figureOf,
  };
}
