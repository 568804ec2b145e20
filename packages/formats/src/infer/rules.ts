// What the user's options and the training data fix about each column.
import { type Attribute, didYouMean, MleeError, quote } from "@mlee/core-data";
import type { ReadOptions } from "../options.ts";

export interface ColumnRule {
  readonly name: string;
  /** The type that an option forces. */
  readonly type?: "numeric" | "nominal" | "string" | "date";
  /** The only labels allowed. */
  readonly labels?: readonly string[];
  /** The attribute of this name in the training data. */
  readonly like?: Attribute;
}

function positionsOf(item: string, names: readonly string[], flag: string): number[] {
  const range = /^(\d+|first|last)(?:-(\d+|first|last))?$/i.exec(item);
  const positionOf = (word: string): number => ({ first: 1, last: names.length })[word.toLowerCase()] ?? Number(word);
  const from = range === null ? NaN : positionOf(range[1]);
  const to = range === null ? NaN : positionOf(range[2] ?? range[1]);
  if (from >= 1 && from <= to && to <= names.length) {
    return Array.from({ length: to - from + 1 }, (_, step) => from - 1 + step);
  }
  if (names.includes(item)) return [names.indexOf(item)];
  const expected = `expected the name of a column, or positions from 1 to ${names.length}`;
  throw new MleeError("usage", `${flag}: ${expected}, got ${quote(item)}.${didYouMean(item, names)}`);
}

/** The columns that a list such as `age,3,5-last` names, from 0. */
function columnsOf(list: string, names: readonly string[], flag: string): number[] {
  const items = list.includes(",") && names.includes(list) ? [list] : list.split(",").map((item) => item.trim());
  return items.filter((item) => item !== "").flatMap((item) => positionsOf(item, names, flag));
}

export function columnRules(names: readonly string[], options: ReadOptions): ColumnRule[] {
  const trained = new Map(options.like?.attributes.map((attribute) => [attribute.name, attribute]));
  const rules = names.map((name): ColumnRule => ({ name, like: trained.get(name) }));
  const force = (column: number, rule: Omit<ColumnRule, "name">): void => {
    const { name, type = rule.type } = rules[column];
    if (type !== rule.type) throw new MleeError("usage", `${quote(name)} cannot be both ${type} and ${rule.type}`);
    rules[column] = { ...rules[column], ...rule };
  };
  for (const type of ["nominal", "string", "date", "numeric"] as const) {
    for (const column of columnsOf(options[type] ?? "", names, `--${type}`)) force(column, { type });
  }
  for (const spec of options.labels ?? []) {
    const colon = spec.indexOf(":");
    if (colon < 1) throw new MleeError("usage", `--labels: expected COLUMNS:LABEL,LABEL,..., got ${quote(spec)}`);
    const labels = [
      ...new Set(
        spec
          .slice(colon + 1)
          .split(",")
          .map((label) => label.trim()),
      ),
    ];
    for (const column of columnsOf(spec.slice(0, colon), names, "--labels")) force(column, { type: "nominal", labels });
  }
  return rules;
}

/** Whether a column that holds nothing but plain numbers is numeric. */
export function allowsNumbers({ type, like }: ColumnRule): boolean {
  return (type ?? like?.type ?? "numeric") === "numeric";
}

/** A flag with a column's name, ready to paste into a shell. */
export function flagFor(flag: string, value: string): string {
  return `${flag} ${/^[\p{L}\d_.][\p{L}\d_./-]*$/u.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`;
}
