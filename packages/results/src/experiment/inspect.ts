// Reads an experiment back from its files alone, for `mlee stats` and `mlee check-results`.
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { MleeError } from "@mlee/core-data";
import { didYouMean } from "@mlee/core-data/text";
import { scoresOf } from "../record/assemble.ts";
import { type InspectOptions, readFromFoldFiles } from "../record/read-files.ts";
import type { TaskOutcome } from "../record/record.ts";
import { type FoldId, findFoldFiles, readIfPresent } from "./files.ts";
import { readMeasurements } from "./journal.ts";
import { acquireLock, type LockOptions } from "./lock.ts";
import { mergeMeasurements } from "./measurement.ts";
import { formatStats, type LearnerScore, statsAgree } from "./scores.ts";

/** What the files say of one learner on one fold. */
export interface TaskFinding extends FoldId {
  readonly label: string;
  readonly status: TaskOutcome["status"];
  readonly reason?: string;
}

/** What `inspectExperiment` has found. */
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

/** Checks the files of the experiment `FOLDER/STEM_SEED`, and computes its measures anew from the predictions. */
export function inspectExperiment(prefix: string, options: InspectOptions = {}): Inspection {
  const recorded = mergeMeasurements(readMeasurements(prefix));
  const record = readFromFoldFiles(prefix, recorded, options);
  const tasks = record.learners.flatMap(({ label, tasks }) =>
    tasks.map(({ repeat, fold, status, reason }) => ({ label, repeat, fold, status, reason })),
  );
  const scores = scoresOf(record);
  const isWhole = recorded.setup.has("FormatVersion") && options.labels === undefined && options.folds === undefined;
  const agrees = isWhole ? statsAgree(readIfPresent(`${prefix}.stats`) ?? "", scores) : undefined;
  return { prefix, tasks, scores, statsAgree: agrees };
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
