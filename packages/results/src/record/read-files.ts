// A record computed from the per-fold files.

import { existsSync } from "node:fs";
import { isMleeError, unlessMleeError } from "@mlee/core-data";
import { type FoldId, findFoldFiles, foldFile, readIfPresent, taskFile } from "../experiment/files.ts";
import { readPredictions, readRows, readTruth } from "../experiment/fold-files.ts";
import { splitLines } from "../experiment/fold-text.ts";
import { foldsOf, type Measurement, recordedClasses, taskKey } from "../experiment/measurement.ts";
import { assembleRecord, taskOutcome } from "./assemble.ts";
import { headingOf } from "./heading.ts";
import type { ExperimentRecord, FoldRecord, TaskOutcome } from "./record.ts";

/** What to expect in an experiment's files. */
export interface InspectOptions {
  /** The learners to expect. By default those on record, and any other that has a .pred file. */
  readonly labels?: readonly string[];
  /** The folds to expect in each repetition. By default those on record, or else those that have files. */
  readonly folds?: number;
  /** Whether the target is a number. Needed only for files without a .results of ours. */
  readonly regression?: boolean;
}

function classesInFiles(prefix: string, folds: readonly FoldId[], labels: readonly string[]): string[] {
  const files = folds.flatMap((fold) => [
    foldFile(prefix, fold, "targets"),
    ...labels.map((label) => taskFile(prefix, fold, label, "pred")),
  ]);
  const words = files.flatMap((file) => splitLines(readIfPresent(file) ?? "").map((line) => line.trim()));
  return [...new Set(words)].filter((word) => word !== "?").sort();
}

function withFoldCount(folds: readonly FoldId[], count: number): FoldId[] {
  const repeats = new Set([0, ...folds.map((fold) => fold.repeat)]);
  return [...repeats].flatMap((repeat) => Array.from({ length: count }, (_, fold) => ({ repeat, fold })));
}

export function readFold(prefix: string, fold: FoldId, classes: readonly string[]): FoldRecord {
  const truth = unlessMleeError(() => readTruth(prefix, fold, classes));
  return { ...fold, rows: truth && unlessMleeError(() => readRows(prefix, fold, truth.actual.length)), truth };
}

export function readFromFoldFiles(prefix: string, recorded: Measurement, options: InspectOptions): ExperimentRecord {
  const isOurs = recorded.setup.has("FormatVersion");
  const found = findFoldFiles(prefix);
  const knownFolds = isOurs ? foldsOf(recorded) : found.folds;
  const ids = options.folds === undefined ? knownFolds : withFoldCount(knownFolds, options.folds);
  const labels = options.labels ?? [...new Set([...recorded.specs.keys(), ...found.labels])];
  const isNumeric = options.regression ?? recorded.setup.get("Type_data") === "regr";
  const guessedClasses = (): string[] => (isNumeric ? [] : classesInFiles(prefix, ids, labels));
  const classes = isOurs ? recordedClasses(recorded, `${prefix}.results`) : guessedClasses();
  const folds = ids.map((fold) => readFold(prefix, fold, classes));

  const readTask = (label: string, fold: FoldRecord): TaskOutcome => {
    const task = isOurs ? recorded.tasks.get(taskKey(label, fold)) : undefined;
    const isAdded = !(isOurs && recorded.specs.has(label)) && existsSync(taskFile(prefix, fold, label, "pred"));
    if (task?.status !== "ok" && !isAdded) return taskOutcome(fold, task);
    try {
      // A truth that could not be read is read again for its error.
      const truth = fold.truth ?? readTruth(prefix, fold, classes);
      const shape = { classes, rowCount: truth.actual.length, withProbabilities: isOurs && classes.length > 0 };
      return taskOutcome(fold, task, undefined, readPredictions(prefix, fold, label, shape));
    } catch (error) {
      if (!isMleeError(error)) throw error;
      return { ...taskOutcome(fold, task), status: "damaged", reason: error.message };
    }
  };

  const learners = labels.map((label) => ({
    label,
    spec: recorded.specs.get(label) ?? "",
    tasks: folds.map((fold) => readTask(label, fold)),
  }));
  return assembleRecord(headingOf(prefix, recorded.setup, classes, folds), learners);
}
