// What the user's options and the training data fix about each column.

import {
  type Attribute,
  type ColumnReading,
  MleeError,
  rangeOfOption,
  type Schema,
  unlessMleeError,
} from "@mlee/core-data";
import { quote, shellWord } from "@mlee/core-data/text";
import type { CellOptions } from "./options.ts";

/** What is fixed about a column before its cells are seen. */
export interface ColumnRule {
  readonly name: string;
  /** The type that an option forces. */
  readonly type?: "numeric" | "nominal" | "string" | "date";
  /** The only labels allowed. */
  readonly labels?: readonly string[];
  /** Whether labels that look alike are one. */
  readonly mergesSpellings?: boolean;
  /** The attribute of this name in the training data. */
  readonly like?: Attribute;
  /** How that attribute was read. */
  readonly record?: ColumnReading;
  readonly isTarget?: boolean;
  /** Whether nothing depends on the column, so that it must not be refused. */
  readonly isUnused?: boolean;
}

export function recordOf({ reading }: Schema, name: string): ColumnReading | undefined {
  return reading !== undefined && Object.hasOwn(reading.columns, name) ? reading.columns[name] : undefined;
}

/** The options, with what the training data was told to take for missing. */
export function withRecordedCells<Options extends CellOptions>(options: Options): Options {
  const { dateOrder, missing = options.like?.reading?.missing } = options;
  if (dateOrder !== undefined && dateOrder !== "dmy" && dateOrder !== "mdy") {
    throw new MleeError("usage", `--date-order: expected dmy or mdy, got ${quote(String(dateOrder))}`);
  }
  return { ...options, missing };
}

function positionsIn(list: string, flag: string, names: readonly string[]): number[] {
  if (list.includes(",") && names.includes(list)) return [names.indexOf(list)];
  return rangeOfOption(flag, list, names, { noun: "column" });
}

/** A rule for each of the named columns. */
export function columnRules(names: readonly string[], options: CellOptions): ColumnRule[] {
  const { like } = options;
  const trained = new Map(like?.attributes.map((attribute, at) => [attribute.name, at]));
  const rules = names.map((name): ColumnRule => {
    const at = trained.get(name);
    if (like === undefined || at === undefined) return { name, isUnused: like !== undefined };
    return { name, like: like.attributes[at], record: recordOf(like, name), isTarget: at === like.target };
  });
  const present = new Set(names);
  const absent = [...trained.keys()].filter((name) => !present.has(name));
  // The flags that read the training data also suit rows to predict, which lack some columns, such as the target.
  const columnsOf = (list: string | undefined, flag: string): number[] => {
    if (list === undefined) return [];
    const columns = unlessMleeError(() => positionsIn(list, flag, names));
    return columns ?? positionsIn(list, flag, [...names, ...absent]).filter((column) => column < names.length);
  };
  const force = (column: number, rule: Omit<ColumnRule, "name">): void => {
    const { name, type = rule.type } = rules[column];
    if (type !== rule.type) throw new MleeError("usage", `${quote(name)} cannot be both ${type} and ${rule.type}`);
    rules[column] = { ...rules[column], ...rule };
  };
  for (const type of ["nominal", "string", "date", "numeric"] as const) {
    for (const column of columnsOf(options[type], `--${type}`)) force(column, { type });
  }
  for (const column of columnsOf(options.mergeSpellings, "--merge-spellings")) {
    force(column, { type: "nominal", mergesSpellings: true });
  }
  for (const spec of options.labels ?? []) {
    const colon = spec.indexOf(":");
    if (colon < 1) throw new MleeError("usage", `--labels: expected COLUMNS:LABEL,LABEL,..., got ${quote(spec)}`);
    const listed = spec.slice(colon + 1).split(",");
    const labels = [...new Set(listed.map((label) => label.trim()))];
    for (const column of columnsOf(spec.slice(0, colon), "--labels")) force(column, { type: "nominal", labels });
  }
  for (const item of options.unused ?? []) {
    const columns = present.has(item) ? [names.indexOf(item)] : columnsOf(item, "--ignore");
    for (const column of columns) rules[column] = { ...rules[column], isUnused: true };
  }
  return rules;
}

/** Whether a column that holds nothing but plain numbers is numeric as it stands. */
export function allowsNumbers({ type, like, record }: ColumnRule): boolean {
  return (type ?? like?.type ?? "numeric") === "numeric" && record?.unit !== "%" && record?.decimal === undefined;
}

/** A flag with a column's name, ready to paste into a shell. */
export function flagFor(flag: string, value: string): string {
  return `${flag} ${shellWord(value)}`;
}
