// Which results may be paired: those on the same data and the same splits.
import { listOf } from "@mlee/core-data/text";
import type { ExperimentRecord, LearnerRecord } from "../record/record.ts";
import { type ColumnOf, claimName, dataKey, folderName, groupBy } from "./columns.ts";

export interface Entry {
  readonly record: ExperimentRecord;
  readonly learner: LearnerRecord;
}

/** The results on one set of splits, from whichever folders. */
export interface SplitSet {
  readonly records: readonly ExperimentRecord[];
  /** By column. */
  readonly entries: ReadonlyMap<string, Entry>;
  /** The columns that have every fold. */
  readonly complete: readonly string[];
}

/** One data set. */
export interface Table {
  readonly name: string;
  /** One per seed. Each has every fold of all the columns that are complete in the first. */
  readonly sets: readonly SplitSet[];
  /** The columns that have results only on other splits. */
  readonly unpaired: readonly string[];
}

/** Designs whose splits are drawn by the seed, so that another seed is another repetition. */
const DRAWN = ["cv", "holdout", "bootstrap"];

function splitSetOf(records: readonly ExperimentRecord[], columnOf: ColumnOf, notes: string[]): SplitSet {
  const entries = new Map<string, Entry>();
  for (const record of records) {
    const repeated: string[] = [];
    for (const learner of record.learners) {
      const column = columnOf(record, learner);
      if (entries.get(column)?.learner.measures === undefined) entries.set(column, { record, learner });
      else repeated.push(column);
    }
    if (repeated.length > 0) {
      notes.push(`${record.prefix} runs ${listOf(repeated)} again on the same splits; the first run counts.`);
    }
  }
  const complete = [...entries].filter(([, { learner }]) => learner.measures !== undefined).map(([column]) => column);
  return { records, entries, complete };
}

/** Why `set` cannot count as a further repetition of `lead`, if it cannot. */
function obstacle(lead: SplitSet, set: SplitSet): string | undefined {
  const [ours, theirs] = [lead.records[0], set.records[0]];
  if (ours.estimation !== theirs.estimation)
    return `it is by ${theirs.estimation}, and ${ours.prefix} by ${ours.estimation}`;
  if (!DRAWN.includes(ours.design.method)) return `its test rows are not those of ${ours.prefix}`;
  const lacking = lead.complete.filter((column) => !set.complete.includes(column));
  return lacking.length === 0
    ? undefined
    : `it has other splits than ${ours.prefix}, and no result of ${listOf(lacking)}`;
}

function tableOf(name: string, records: readonly ExperimentRecord[], columnOf: ColumnOf, notes: string[]): Table {
  const [lead, ...others] = groupBy(records, ({ setup, prefix }) => setup.SplitsHash ?? prefix)
    .map((same) => splitSetOf(same, columnOf, notes))
    .sort((a, b) => b.complete.length - a.complete.length || b.records[0].folds.length - a.records[0].folds.length);
  const sets = [lead];
  for (const set of others) {
    const reason = obstacle(lead, set);
    if (reason === undefined) sets.push(set);
    else notes.push(`Left out ${listOf(set.records.map(({ prefix }) => prefix))}: ${reason}.`);
  }
  const elsewhere = new Set(others.flatMap((set) => set.complete));
  return { name, sets, unpaired: [...elsewhere].filter((column) => !lead.entries.has(column)) };
}

function stemOf({ setup, name }: ExperimentRecord): string {
  return setup.Filestem ?? name;
}

/** A data set is known by its cells, not by its name. */
export function tablesOf(records: readonly ExperimentRecord[], columnOf: ColumnOf, notes: string[]): Table[] {
  const taken = new Set<string>();
  const tables = groupBy(groupBy(records, dataKey), ([first]) => stemOf(first)).flatMap((namesakes) => {
    const stem = stemOf(namesakes[0][0]);
    const nameOf = (record: ExperimentRecord): string =>
      namesakes.length > 1 ? `${stem}@${folderName(record)}` : stem;
    const own = namesakes.map((same) => tableOf(claimName(nameOf(same[0]), taken), same, columnOf, notes));
    if (own.length > 1) {
      const risk = "if they are versions of one table, compare only one, since the ranks take data sets as independent";
      notes.push(`${listOf(own.map(({ name }) => name))} have different data, and are not paired; ${risk}.`);
    }
    for (const [at, same] of namesakes.entries()) {
      const stems = [...new Set(same.map(stemOf))];
      if (stems.length > 1) notes.push(`${listOf(stems)} hold the same data, and count once, as ${own[at].name}.`);
    }
    return own;
  });
  const merged = tables.filter(({ sets }) => sets.length > 1).map(({ name }) => name);
  if (merged.length > 0) notes.push(`The seeds of ${listOf(merged, "and", 4)} count as repetitions, not as data sets.`);
  return tables;
}

/** A complete column's results, one per seed. */
export function entriesOf({ sets }: Table, column: string): Entry[] {
  return sets.flatMap(({ entries }) => entries.get(column) ?? []);
}
