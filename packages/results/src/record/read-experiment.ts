import { MleeError, unlessMleeError } from "@mlee/core-data";
import { type Measure, parseMeasure } from "@mlee/evaluation";
import { readIfPresent } from "../experiment/files.ts";
import { readPredictions } from "../experiment/fold-files.ts";
import { readMeasurements } from "../experiment/journal.ts";
import { foldsOf, type Measurement, mergeMeasurements, recordedClasses, taskKey } from "../experiment/measurement.ts";
import { parseStats } from "../experiment/scores.ts";
import { assembleRecord, taskOutcome } from "./assemble.ts";
import { headingOf } from "./heading.ts";
import { testLearners } from "./pairs.ts";
import { type InspectOptions, readFold, readFromFoldFiles } from "./read-files.ts";
import { type Detail, type ExperimentRecord, type LearnerRecord, withoutRows } from "./record.ts";

/** How to read an experiment. */
export interface ReadExperimentOptions extends Pick<InspectOptions, "regression"> {
  /** By default `full`, which computes every measure anew. The others take the measures from .stats. */
  readonly detail?: Detail;
  /** Ranks and tests by this measure, as `parseMeasure` reads it, in place of the experiment's own. */
  readonly measure?: string;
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
  const record = { ...heading, detail: "measures" as const, learners, pairs: stats.pairs };
  return stats.isCurrent ? record : (measuredAnew(record, record.measure) ?? record);
}

/** Adds the rows, truth and predictions that the files have to a record that lacks them. */
export function withPredictions(record: ExperimentRecord, detail: "predictions" | "full"): ExperimentRecord {
  if (record.detail === "full" || record.detail === detail) return record;
  const { prefix, classes, setup } = record;
  const folds = record.folds.map((fold) => readFold(prefix, fold, classes));
  const withProbabilities = detail === "full" && classes.length > 0 && setup.FormatVersion !== undefined;
  const learners = record.learners.map((learner): LearnerRecord => {
    const tasks = learner.tasks.map((task, at) => {
      const rowCount = folds[at].truth?.actual.length;
      if (task.status !== "ok" || rowCount === undefined) return task;
      const shape = { classes, rowCount, withProbabilities };
      return { ...task, predictions: unlessMleeError(() => readPredictions(prefix, task, learner.label, shape)) };
    });
    return { ...learner, tasks };
  });
  return { ...record, detail, folds, learners };
}

/** The measures and tests computed from the predictions; undefined if files that the record rests on are gone. */
function measuredAnew(record: ExperimentRecord, measure: Measure): ExperimentRecord | undefined {
  const filled = withPredictions(record, "full");
  const anew = assembleRecord({ ...filled, measure }, filled.learners);
  // The MAE changes if predictions or probabilities are lost.
  const isWhole = record.learners.every(({ measures }, at) => {
    const now = anew.learners[at].measures;
    return measures === undefined || (now !== undefined && !(Math.abs(now.MAE / measures.MAE - 1) > 1e-9));
  });
  if (!isWhole) return undefined;
  return record.detail === "measures" ? withoutRows(anew) : anew;
}

/** The record with another measure to rank and test by. It has no pairs if its prediction files are gone. */
export function rankedBy(record: ExperimentRecord, measure: Measure): ExperimentRecord {
  if (measure.name === record.measure.name) return record;
  const learners = record.learners.map((learner) => ({ ...learner, interval: undefined }));
  return measuredAnew(record, measure) ?? { ...record, measure, learners, pairs: [] };
}

/** A measure of the probabilities gets no interval from the predicted classes alone. */
function withIntervals(record: ExperimentRecord): ExperimentRecord {
  const needsProbabilities = record.classes.length > 0 && /^(?:AUC|PRAUC|LogLoss|MAE|RMSE)$/.test(record.measure.kind);
  if (needsProbabilities) return record;
  return { ...record, learners: record.learners.map((learner) => testLearners(record, [learner]).learners[0]) };
}

function readRecord(prefix: string, { detail = "full", regression }: ReadExperimentOptions): ExperimentRecord {
  const measurements = readMeasurements(prefix);
  const recorded = mergeMeasurements(measurements);
  // Until a run has ended, .stats is an earlier run's.
  const hasEnded = recorded.setup.has("FormatVersion") && measurements[measurements.length - 1].setup.has("End");
  const stated = detail !== "full" && hasEnded ? readFromStats(prefix, recorded) : undefined;
  if (stated !== undefined)
    return detail === "measures" ? stated : withIntervals(withPredictions(stated, "predictions"));
  const record = readFromFoldFiles(prefix, recorded, { regression });
  if (record.folds.length === 0) {
    throw new MleeError("input", "found neither a .results file of mlee's nor .targets files", { file: prefix });
  }
  return detail === "measures" ? withoutRows(record) : record;
}

/** Reads the experiment whose files start with `prefix`, as `findExperiments` gives it. Its run may have been cut short. */
export function readExperiment(prefix: string, options: ReadExperimentOptions = {}): ExperimentRecord {
  const record = readRecord(prefix, options);
  return options.measure === undefined ? record : rankedBy(record, parseMeasure(options.measure, record.classes));
}
