// Whether a filter may be applied once, or has to be fitted in each fold.
import {
  cellsOf,
  classesOf,
  type Dataset,
  type Filter,
  inputsOf,
  isQuantity,
  numbersOf,
  targetIndex,
  targetOf,
} from "@mlee/core-data";
import type { FittedChain } from "@mlee/runner/pipeline";
import type { Step } from "./workspace.ts";

/**
 * These say which rows there are, by a rule that looks at no other row's target. In a fold they would leave the test
 * rows alone, and someone who drops rows means them to be gone. Any filter not named here is taken to learn.
 */
const CHOOSE_ROWS = new Set([
  ...["where", "removeRows", "removeWithValues", "removePercentage", "deduplicate", "fold", "reservoir", "shuffle"],
  ...["transpose", "toBags", "fromBags"],
]);
/** These only name things. */
const NAME_THINGS = new Set(["obfuscate", "setTarget"]);

function hasSameCells(first: Dataset, firstIndex: number, second: Dataset, secondIndex: number): boolean {
  if (first.rowCount !== second.rowCount) return false;
  if (first.view === second.view && first.columns[firstIndex] === second.columns[secondIndex]) return true;
  const attributes = [first.attributes[firstIndex], second.attributes[secondIndex]];
  if (attributes[0].type !== attributes[1].type) return false;
  const read = isQuantity(attributes[0]) ? numbersOf : cellsOf;
  const [these, those] = [read(first, firstIndex), read(second, secondIndex)];
  for (let row = 0; row < these.length; row++) if (!Object.is(these[row], those[row])) return false;
  return true;
}

/** `after` has the rows of `before`, each in its place. */
function keepsTarget(before: Dataset, after: Dataset): boolean {
  if (after.target === undefined || targetOf(before).name !== targetOf(after).name) return false;
  const sameClasses = classesOf(before).length === classesOf(after).length;
  return sameClasses && hasSameCells(before, targetIndex(before), after, after.target);
}

function keepsInputs(before: Dataset, after: Dataset): boolean {
  if (before.attributes.length !== after.attributes.length) return false;
  return inputsOf(before).every((index) => hasSameCells(before, index, after, index));
}

/** `chain` is the filter, fitted on `input`. */
export function natureOf(filter: Filter, input: Dataset, chain: FittedChain): Pick<Step, "nature" | "keepsRows"> {
  const { name } = filter.definition;
  if (CHOOSE_ROWS.has(name)) return { nature: "defining", keepsRows: false };
  if (NAME_THINGS.has(name)) return { nature: "defining", keepsRows: true };
  if (filter.streams) return { nature: keepsTarget(input, chain.output) ? "fixed" : "defining", keepsRows: true };
  // Later rows keep their places, so this shows what the filter does apart from its work on the training rows.
  const inPlace = chain.apply(input);
  const { output } = chain;
  const keepsRows =
    output.attributes.length === inPlace.attributes.length &&
    output.attributes.every((_, index) => hasSameCells(output, index, inPlace, index));
  // One that changes the target and nothing else, such as by binning it, defines the classes.
  const definesTarget = keepsRows && !keepsTarget(input, inPlace) && keepsInputs(input, inPlace);
  return { nature: definesTarget ? "defining" : "learnt", keepsRows };
}

/** Whether a defining filter does the same wherever it stands among the steps, so that it may go before those that learn. */
export function choosesRows(filter: Filter): boolean {
  return CHOOSE_ROWS.has(filter.definition.name);
}
