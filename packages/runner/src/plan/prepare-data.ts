import {
  type Dataset,
  dropAttributes,
  inputsOf,
  MleeError,
  numbersOf,
  parseRange,
  targetIndex,
  targetOf,
  toNominal,
  toNumeric,
  withTarget,
} from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import { noteSuspectColumns, requireLearnableTarget } from "./data-checks.ts";

/** Whether the target is read as classes or as numbers. */
export type LearningTask = "classification" | "regression";

export interface PrepareOptions {
  /** A name, or a number from 1. By default the data's own target, or else its last attribute. */
  readonly target?: string;
  /** Attributes to leave out: names or ranges such as `1,3-5`. */
  readonly ignore?: readonly string[];
  /** By default the target's type decides. */
  readonly task?: LearningTask;
  /** False if the reader guessed the types, as for CSV. A target of a few whole numbers is then taken as classes. */
  readonly declaresTypes?: boolean;
  /** True if a filter may still turn free text into numbers. */
  readonly keepText?: boolean;
  readonly onNote?: (message: string) => void;
}

const FEW_CLASSES = 10;
/** Codes that count up from 0 or 1 are classes up to this many, if each has a fair number of rows. */
export const MAX_CODED_CLASSES = 30;
const ROWS_PER_CODED_CLASS = 10;

/** A name wins over a range, so that a column may be called "2" or "a,b". */
export function attributesNamed(flag: string, text: string, data: Dataset): number[] {
  const named = data.attributes.findIndex((attribute) => attribute.name === text);
  if (named >= 0) return [named];
  try {
    return parseRange(text, data);
  } catch (cause) {
    const names = listOf(data.attributes.map((attribute) => quote(attribute.name)));
    const message = (cause as Error).message.replace(/^range .*?, position \d+: /, "");
    const hint = message.includes("Did you mean") ? "" : ` The attributes are ${names}.`;
    throw new MleeError("usage", `${flag}: ${message.replace(/(?<![.?])$/, ".")}${hint}`, { cause });
  }
}

export function attributeNamed(flag: string, text: string, data: Dataset): number {
  const named = attributesNamed(flag, text, data);
  if (named.length === 1) return named[0];
  throw new MleeError("usage", `${flag} must name one attribute, got ${quote(text)}`);
}

/** How many classes the numbers look like; undefined if they look like a quantity. */
function apparentClassCount(values: Float64Array): number | undefined {
  const distinct = new Set<number>();
  let known = 0;
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    known++;
    if (!Number.isInteger(value) || distinct.add(value).size > MAX_CODED_CLASSES) return undefined;
  }
  const { size } = distinct;
  const [least, most] = [Math.min(...distinct), Math.max(...distinct)];
  const areCodes = (least === 0 || least === 1) && most - least + 1 === size && known >= ROWS_PER_CODED_CLASS * size;
  const areFew = size <= FEW_CLASSES && (known >= 2 * size || size <= 2);
  return size > 0 && (areFew || areCodes) ? size : undefined;
}

function withTask(data: Dataset, { task, declaresTypes = true, onNote }: PrepareOptions): Dataset {
  const target = targetIndex(data);
  const { name, type } = targetOf(data);
  if (type === "relational" || (type === "date" && task === undefined)) {
    const other = type === "date" ? ", or --task regression to predict it as milliseconds" : "";
    throw new MleeError("usage", `the target ${quote(name)} is a ${type} attribute; give another --target${other}`);
  }
  if (task === "regression") {
    try {
      return toNumeric(data, target);
    } catch (cause) {
      throw new MleeError(
        "usage",
        `regression needs a numeric target (${(cause as Error).message}); give another --target or --task`,
      );
    }
  }
  if (task === "classification" || type === "string") return toNominal(data, target);
  const classCount = type === "numeric" && !declaresTypes ? apparentClassCount(numbersOf(data, target)) : undefined;
  if (classCount === undefined) return data;
  onNote?.(
    `the target ${quote(name)} holds ${classCount} distinct whole numbers, taken as classes; --task regression takes them as quantities`,
  );
  return toNominal(data, target);
}

function withoutText(data: Dataset, onNote: PrepareOptions["onNote"]): Dataset {
  const texts = inputsOf(data).filter((index) => data.attributes[index].type === "string");
  if (texts.length === 0) return data;
  const names = listOf(texts.map((index) => quote(data.attributes[index].name)));
  onNote?.(`left out ${names}: free text, which no filter (-p) turns into numbers`);
  return dropAttributes(data, texts);
}

/** The position of the attribute to predict, and those of the attributes to leave out. */
export function chooseColumns(
  table: Dataset,
  { target, ignore = [] }: PrepareOptions,
): { target: number; ignored: number[] } {
  const ignored = new Set(ignore.flatMap((text) => attributesNamed("--ignore", text, table)));
  const lastKept = table.attributes.findLastIndex((_, index) => !ignored.has(index));
  const chosen = target === undefined ? (table.target ?? lastKept) : attributeNamed("--target", target, table);
  if (chosen < 0) throw new MleeError("usage", "there is no attribute left to predict");
  if (ignored.has(chosen)) {
    throw new MleeError(
      "usage",
      `--ignore names the target ${quote(table.attributes[chosen].name)}; give another --target`,
    );
  }
  return { target: chosen, ignored: [...ignored] };
}

/** A table as learners should get it: target and task chosen, unwanted columns dropped, and what looks wrong noted. */
export function prepareData(table: Dataset, options: PrepareOptions = {}): Dataset {
  const { keepText = false, onNote } = options;
  const { target, ignored } = chooseColumns(table, options);
  const targeted = withTask(dropAttributes(withTarget(table, target), ignored), options);
  const data = keepText ? targeted : withoutText(targeted, onNote);
  requireLearnableTarget(data, onNote);
  if (onNote !== undefined) noteSuspectColumns(data, onNote);
  return data;
}

export function taskOf(data: Dataset): LearningTask {
  return targetOf(data).type === "nominal" ? "classification" : "regression";
}
