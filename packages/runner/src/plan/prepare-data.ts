import {
  type Dataset,
  dropAttributes,
  MleeError,
  parseRange,
  type Schema,
  targetIndex,
  targetOf,
  toNominal,
  toNumeric,
  withTarget,
} from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";

/** Whether the target is read as classes or as numbers. */
export type LearningTask = "classification" | "regression";

/** What is predicted, and from which attributes. */
export interface PrepareOptions {
  /** A name, or a number from 1. By default the data's own target, or else its last attribute. */
  readonly target?: string;
  /** Attributes to leave out: names or ranges such as `1,3-5`. */
  readonly ignore?: readonly string[];
  /** By default the target's type decides. */
  readonly task?: LearningTask;
  /** False if the reader guessed the types, as for CSV. A target of a few whole numbers is then taken as classes. */
  readonly declaresTypes?: boolean;
  /** True if the learner reads free text itself. */
  readonly keepText?: boolean;
  readonly onNote?: (message: string) => void;
}

/** A name wins over a range, so that a column may be called "2" or "a,b". */
export function attributesNamed(flag: string, text: string, data: Schema): number[] {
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

export function attributeNamed(flag: string, text: string, data: Schema): number {
  const named = attributesNamed(flag, text, data);
  if (named.length === 1) return named[0];
  throw new MleeError("usage", `${flag} must name one attribute, got ${quote(text)}`);
}

function withTask(data: Dataset, { task }: PrepareOptions): Dataset {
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
  return task === "classification" || type === "string" ? toNominal(data, target) : data;
}

/** The position of the attribute to predict, and those of the attributes to leave out. */
export function chooseColumns(
  table: Schema,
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

/** A table with its target, of the type that `task` asks for, and without the ignored columns. */
export function targetedData(table: Dataset, options: PrepareOptions): Dataset {
  const { target, ignored } = chooseColumns(table, options);
  return withTask(dropAttributes(withTarget(table, target), ignored), options);
}

/** The task that the target's type stands for. */
export function taskOf(data: Dataset): LearningTask {
  return targetOf(data).type === "nominal" ? "classification" : "regression";
}
