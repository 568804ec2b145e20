// What learners are compared by.
import { MleeError, unlessMleeError } from "@mlee/core-data";
import { didYouMean, quote } from "@mlee/core-data/text";
import { type Measure, parseMeasure } from "@mlee/evaluation";
import { defaultMeasure } from "../record/heading.ts";
import type { ExperimentRecord, LearnerRecord, TaskOutcome } from "../record/record.ts";

export interface Criterion {
  readonly name: string;
  readonly direction: "lower" | "higher";
  readonly isTime: boolean;
  /** Whether it is in seconds or the target's units, so that only ratios mean the same on every data set. */
  readonly hasUnits: boolean;
  /** Whether it orders learners as `Error` does, so that McNemar's test applies. */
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

/** undefined if it is a measure of the other task. */
function measureOf(given: string, classes: readonly string[]): Measure | undefined {
  const isFor = (some: readonly string[]): boolean =>
    unlessMleeError(() => parseMeasure(given.split(/[:(]/)[0], some)) !== undefined;
  const [own, other] = classes.length > 0 ? [["a", "b"], []] : [[], ["a", "b"]];
  if (isFor(own)) return parseMeasure(given, classes);
  if (isFor(other)) return undefined;
  const hint = didYouMean(given, TIMES.keys());
  if (hint !== "") throw new MleeError("usage", `there is no measure ${quote(given)}.${hint}`);
  return parseMeasure(given, classes);
}

/** The measure that all these experiments are ranked by, or else the error. */
function commonMeasure([{ measure, classes }, ...others]: readonly ExperimentRecord[]): string {
  return others.every((other) => other.measure.name === measure.name) ? measure.name : defaultMeasure(classes).name;
}

/** For experiments of one task. undefined if that task has no such measure. */
export function criterionOf(
  records: readonly ExperimentRecord[],
  given = commonMeasure(records),
): Criterion | undefined {
  const { classes } = records[0];
  const isNumeric = classes.length === 0;
  const [timeName = "", time] = [...TIMES].find(([known]) => known.toLowerCase() === given.toLowerCase()) ?? [];
  if (time !== undefined) {
    const traits = { isTime: true, hasUnits: true, isError: false, isPerRow: true };
    const ofLearner = ({ tasks }: LearnerRecord): number => meanOf(tasks.map(time));
    return { name: timeName, direction: "lower", ...traits, ofTask: time, ofLearner };
  }
  const measure = measureOf(given, classes);
  if (measure === undefined) return undefined;
  const { name } = measure;
  const figureOf = (scored: TaskOutcome | LearnerRecord): number => scored.measures?.[name] ?? NaN;
  return {
    name,
    direction: measure.direction,
    isTime: false,
    hasUnits: isNumeric && [...SQUARED_ERRORS, "MAE"].includes(name),
    isError: isNumeric ? SQUARED_ERRORS.includes(name) : name === "Error",
    isPerRow: ["Error", "MSE", "MAE", "LogLoss", "Cost"].includes(name),
    ofTask: figureOf,
    ofLearner: figureOf,
  };
}
