// Whether a filter may be applied once, or has to be fitted in each fold.
import {
  cellsOf,
  classesOf,
  columnOf,
  type Dataset,
  type Filter,
  inputsOf,
  isQuantity,
  numbersOf,
  targetIndex,
  targetOf,
} from "@mlee/core-data";
import type { FittedChain } from "@mlee/pipeline";
import type { Step } from "./workspace.ts";

/**
 * These say what the rows are, by a fixed rule. In a fold they would leave the test rows alone or find them shuffled,
 * and someone who drops rows means them to be gone. Any filter not named here is taken to learn, unless it streams.
 */
const DEFINE_ROWS = new Set([
  ...["where", "remove-rows", "remove-with-values", "remove-percentage", "deduplicate", "fold", "reservoir", "shuffle"],
  ...["transpose", "to-bags", "time-shift", "add-id"],
]);
/** These only name things. */
const NAME_THINGS = new Set(["obfuscate", "set-target"]);

function areSame(these: ArrayLike<unknown>, those: ArrayLike<unknown>): boolean {
  for (let at = 0; at < these.length; at++) if (!Object.is(these[at], those[at])) return false;
  return these.length === those.length;
}

export function hasSameCells(first: Dataset, firstIndex: number, second: Dataset, secondIndex: number): boolean {
  if (first.rowCount !== second.rowCount) return false;
  if (first.view === second.view && first.columns[firstIndex] === second.columns[secondIndex]) return true;
  const attributes = [first.attributes[firstIndex], second.attributes[secondIndex]];
  if (attributes[0].type !== attributes[1].type) return false;
  const [these, those] = [columnOf(first, firstIndex), columnOf(second, secondIndex)];
  // A table of words is far too wide to be spelt out.
  if (these.kind === "sparse" && those.kind === "sparse") {
    return areSame(these.rows, those.rows) && areSame(these.values, those.values);
  }
  const read = isQuantity(attributes[0]) ? numbersOf : cellsOf;
  return areSame(read(first, firstIndex), read(second, secondIndex));
}

/** `after` has the rows of `before`, each in its place. */
function keepsTarget(before: Dataset, after: Dataset): boolean {
  if (after.target === undefined || targetOf(before).name !== targetOf(after).name) return false;
  const labels = new Set(classesOf(after));
  const sameClasses = labels.size === classesOf(before).length && classesOf(before).every((label) => labels.has(label));
  return sameClasses && hasSameCells(before, targetIndex(before), after, after.target);
}

function keepsInputs(before: Dataset, after: Dataset): boolean {
  if (before.attributes.length !== after.attributes.length) return false;
  return inputsOf(before).every((index) => hasSameCells(before, index, after, index));
}

/** `chain` is the filter, fitted on `input`. */
export function natureOf(filter: Filter, input: Dataset, chain: FittedChain): Pick<Step, "nature" | "keepsRows"> {
  const { name } = filter.definition;
  if (DEFINE_ROWS.has(name)) return { nature: "defining", keepsRows: false };
  if (NAME_THINGS.has(name)) return { nature: "defining", keepsRows: true };
  if (filter.streams) return { nature: keepsTarget(input, chain.output) ? "fixed" : "defining", keepsRows: true };
  // Later rows keep their places, so this shows what the filter does apart from its work on the training rows.
  const inPlace = chain.filters[0].apply(input);
  const { output } = chain;
  const keepsRows =
    output.attributes.length === inPlace.attributes.length &&
    output.attributes.every((_, index) => hasSameCells(output, index, inPlace, index));
  // One that changes the target and nothing else, such as by binning it, defines the classes.
  const definesTarget = keepsRows && !keepsTarget(input, inPlace) && keepsInputs(input, inPlace);
  return { nature: definesTarget ? "defining" : "learnt", keepsRows };
}

/** Whether it says what the rows are. Such a step cannot be moved before an earlier one without changing its meaning. */
export function definesRows(filter: Filter): boolean {
  return DEFINE_ROWS.has(filter.definition.name);
}
