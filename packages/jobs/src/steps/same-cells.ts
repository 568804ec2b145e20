import {
  cellsOf,
  classesOf,
  columnOf,
  type Dataset,
  inputsOf,
  isQuantity,
  numbersOf,
  targetIndex,
  targetOf,
} from "@mlee/core-data";

function areSame(these: ArrayLike<unknown>, those: ArrayLike<unknown>): boolean {
  for (let at = 0; at < these.length; at++) if (!Object.is(these[at], those[at])) return false;
  return these.length === those.length;
}

function hasSameCells(first: Dataset, firstIndex: number, second: Dataset, secondIndex: number): boolean {
  if (first.rowCount !== second.rowCount) return false;
  if (first.view === second.view && first.columns[firstIndex] === second.columns[secondIndex]) return true;
  const attributes = [first.attributes[firstIndex], second.attributes[secondIndex]];
  if (attributes[0].type !== attributes[1].type) return false;
  const [these, those] = [columnOf(first, firstIndex), columnOf(second, secondIndex)];
  // A table of words is too wide to be made dense.
  if (these.kind === "sparse" && those.kind === "sparse") {
    return areSame(these.rows, those.rows) && areSame(these.values, those.values);
  }
  const read = isQuantity(attributes[0]) ? numbersOf : cellsOf;
  return areSame(read(first, firstIndex), read(second, secondIndex));
}

/** `after` has the rows of `before`, each in its place. */
export function hasSameTarget(before: Dataset, after: Dataset): boolean {
  if (after.target === undefined || targetOf(before).name !== targetOf(after).name) return false;
  const labels = new Set(classesOf(after));
  const sameClasses = labels.size === classesOf(before).length && classesOf(before).every((label) => labels.has(label));
  return sameClasses && hasSameCells(before, targetIndex(before), after, after.target);
}

export function hasSameInputs(before: Dataset, after: Dataset): boolean {
  if (before.attributes.length !== after.attributes.length) return false;
  return inputsOf(before).every((index) => hasSameCells(before, index, after, index));
}
