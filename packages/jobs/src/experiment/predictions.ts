// All out-of-fold predictions of an experiment in one table.
import { appendRows, type Dataset } from "@mlee/core-data";
import type { ExperimentRecord } from "@mlee/results";
import { numberColumn, type OutputColumn, outputTable, predictedColumn, shareColumns } from "../models/output-table.ts";

/** The folds' positions, in groups within which no row is tested twice: the repetitions, or a bootstrap's samples. */
function roundsOf({ folds, design }: ExperimentRecord): number[][] {
  if (design.method === "bootstrap") return folds.map((_, at) => [at]);
  const rounds = new Map<number, number[]>();
  for (const [at, { repeat }] of folds.entries()) rounds.get(repeat)?.push(at) ?? rounds.set(repeat, [at]);
  return [...rounds.values()];
}

function roundTable(
  record: ExperimentRecord,
  round: readonly number[],
  actual: Float64Array,
  repeat: number | undefined,
): Dataset {
  const { folds, classes, learners } = record;
  /** Puts each fold's values, `width` to a row, at the places of its rows. */
  const scattered = (valuesOf: (at: number) => ArrayLike<number> | undefined, width = 1): Float64Array => {
    const all = new Float64Array(actual.length * width).fill(NaN);
    for (const at of round) {
      const { rows = [] } = folds[at];
      const values = valuesOf(at) ?? [];
      for (let place = 0; place < values.length; place++)
        all[rows[Math.floor(place / width)] * width + (place % width)] = values[place];
    }
    return all;
  };
  const foldNumbers = scattered((at) => folds[at].rows?.map(() => folds[at].fold));
  const columns: OutputColumn[] = [
    numberColumn("row", Float64Array.from(actual.keys())),
    ...(repeat === undefined ? [] : [numberColumn("repeat", new Float64Array(actual.length).fill(repeat))]),
    numberColumn("fold", foldNumbers),
    predictedColumn("actual", actual, classes),
  ];
  for (const { label, tasks } of learners) {
    const values = scattered((at) => tasks[at].predictions?.values);
    const shares = scattered((at) => tasks[at].predictions?.probabilities, classes.length);
    columns.push(
      predictedColumn(`predicted_${label}`, values, classes),
      ...shareColumns(classes, shares, `p_${label}_`),
    );
  }
  return outputTable("predictions", columns);
}

/** A line for each row of the table, in its order, and again for each repetition. A row that was not tested has gaps. */
export function predictionsTable(record: ExperimentRecord, actual: Float64Array): Dataset {
  const rounds = roundsOf(record);
  const [first, ...others] = rounds.map((round, at) =>
    roundTable(record, round, actual, rounds.length > 1 ? at : undefined),
  );
  return appendRows(first, ...others);
}
