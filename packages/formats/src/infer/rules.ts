// What the user's options and the training data fix about each column.
import { type Attribute, MleeError, parseRange } from "@mlee/core-data";
import { messageOf, quote } from "@mlee/core-data/internal";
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

function columnsOf(list: string | undefined, names: readonly string[], flag: string): number[] {
  if (list === undefined) return [];
  if (list.includes(",") && names.includes(list)) return [names.indexOf(list)];
  try {
    return parseRange(list, names, { noun: "column" });
  } catch (error) {
    throw new MleeError("usage", `${flag}: ${messageOf(error)}`, { cause: error });
  }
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
    for (const column of columnsOf(options[type], names, `--${type}`)) force(column, { type });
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
