// What would make an experiment's figures mislead.
import {
  cellOf,
  classesOf,
  type Dataset,
  inputsOf,
  labelledRows,
  MleeError,
  missingCount,
  numbersOf,
  targetIndex,
  targetOf,
} from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";

type OnNote = (message: string) => void;

/** With fewer rows, many classes are no surprise. */
const ROWS_TO_JUDGE = 20;
const ROWS_TO_REFUSE = 200;

/** `isChosen` is false for a column that is the target only because it is the last. */
export function requireLearnableTarget(data: Dataset, isChosen: boolean, onNote: OnNote | undefined): void {
  const name = quote(targetOf(data).name);
  const known = numbersOf(labelledRows(data), targetIndex(data));
  if (data.rowCount === 0) throw new MleeError("input", "there are no rows to learn from");
  if (known.length === 0)
    throw new MleeError("input", `no row has a value for the target ${name}; give another --target`);
  if (known.includes(Infinity) || known.includes(-Infinity)) {
    throw new MleeError("input", `the target ${name} holds an infinite number; make it finite or missing`);
  }
  const classes = classesOf(data);
  if (known.every((value) => value === known[0])) {
    const only = classes.length > 0 ? `class, ${quote(classes[known[0]])},` : `value, ${known[0]},`;
    const problem = `only one ${only} occurs in the target ${name}, so there is nothing to learn and every learner would look perfect`;
    throw new MleeError("input", `${problem}; give another --target, or data with more than one`);
  }
  if (classes.length > known.length / 2 && known.length >= ROWS_TO_JUDGE) {
    const problem = `the target ${name} has ${classes.length} classes in ${known.length} rows`;
    if (!isChosen && known.length >= ROWS_TO_REFUSE) {
      throw new MleeError("usage", `${problem}, as ids or free text would; name the column to predict with --target`);
    }
    onNote?.(`${problem}; if it is not what you want to predict, give --target`);
  }
}

export function noteEmptyColumns(data: Dataset, onNote: OnNote): void {
  const empty = inputsOf(data).filter(
    (index) => cellOf(data, 0, index) === null && missingCount(data, index) === data.rowCount,
  );
  const names = listOf(empty.map((index) => quote(data.attributes[index].name)));
  if (empty.length > 0)
    onNote(`${names} ${empty.length === 1 ? "is" : "are"} missing in every row, and cannot help any learner`);
}
