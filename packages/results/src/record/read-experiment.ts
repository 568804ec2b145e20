import { MleeError } from "@mlee/core-data";
import { errorInterval, poolScored } from "@mlee/evaluation";
import { readIfPresent } from "../experiment/files.ts";
import { readPredictions } from "../experiment/fold-files.ts";
import { readMeasurements } from "../experiment/journal.ts";
import { foldsOf, type Measurement, mergeMeasurements, recordedClasses, taskKey } from "../experiment/measurement.ts";
import { parseStats } from "../experiment/scores.ts";
import { taskOutcome } from "./assemble.ts";
import { headingOf } from "./heading.ts";
import { timesTested } from "./pairs.ts";
import { type InspectOptions, ifSound, readFold, readFromFoldFiles } from "./read-files.ts";
import { type Detail, type ExperimentRecord, type LearnerRecord, scoredFolds, withoutRows } from "./record.ts";

/** How to read an experiment. */
export interface ReadExperimentOptions extends Pick<InspectOptions, "regression"> {
  /** By default `full`, which computes every measure anew. The others take the measures from .stats. */
  readonly detail?: Detail;
}

/** undefined if .stats is missing, or has no tests of its pairs. */
function readFromStats(prefix: string, recorded: Measurement): ExperimentRecord | undefined {
  const text = readIfPresent(`${prefix}.stats`);
  if (text === undefined) return undefined;
  const stats = parseStats(text, `${prefix}.stats`);
  const folds = foldsOf(recorded).map((fold) => ({ ...fold, rows: undefined, truth: undefined }));
  const learners = [...new Set([...recorded.specs.keys(), ...stats.labels])].map((label) => ({
    label,
    spec: recorded.specs.get(label) ?? "",
    tasks: folds.map((fold) => {
      const key = taskKey(label, fold);
      return taskOutcome(fold, recorded.tasks.get(key), stats.measures.get(key));
    }),
    measures: stats.measures.get(label),
    interval: undefined,
  }));
  const scored = learners.filter(({ measures }) => !Number.isNaN(measures?.Error ?? NaN)).length;
  if (stats.pairs.length !== (scored * (scored - 1)) / 2) return undefined;
  const heading = headingOf(prefix, recorded.setup, recordedClasses(recorded, `${prefix}.results`), folds);
  return { ...heading, detail: "measures", learners, pairs: stats.pairs };
}

/** Adds the rows, truth and predicted values that the files have to a record without them. */
export function withPredictions(record: ExperimentRecord): ExperimentRecord {
  if (record.detail !== "measures") return record;
  const { prefix, classes } = record;
  const folds = record.folds.map((fold) => readFold(prefix, fold, classes));
  const repeats = timesTested(folds);
  const learners = record.learners.map((learner): LearnerRecord => {
    const tasks = learner.tasks.map((task, at) => {
      const rowCount = folds[at].truth?.actual.length;
      if (task.status !== "ok" || rowCount === undefined) return task;
      const shape = { classes, rowCount, withProbabilities: false };
      return { ...task, predictions: ifSound(() => readPredictions(prefix, task, learner.label, shape)) };
    });
    const scored = scoredFolds({ classes, folds }, { tasks });
    return { ...learner, tasks, interval: scored ? errorInterval(poolScored(scored), repeats) : learner.interval };
  });
  return { ...record, detail: "predictions", folds, learners };
}

/** Reads the experiment whose files start with `prefix`, as `findExperiments` gives it. Its run may have been cut short. */
export function readExperiment(prefix: string, options: ReadExperimentOptions = {}): ExperimentRecord {
  const { detail = "full", regression } = options;
  const measurements = readMeasurements(prefix);
  const recorded = mergeMeasurements(measurements);
  // Until a run has ended, .stats is an earlier run's.
  const hasEnded = recorded.setup.has("FormatVersion") && measurements[measurements.length - 1].setup.has("End");
  const stated = detail !== "full" && hasEnded ? readFromStats(prefix, recorded) : undefined;
  if (stated !== undefined) return detail === "measures" ? stated : withPredictions(stated);
  const record = readFromFoldFiles(prefix, recorded, { regression });
  if (record.folds.length === 0) {
    throw new MleeError("input", "found neither a .results file of mlee's nor .targets files", { file: prefix });
  }
  return detail === "measures" ? withoutRows(record) : record;
}
