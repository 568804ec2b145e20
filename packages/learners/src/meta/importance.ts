// Breiman's permutation importance: how much worse a model does when one attribute's values are shuffled among the rows.
// It asks nothing of the model but predictions, so it serves ensembles of any base learner.
import {
  columnOf,
  compact,
  type Dataset,
  inputsOf,
  numbersOf,
  option,
  type Predictions,
  type Random,
  rowNumbers,
  type Schema,
  selectRows,
  targetIndex,
  weightsOf,
} from "@mlee/core-data";
import { formatNumber } from "@mlee/core-data/text";
import { z } from "zod";
import { formatImportance } from "../trees/core/importance.ts";

export const importanceOption = option(z.boolean().default(false), {
  help: "measure each attribute's importance, which takes one more round of predictions per attribute",
});

/** The weighted error rate, or for numbers the mean squared error. */
export function lossOn(rows: Dataset, { values, probabilities }: Predictions): number {
  const actual = numbersOf(rows, targetIndex(rows));
  const weights = weightsOf(rows);
  let loss = 0;
  let total = 0;
  for (let row = 0; row < rows.rowCount; row++) {
    const miss = probabilities === undefined ? (values[row] - actual[row]) ** 2 : Number(values[row] !== actual[row]);
    loss += weights[row] * miss;
    total += weights[row];
  }
  return loss / total;
}

/** For each attribute of `data`, the rise in the loss; 0 for the target. */
export function permutationImportance(
  data: Dataset,
  predict: (rows: Dataset) => Predictions,
  random: Random,
): Float64Array {
  const rows = compact(data);
  const unshuffled = lossOn(rows, predict(rows));
  const rises = new Float64Array(rows.attributes.length);
  for (const index of inputsOf(rows)) {
    const order = random.shuffle(rowNumbers(0, rows.rowCount));
    const shuffled = { ...rows, columns: rows.columns.with(index, columnOf(selectRows(rows, order), index)) };
    rises[index] = lossOn(rows, predict(shuffled)) - unshuffled;
  }
  return rises;
}

export function describeImportance(importance: Float64Array | undefined, schema: Schema, on: string): string {
  if (importance === undefined) return "With importance=true the importance of each attribute is shown.";
  const meaning = `rise in the error on ${on} when its values are shuffled`;
  return formatImportance(meaning, importance, schema, { format: formatNumber });
}
