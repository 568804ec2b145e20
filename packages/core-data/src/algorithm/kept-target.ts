import { isQuantity } from "../data/attribute.ts";
import { codesOf, numbersOf } from "../data/cells.ts";
import { MISSING_CODE } from "../data/column.ts";
import { classesOf, type Dataset, targetIndex, targetOf } from "../data/dataset.ts";
import { MleeError } from "../errors.ts";
import { quote } from "../text/phrases.ts";
import type { FittedFilter } from "./filter.ts";

function keepsNumbers(before: Dataset, after: Dataset): boolean {
  if (after.target === undefined || !isQuantity(targetOf(after))) return false;
  const known = numbersOf(before, targetIndex(before));
  return numbersOf(after, after.target).every((value, row) => value === known[row] || Number.isNaN(known[row]));
}

/** A row may lose its class. A class that is new is left to whoever matches predictions to the classes by name. */
function keepsClasses(before: Dataset, after: Dataset): boolean {
  if (after.target === undefined || targetOf(after).type !== "nominal") return true;
  const codes = new Map(classesOf(before).map((label, code) => [label, code]));
  const oldCodes = classesOf(after).map((label) => codes.get(label));
  const known = codesOf(before, targetIndex(before));
  return codesOf(after, after.target).every(
    (code, row) =>
      code === MISSING_CODE || known[row] === MISSING_CODE || (oldCodes[code] ?? known[row]) === known[row],
  );
}

/**
 * Refuses a filter that changes the values of a numeric target, or moves rows from one class to another. A learner
 * behind it would answer another question than the one that its predictions are scored on.
 * `train` is what the filter was fitted on. `output`, what it made of that, mostly saves applying it once more.
 */
export function requireKeptTarget(fitted: FittedFilter, train: Dataset, output?: Dataset): void {
  const target = targetOf(train);
  if (!isQuantity(target) && target.type !== "nominal") return;
  const keeps = isQuantity(target) ? keepsNumbers : keepsClasses;
  if (output?.rowCount === train.rowCount && keeps(train, output)) return;
  // Training rows may fairly be dropped, added or spoilt. Later rows keep their places, so they show the rest.
  if (keeps(train, fitted.apply(train))) return;
  const problem = `changes the target ${quote(target.name)}, so predictions could not be compared with its true values`;
  throw new MleeError(
    "usage",
    `${fitted.filter.definition.name} ${problem}; change the target beforehand, with mlee filter`,
  );
}
