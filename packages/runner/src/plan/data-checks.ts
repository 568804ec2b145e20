// What would make an experiment's figures mislead.
import {
  classesOf,
  type Dataset,
  inputsOf,
  MleeError,
  missingCount,
  numbersOf,
  targetIndex,
  targetOf,
} from "@mlee/core-data";
import { listOf, quote, shellWord } from "@mlee/core-data/text";

type OnNote = (message: string) => void;

/** With fewer rows, values that all differ are no surprise. */
const ROWS_TO_JUDGE = 10;
/** Names of people or things identify rows even if a few repeat. */
const SHARE_OF_NAMES = 0.9;
const IDENTIFIER_NAME =
  /(?:^|[^a-z])(?:id|key|no|nr|num|number|index|idx|serial|code)$|^(?:id|row|unnamed)(?:$|[^a-z])/i;
const CAMEL_CASE_ID = /[a-z](?:Id|ID)$/;

export function requireLearnableTarget(data: Dataset, onNote: OnNote | undefined): void {
  const name = quote(targetOf(data).name);
  const known = numbersOf(data, targetIndex(data)).filter((value) => !Number.isNaN(value));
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
  if (classes.length > known.length / 2 && known.length >= 2 * ROWS_TO_JUDGE) {
    onNote?.(
      `the target ${name} has ${classes.length} classes in ${known.length} rows; if it is not what you want to predict, give --target`,
    );
  }
}

/** Whether all are whole numbers, and no two are equal. It stops at the first that is not, which for most columns is soon. */
function allDiffer(values: Float64Array): boolean {
  const seen = new Set<number>();
  return values.every((value) => Number.isInteger(value) && seen.size < seen.add(value).size);
}

/** Rows have values of their own: a label, a running number, or a whole number under a telling name. */
function looksLikeIdentifier(data: Dataset, index: number): boolean {
  const attribute = data.attributes[index];
  if (data.rowCount < ROWS_TO_JUDGE || data.columns[index].kind === "sparse") return false;
  if (attribute.type === "nominal") {
    const nearlyAll = SHARE_OF_NAMES * data.rowCount;
    return attribute.values.length >= nearlyAll && new Set(numbersOf(data, index)).size >= nearlyAll;
  }
  if (attribute.type !== "numeric") return false;
  const values = numbersOf(data, index);
  if (!allDiffer(values)) return false;
  if (values.every((value, row) => row === 0 || value > values[row - 1])) return true;
  const span = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const isNamedSo = IDENTIFIER_NAME.test(attribute.name) || CAMEL_CASE_ID.test(attribute.name);
  return isNamedSo || span === data.rowCount - 1;
}

export function noteSuspectColumns(data: Dataset, onNote: OnNote): void {
  const inputs = inputsOf(data);
  const nameOf = (index: number): string => data.attributes[index].name;
  const empty = inputs.filter((index) => missingCount(data, index) === data.rowCount).map(nameOf);
  if (empty.length > 0) {
    onNote(
      `${listOf(empty.map(quote))} ${empty.length === 1 ? "is" : "are"} missing in every row, and cannot help any learner`,
    );
  }
  for (const name of inputs.filter((index) => looksLikeIdentifier(data, index)).map(nameOf)) {
    const risk = "it is kept, but can make learners look better than they are";
    onNote(`${quote(name)} looks like an identifier: ${risk}; --ignore ${shellWord(name)} leaves it out`);
  }
}
