// The judgement of several experiments. Whatever shows a comparison takes it from here.
import { MleeError } from "@mlee/core-data";
import { didYouMean, listOf, quote } from "@mlee/core-data/text";
import { type MeasureTask, parseMeasure } from "@mlee/evaluation";
import { checkAlpha, DEFAULT_ALPHA } from "../judge/pairwise.ts";
import { rankedBy } from "../record/read-experiment.ts";
import type { ExperimentRecord } from "../record/record.ts";
import { measure, rowOf, type Settings, usesPredictions } from "./cells.ts";
import { type ColumnOf, nameColumns } from "./columns.ts";
import { COMPARISON_TESTS, type Comparison, type ComparisonOptions } from "./comparison.ts";
import { criterionOf } from "./criterion.ts";
import { rankingOf, totalsOf } from "./ranking.ts";
import { tablesOf } from "./tables.ts";
import { gapNotes, sentenceOf, testName, testNotes } from "./wording.ts";

const DEFAULT_ROPE = 0.01;

/** The experiments of one task, with the learners that are asked for. */
interface Part {
  readonly task: MeasureTask;
  readonly records: readonly ExperimentRecord[];
  readonly columnOf: ColumnOf;
  readonly columns: readonly string[];
  /** Every name by which a learner could have been asked for. */
  readonly known: readonly string[];
  readonly notes: readonly string[];
}

function partOf(task: MeasureTask, all: readonly ExperimentRecord[], wanted: readonly string[] | undefined): Part {
  const own = all.filter(({ classes }) => classes.length > 0 === (task === "classification"));
  const notes: string[] = [];
  const columnOf = nameColumns(own, notes);
  const columnsOf = (records: readonly ExperimentRecord[]): string[] => [
    ...new Set(records.flatMap((record) => record.learners.map((learner) => columnOf(record, learner)))),
  ];
  const records = own.flatMap((record) => {
    const learners = record.learners.filter(
      (learner) => wanted === undefined || wanted.includes(columnOf(record, learner)) || wanted.includes(learner.label),
    );
    return learners.length === 0 ? [] : { ...record, learners };
  });
  const labels = own.flatMap(({ learners }) => learners.map(({ label }) => label));
  return { task, records, columnOf, columns: columnsOf(records), known: [...columnsOf(own), ...labels], notes };
}

function requireAmong(role: string, name: string, names: readonly string[]): void {
  if (names.includes(name)) return;
  const distinct = [...new Set(names)];
  const hint = didYouMean(name, distinct) || ` There are ${listOf(distinct, "and", 20)}.`;
  throw new MleeError("usage", `the ${role} ${quote(name)} is not among the learners.${hint}`);
}

/** undefined if the measure or the test is not for this task. */
function settingsOf({ task, records }: Part, options: ComparisonOptions): Settings | undefined {
  const { test = "leaderboard", alpha = DEFAULT_ALPHA, correction = "holm", rope = DEFAULT_ROPE } = options;
  checkAlpha(alpha);
  if (!COMPARISON_TESTS.includes(test)) {
    throw new MleeError("usage", `the test must be ${listOf(COMPARISON_TESTS, "or")}, got ${quote(test)}`);
  }
  if (!(rope >= 0 && rope < Infinity)) throw new MleeError("usage", `rope must be a number of at least 0, got ${rope}`);
  const criterion = criterionOf(records, options.measure);
  if (criterion === undefined || (test === "mcnemar" && task === "regression")) return undefined;
  if (test === "mcnemar" && !criterion.isError) {
    throw new MleeError(
      "usage",
      `McNemar's test counts errors, and cannot compare ${criterion.name}; use another test`,
    );
  }
  return { criterion, test, alpha, correction, rope };
}

/** The record with the figures and the tests that a comparison needs, read from its predictions if it lacks them. */
function readyFor(record: ExperimentRecord, settings: Settings): ExperimentRecord {
  const { name, isTime } = settings.criterion;
  const hasFigures = record.learners.every(({ measures }) => measures === undefined || name in measures);
  const needsTests = usesPredictions(settings) && settings.test !== "mcnemar";
  return isTime || (hasFigures && !needsTests) ? record : rankedBy(record, parseMeasure(name, record.classes));
}

function comparePart(part: Part, settings: Settings, options: ComparisonOptions, notes: string[]): Comparison {
  const { task, records, columnOf, columns } = part;
  const { criterion, alpha } = settings;
  const ready = records.map((record) => readyFor(record, settings));
  const tables = tablesOf(ready, columnOf, notes);
  const measured = tables.map((table) => columns.map((column) => measure(table, column, criterion)));
  const values = measured.map((row) => row.map(({ value }) => (criterion.direction === "lower" ? value : -value)));
  const rankNotes: string[] = [];
  const losses = { dataSets: tables.map(({ name }) => name), learners: columns, values };
  const ranking = rankingOf(losses, alpha, options.missing, rankNotes);
  const byRank = [...(ranking?.learners ?? []), ...columns];
  const isChosen = (column: string, at: number): boolean =>
    column === options.baseline && measured.some((row) => row[at].status === "ok");
  const baseline = columns.find(isChosen) ?? byRank[0];
  if (options.baseline !== undefined && baseline !== options.baseline) {
    notes.push(`${options.baseline} has no results for ${task}, so the baseline here is ${baseline}.`);
  }
  const learners = [...new Set([baseline, ...byRank])];
  const rows = tables.map((table, at) => {
    const cells = learners.map((learner) => measured[at][columns.indexOf(learner)]);
    return rowOf(table, cells, settings, notes);
  });
  return {
    task,
    measure: criterion.name,
    direction: criterion.direction,
    test: testName(settings),
    alpha,
    baseline,
    learners,
    rows,
    totals: totalsOf(learners, rows, settings),
    ranking,
    sentence: sentenceOf(rows, ranking),
    notes: [...notes, ...testNotes(tables, settings), ...gapNotes(learners, rows), ...rankNotes],
  };
}

/**
 * Data sets by learners: one comparison for the experiments with classes and one for those with a numeric target, as
 * far as there are any. Records of the detail `measures` are enough; for a data set that several of them share, or
 * a measure that they are not ranked by, the predictions are then read from their files.
 */
export function compareExperiments(
  records: readonly ExperimentRecord[],
  options: ComparisonOptions = {},
): Comparison[] {
  const all = (["classification", "regression"] as const).map((task) => partOf(task, records, options.learners));
  const known = all.flatMap((part) => part.known);
  const columns = all.flatMap((part) => part.columns);
  for (const name of options.learners ?? []) requireAmong("learner", name, known);
  if (options.baseline !== undefined) requireAmong("baseline", options.baseline, columns);
  const parts = all
    .filter((part) => part.records.length > 0)
    .map((part) => ({ part, settings: settingsOf(part, options) }));
  const skipped = parts.find(({ settings }) => settings === undefined)?.part.task;
  const misfit = `${options.test === "mcnemar" && skipped === "regression" ? "McNemar's test" : options.measure} is not for ${skipped}`;
  if (skipped !== undefined && parts.every(({ settings }) => settings === undefined)) {
    throw new MleeError("usage", `${misfit}, which is what these experiments are; use another`);
  }
  const notes = skipped === undefined ? [] : [`The other experiments are left out, since ${misfit}.`];
  return parts.flatMap(({ part, settings }) =>
    settings ? comparePart(part, settings, options, [...notes, ...part.notes]) : [],
  );
}
