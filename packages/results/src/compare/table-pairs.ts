import { computeMeasures } from "@mlee/evaluation";
import type { PairRecord } from "../experiment/scores.ts";
import { testLearners } from "../record/pairs.ts";
import { withPredictions } from "../record/read-experiment.ts";
import { type ExperimentRecord, type FoldRecord, scoredFolds } from "../record/record.ts";
import { entriesOf, type Table } from "./tables.ts";

/** The seeds as repetitions of one experiment, and the folders' learners side by side. It needs their predictions. */
function mergedPairs(table: Table): PairRecord[] {
  const loaded = new Map(
    table.sets.flatMap(({ records }) => records.map((one) => [one, withPredictions(one, "full")] as const)),
  );
  const filled = (record: ExperimentRecord): ExperimentRecord => loaded.get(record) ?? record;
  const folds: FoldRecord[] = [];
  for (const { records } of table.sets) {
    const offset = folds.reduce((most, { repeat }) => Math.max(most, repeat + 1), 0);
    const own = records.map((record) => filled(record).folds);
    const sound = own.find((candidate) => candidate.every(({ truth }) => truth !== undefined)) ?? own[0];
    for (const fold of sound) folds.push({ ...fold, repeat: offset + fold.repeat });
  }
  const heading = { ...table.sets[0].records[0], folds };
  const learners = table.sets[0].complete.map((column) => {
    const runs = entriesOf(table, column).flatMap(({ record, learner }) =>
      filled(record).learners.filter(({ label }) => label === learner.label),
    );
    const tasks = runs.flatMap((run) => run.tasks);
    const scored = scoredFolds(heading, { tasks });
    return { ...runs[0], label: column, tasks, measures: scored && computeMeasures(scored, heading) };
  });
  return testLearners(heading, learners).pairs;
}

/** The tests of a data set's pairs, by column. */
export function pairsOf(table: Table): PairRecord[] {
  const [{ entries, complete }] = table.sets;
  const records = new Set(complete.map((column) => entries.get(column)?.record));
  if (table.sets.length > 1 || records.size > 1) return mergedPairs(table);
  const [record] = records;
  const columns = new Map(complete.map((column) => [entries.get(column)?.learner.label, column]));
  return (record?.pairs ?? []).flatMap((pair) => {
    const [first, second] = [columns.get(pair.first), columns.get(pair.second)];
    return first === undefined || second === undefined ? [] : { first, second, p: pair.p };
  });
}
