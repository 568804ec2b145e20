import { classesOf, inClassOrder, type Predictions, type Schema } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";

/**
 * Predictions in the experiment's classes. A learner may have had others: a filter can drop or reorder them, and a test
 * file can add some. Returns what is wrong if they cannot be matched by name.
 */
export function alignPredictions(
  predictions: Predictions,
  trained: Schema,
  classes: readonly string[],
): Predictions | string {
  const own = classesOf(trained);
  if (own.length === classes.length && own.every((label, code) => label === classes[code])) return predictions;
  const codes = own.map((label) => classes.indexOf(label));
  if (own.length === 0 || codes.includes(-1)) {
    const change = own.length === 0 ? "numeric" : `have the class ${quote(own[codes.indexOf(-1)])}`;
    return `preprocessing made the target ${change}, so its predictions cannot be scored; change the target before the run`;
  }
  const values = predictions.values.map((code) => codes[code] ?? NaN);
  if (predictions.probabilities === undefined) return { values, probabilities: undefined };
  return { values, probabilities: inClassOrder(predictions.probabilities, own, classes) };
}
