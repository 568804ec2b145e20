// Reads an experiment back from its files alone, for `mlee stats` and `mlee check-results`.
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { didYouMean, isMleeError, MleeError } from "@mlee/core-data";
import { type FoldId, findFoldFiles, foldFile, readIfPresent, taskFile } from "./files.ts";
import { type FoldTruth, readPredictions, readTruth } from "./fold-files.ts";
import { splitLines } from "./fold-text.ts";
import { readMeasurements } from "./journal.ts";
import { acquireLock, type LockOptions } from "./lock.ts";
import { foldsOf, mergeMeasurements, recordedClasses, type TaskStatus, taskKey } from "./measurement.ts";
import { type FoldScore, formatStats, type LearnerScore, scoreFold, scoreLearner } from "./scores.ts";

export interface InspectOptions {
  /** The learners to expect. By default those on record, and any other that has a .pred file. */
  readonly labels?: readonly string[];
  /** The folds to expect in each repetition. By default those on record, or else those that have files. */
  readonly folds?: number;
  /** Whether the target is a number. Needed only for files without a .results of ours. */
  readonly regression?: boolean;
}

export interface TaskFinding extends FoldId {
  readonly label: string;
  /** `missing`: it has not run. `damaged`: its files are gone or wrong. */
  readonly status: TaskStatus | "missing" | "damaged";
  readonly reason?: string;
}

export interface Inspection {
  readonly prefix: string;
  readonly tasks: readonly TaskFinding[];
  readonly scores: readonly LearnerScore[];
  /** Whether the .stats file holds what the predictions give. undefined if that cannot be told. */
  readonly statsAgree: boolean | undefined;
}

const ENDING = /\.(?:results|stats|log|dct)$/;

/** The experiments that a path stands for: a folder, one of an experiment's result files, or `STEM_SEED`. */
export function findExperiments(path: string): string[] {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  const prefix = path.replace(ENDING, "");
  const folder = isFolder ? path : dirname(path);
  if (!isFolder && existsSync(folder)) {
    if (existsSync(`${prefix}.results`) || findFoldFiles(prefix).folds.length > 0) return [prefix];
  }
  const files = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".results")) : [];
  const names = files.map((name) => name.replace(ENDING, "")).sort();
  if (isFolder && names.length > 0) return names.map((name) => join(folder, name));
  const hint =
    didYouMean(basename(prefix), names) || " Give an output folder, or its files' stem with the seed, as in iris_1.";
  throw new MleeError("usage", `there is no experiment here.${hint}`, { file: path });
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

export function inspectExperiment(prefix: string, options: InspectOptions = {}): Inspection {
  const record = mergeMeasurements(readMeasurements(prefix));
  const isOurs = record.setup.has("FormatVersion");
  const found = findFoldFiles(prefix);
  const knownFolds = isOurs ? foldsOf(record) : found.folds;
  const folds = options.folds === undefined ? knownFolds : withFoldCount(knownFolds, options.folds);
  const labels = options.labels ?? [...new Set([...record.specs.keys(), ...found.labels])];
  const isNumeric = options.regression ?? record.setup.get("Type_data") === "regr";
  const guessedClasses = (): string[] => (isNumeric ? [] : classesInFiles(prefix, folds, labels));
  const classes = isOurs ? recordedClasses(record, `${prefix}.results`) : guessedClasses();
  const truths = new Map<FoldId, FoldTruth>();
  const tasks: TaskFinding[] = [];

  const inspectTask = (label: string, fold: FoldId): FoldScore | undefined => {
    const recorded = isOurs ? record.tasks.get(taskKey(label, fold)) : undefined;
    const isAdded = !(isOurs && record.specs.has(label)) && existsSync(taskFile(prefix, fold, label, "pred"));
    const status = recorded?.status ?? (isAdded ? "ok" : "missing");
    let score: FoldScore | undefined;
    try {
      if (status === "ok") {
        const truth = truths.get(fold) ?? readTruth(prefix, fold, classes);
        truths.set(fold, truth);
        const shape = { classes, rowCount: truth.actual.length, withProbabilities: isOurs && classes.length > 0 };
        score = scoreFold(fold, truth, readPredictions(prefix, fold, label, shape), classes.length);
      }
      tasks.push({ label, ...fold, status, reason: recorded?.reason });
    } catch (error) {
      if (!isMleeError(error)) throw error;
      tasks.push({ label, ...fold, status: "damaged", reason: error.message });
    }
    return score;
  };

  const scores = labels.map((label) =>
    scoreLearner(
      label,
      folds.map((fold) => inspectTask(label, fold)),
    ),
  );
  const isWhole = isOurs && options.labels === undefined && options.folds === undefined;
  const statsAgree = isWhole ? readIfPresent(`${prefix}.stats`) === formatStats(scores) : undefined;
  return { prefix, tasks, scores, statsAgree };
}

/** Writes .stats anew from the prediction files. */
export async function recomputeStats(prefix: string, options: InspectOptions & LockOptions = {}): Promise<Inspection> {
  const lock = await acquireLock(prefix, options);
  try {
    const inspection = inspectExperiment(prefix, options);
    // With nothing to score, an old .stats file may be all that is left of the run.
    if (inspection.scores.every((score) => score.folds.length === 0)) {
      throw new MleeError("input", "there are no predictions to score; .stats is left as it is", { file: prefix });
    }
    lock.write(`${prefix}.stats`, formatStats(inspection.scores));
    return { ...inspection, statsAgree: true };
  } finally {
    lock.release();
  }
}
