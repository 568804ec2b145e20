// From tasks to a record. A run and a reader of its files both end here, and so agree.
import type { Predictions } from "@mlee/core-data";
import { measureParts } from "@mlee/evaluation";
import type { FoldId } from "../experiment/files.ts";
import { readSetup } from "../experiment/journal.ts";
import type { TaskRecord } from "../experiment/measurement.ts";
import type { LearnerScore, Measures } from "../experiment/scores.ts";
import type { ExperimentStore } from "../experiment/store.ts";
import { type Heading, headingOf } from "./heading.ts";
import { testLearners } from "./pairs.ts";
import { type ExperimentRecord, type FoldRecord, type LearnerRecord, scoredFold, type TaskOutcome } from "./record.ts";

/** A learner before its measures are computed. */
export type LearnerTasks = Pick<LearnerRecord, "label" | "spec" | "tasks">;

/** A task with measures or predictions is `ok`, even if it is not on record, as with predictions that were added by hand. */
export function taskOutcome(
  { repeat, fold }: FoldId,
  recorded: TaskRecord | undefined,
  measures?: Measures,
  predictions?: Predictions,
): TaskOutcome {
  const figures = recorded?.figures ?? [];
  const figure = (wanted: string): number => figures.find(([name]) => name === wanted)?.[1] ?? NaN;
  const isScored = measures !== undefined || predictions !== undefined;
  const isLost = recorded?.status === "ok" && !isScored;
  return {
    repeat,
    fold,
    status: isScored ? "ok" : isLost ? "damaged" : (recorded?.status ?? "missing"),
    reason: isLost ? "its prediction files are gone or wrong" : recorded?.reason,
    host: recorded?.host,
    trainSeconds: figure("Traintime"),
    testSeconds: figure("Testtime"),
    figures,
    measures,
    predictions,
  };
}

function measured(heading: Heading, learner: LearnerTasks): LearnerRecord {
  const scored = heading.folds.map((fold, at) => scoredFold(heading.classes, fold, learner.tasks[at]));
  const parts = scored.filter((part) => part !== undefined);
  if (parts.length === 0) return { ...learner, measures: undefined, interval: undefined };
  const { overall, ofPart, rankings } = measureParts(parts, heading);
  let next = 0;
  const tasks = learner.tasks.map((task, at) =>
    scored[at] === undefined ? task : { ...task, measures: ofPart(next++) },
  );
  const measures = parts.length === scored.length ? overall : undefined;
  return { ...learner, tasks, measures, interval: undefined, rankings };
}

/** Computes each learner's measures from its predictions, and tests the pairs. */
export function assembleRecord(heading: Heading, learners: readonly LearnerTasks[]): ExperimentRecord {
  const withMeasures = learners.map((learner) => measured(heading, learner));
  return { ...heading, detail: "full", ...testLearners(heading, withMeasures) };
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
 * Ends a run: writes .stats and the `End` line, and gives the record from what the run has in memory. `predictions` has,
 * by label, an entry per fold, undefined where there are none.
 */
export function finishExperiment(
  store: ExperimentStore,
  classes: readonly string[],
  folds: readonly FoldRecord[],
  predictions: ReadonlyMap<string, readonly (Predictions | undefined)[]>,
): ExperimentRecord {
  const learners = [...predictions].map(([label, own]) => {
    const tasks = folds.map((fold, at) => taskOutcome(fold, store.task(label, fold), undefined, own[at]));
    return { label, spec: store.specs.get(label) ?? "", tasks };
  });
  const heading = (): Heading => headingOf(store.prefix, readSetup(store.prefix), classes, folds);
  const record = assembleRecord(heading(), learners);
  store.finish(scoresOf(record));
  return { ...record, ...heading() };
}
