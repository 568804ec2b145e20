// A learner that a time budget cut short has not failed, so it is taken off the record. Its finished folds wait in the
// folder STEM_SEED.paused, in a folder of its label, for a run that goes on. If the process dies in between, a task is
// at worst on record without its files, and runs again.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { readIfPresent, taskFile } from "./files.ts";
import { readMeasurements } from "./journal.ts";
import { acquireLock, cannotWrite, type Lock, type LockOptions } from "./lock.ts";
import {
  foldsOf,
  formatMeasurement,
  type Measurement,
  mergeMeasurements,
  parseMeasurements,
  taskKey,
} from "./measurement.ts";

/** A paused learner's lines of .results. Its ending is not that of a result file, so no query finds it. */
const TASKS_FILE = "tasks";
const IDENTITY = ["DataHash", "SplitsHash", "Preprocessing"];

function movePredictions(prefix: string, label: string, own: Measurement, direction: "aside" | "back"): void {
  for (const task of own.tasks.values()) {
    for (const ending of ["pred", "prob"] as const) {
      const usual = taskFile(prefix, task, label, ending);
      const aside = join(`${prefix}.paused`, label, basename(usual));
      const [from, to] = direction === "aside" ? [usual, aside] : [aside, usual];
      if (existsSync(from)) renameSync(from, to);
    }
  }
}

/** Lets `change` edit what is on record, and saves it. Without a .results file it does nothing. */
async function editRecord(
  prefix: string,
  options: LockOptions,
  change: (measurements: Measurement[], lock: Lock) => void,
): Promise<void> {
  const lock = await acquireLock(prefix, options);
  try {
    const measurements = readMeasurements(prefix);
    if (measurements.length === 0) return;
    change(measurements, lock);
    lock.write(`${prefix}.results`, measurements.map(formatMeasurement).join(""));
    rmSync(`${prefix}.journal`, { force: true });
  } catch (error) {
    throw error instanceof Error && "syscall" in error ? cannotWrite(`${prefix}.paused`, error) : error;
  } finally {
    lock.release();
  }
}

/**
 * Takes off the record those of these learners that lack a task and have not failed. Returns how many folds each of
 * them has finished.
 */
export async function pauseLearners(
  prefix: string,
  labels: readonly string[],
  options: LockOptions = {},
): Promise<Map<string, number>> {
  const foldsDone = new Map<string, number>();
  await editRecord(prefix, options, (measurements, lock) => {
    const recorded = mergeMeasurements(measurements);
    const folds = foldsOf(recorded);
    for (const label of labels) {
      const spec = recorded.specs.get(label);
      const tasks = [...recorded.tasks].filter(([, task]) => task.label === label);
      const hasFailed = tasks.some(([, { status }]) => status === "failed" || status === "timeout");
      if (spec === undefined || tasks.length === folds.length || hasFailed) continue;
      const own = { setup: recorded.setup, specs: new Map([[label, spec]]), tasks: new Map(tasks) };
      if (tasks.length > 0) {
        mkdirSync(join(`${prefix}.paused`, label), { recursive: true });
        lock.write(join(`${prefix}.paused`, label, TASKS_FILE), formatMeasurement(own));
        movePredictions(prefix, label, own, "aside");
      }
      for (const measurement of measurements) {
        measurement.specs.delete(label);
        for (const fold of folds) measurement.tasks.delete(taskKey(label, fold));
      }
      foldsDone.set(label, tasks.length);
    }
  });
  return foldsDone;
}

/**
 * Puts paused learners back on record, if `specs` has them under the same label and spec, and returns their labels.
 * Folds that belong to other data or splits, or to a learner that has run anew, are discarded.
 */
export async function resumeLearners(
  prefix: string,
  specs: ReadonlyMap<string, string>,
  options: LockOptions = {},
): Promise<string[]> {
  const folder = `${prefix}.paused`;
  const resumed: string[] = [];
  if (!existsSync(folder)) return resumed;
  await editRecord(prefix, options, (measurements) => {
    const recorded = mergeMeasurements(measurements);
    const current = measurements[measurements.length - 1];
    for (const [label, spec] of specs) {
      const file = join(folder, label, TASKS_FILE);
      const [own] = parseMeasurements(readIfPresent(file) ?? "", file);
      if (own.specs.get(label) !== spec) continue;
      if (!recorded.specs.has(label) && IDENTITY.every((key) => own.setup.get(key) === recorded.setup.get(key))) {
        movePredictions(prefix, label, own, "back");
        current.specs.set(label, spec);
        for (const [key, task] of own.tasks) current.tasks.set(key, task);
        resumed.push(label);
      }
      rmSync(join(folder, label), { recursive: true });
    }
    if (existsSync(folder) && readdirSync(folder).length === 0) rmSync(folder, { recursive: true });
  });
  return resumed;
}
