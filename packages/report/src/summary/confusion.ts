import type { Scored } from "@mlee/evaluation";

/** The rows of one true class that got one prediction. */
export interface ConfusionCell {
  readonly actual: number;
  /** The number of classes stands for no prediction. */
  readonly predicted: number;
  /** Their weight. */
  readonly rows: number;
}

/** A confusion matrix. Only cells with rows are listed, so that it stays small with thousands of classes. */
export interface Confusion {
  readonly cells: readonly ConfusionCell[];
  /** The weight of each true class. */
  readonly totals: readonly number[];
}

/** Counts which class was taken for which. */
export function summariseConfusion({ classCount, actual, predicted, weights }: Scored): Confusion {
  const stride = classCount + 1;
  const counts = new Map<number, number>();
  for (let row = 0; row < actual.length; row++) {
    const weight = weights === undefined ? 1 : weights[row];
    if (weight === 0 || Number.isNaN(actual[row])) continue;
    const key = actual[row] * stride + (Number.isNaN(predicted[row]) ? classCount : predicted[row]);
    counts.set(key, (counts.get(key) ?? 0) + weight);
  }
  const totals = new Array<number>(classCount).fill(0);
  const cells: ConfusionCell[] = [];
  for (const key of Float64Array.from(counts.keys()).sort()) {
    const cell = { actual: Math.floor(key / stride), predicted: key % stride, rows: counts.get(key) ?? 0 };
    totals[cell.actual] += cell.rows;
    cells.push(cell);
  }
  return { cells, totals };
}
