// From tasks to a record. A run and a reader of its files both end here, and so agree.
import type { Predictions } from "@mlee/core-data";
import { computeMeasures, errorInterval, poolScored } from "@mlee/evaluation";
import type { FoldId } from "../experiment/files.ts";
import { readSetup } from "../experiment/journal.ts";
import type { TaskRecord } from "../experiment/measurement.ts";
import type { FoldScore, LearnerScore, Measures } from "../experiment/scores.ts";
import type { ExperimentStore } from "../experiment/store.ts";
import { type Heading, headingOf } from "./heading.ts";
import { testPairs, timesTested } from "./pairs.ts";
import { type ExperimentRecord, type FoldRecord, type LearnerRecord, scoredFolds, type TaskOutcome } from "./record.ts";

/** A learner before its folds are pooled. */
export type LearnerTasks = Pick<LearnerRecord, "label" | "spec" | "tasks">;

/** A task with measures is `ok`, even if it is not on record, as with predictions that were added by hand. */
export function taskOutcome(
  { repeat, fold }: FoldId,
  recorded: TaskRecord | undefined,
  measures?: Measures,
  predictions?: Predictions,
): TaskOutcome {
  const figures = recorded?.figures ?? [];
  const figure = (wanted: string): number => figures.find(([name]) => name === wanted)?.[1] ?? NaN;
  const isLost = recorded?.status === "ok" && measures === undefined;
  return {
    repeat,
    fold,
    status: measures !== undefined ? "ok" : isLost ? "damaged" : (recorded?.status ?? "missing"),
    reason: isLost ? "its prediction files are gone or wrong" : recorded?.reason,
    host: recorded?.host,
    trainSeconds: figure("Traintime"),
    testSeconds: figure("Testtime"),
    figures,
    measures,
    predictions,
  };
}

/** Pools each learner's folds, and tests the pairs. */
export function assembleRecord(heading: Heading, unpooled: readonly LearnerTasks[]): ExperimentRecord {
  const repeats = timesTested(heading.folds);
  const learners = unpooled.map((learner): LearnerRecord => {
    const scored = scoredFolds(heading, learner);
    // The interval has no use for the probabilities, which are most of what pooling would copy.
    const pool = scored && poolScored(scored.map((fold) => ({ ...fold, probabilities: undefined })));
    return { ...learner, measures: scored && computeMeasures(scored), interval: pool && errorInterval(pool, repeats) };
  });
  return { ...heading, detail: "full", learners, pairs: testPairs(heading, learners) };
}

/** What .stats holds of a record. */
export function scoresOf({ learners, pairs }: ExperimentRecord): LearnerScore[] {
  return learners.map(({ label, tasks, measures: pooled }) => ({
    label,
    folds: tasks.flatMap(({ repeat, fold, measures }) => (measures === undefined ? [] : { repeat, fold, measures })),
    pooled,
    pairs: pairs.filter((pair) => pair.first === label),
  }));
}

/**
 * Ends a run: writes .stats and the `End` line, and gives the record from what the run has in memory. `scores` has, by
 * label, an entry per fold, undefined where there are no predictions.
 */
export function finishExperiment(
  store: ExperimentStore,
  classes: readonly string[],
  folds: readonly FoldRecord[],
  scores: ReadonlyMap<string, readonly (FoldScore | undefined)[]>,
): ExperimentRecord {
  const learners = [...scores].map(([label, own]) => {
    const tasks = folds.map((fold, at) => {
      const score = own[at];
      const predictions = score && { values: score.scored.predicted, probabilities: score.scored.probabilities };
      return taskOutcome(fold, store.task(label, fold), score?.measures, predictions);
    });
    return { label, spec: store.specs.get(label) ?? "", tasks };
  });
  const heading = (): Heading => headingOf(store.prefix, readSetup(store.prefix), classes, folds);
  const record = assembleRecord(heading(), learners);
  store.finish(scoresOf(record));
  return { ...record, ...heading() };
}
