import { isQuantity } from "../data/attribute.ts";
import { numbersOf } from "../data/cells.ts";
import { type Dataset, targetIndex, targetOf } from "../data/dataset.ts";
import { MleeError } from "../errors.ts";
import { quote } from "../text/phrases.ts";
import type { FittedFilter } from "./filter.ts";

/**
 * Refuses a filter that changes the values of a numeric target. A learner behind it would predict in other units than
 * those that its predictions are scored in. `train` is what the filter was fitted on.
 */
export function requireKeptTarget(fitted: FittedFilter, train: Dataset): void {
  if (!isQuantity(targetOf(train))) return;
  const filtered = fitted.apply(train);
  const before = numbersOf(train, targetIndex(train));
  const isKept =
    filtered.target !== undefined &&
    isQuantity(targetOf(filtered)) &&
    numbersOf(filtered, filtered.target).every((value, row) => value === before[row] || Number.isNaN(before[row]));
  if (isKept) return;
  const problem = `changes the target ${quote(targetOf(train).name)}, so predictions could not be compared with its true values`;
  throw new MleeError(
    "usage",
    `${fitted.filter.definition.name} ${problem}; change the target beforehand, with mlee filter`,
  );
}
