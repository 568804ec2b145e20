import { type Attribute, MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { ResultColumn, Row, ValueKind } from "../dialects/dialect.ts";
import { KEY_COLUMN } from "../session.ts";
import { CONVERSIONS, INEXACT, toText } from "./values.ts";

export type FieldCell = number | string | null;

/** A column of a result on its way to being an attribute. */
export interface Field {
  /** Whether its cells must be seen before its attribute is known. */
  readonly needsCells: boolean;
  /** `rowNumber` counts from 1. */
  cellOf(row: Row, rowNumber: number): FieldCell;
  /** As the cells seen so far have it. */
  attribute(): Attribute;
}

export interface FieldSettings {
  /** The database, for messages. */
  readonly source: string;
  readonly maxLabels: number;
  /** The columns that are read as text, since a number or a date would change a value. Reading adds to them. */
  readonly inexact: Set<string>;
  warn(message: string): void;
}

function shown(value: unknown): string {
  return typeof value === "number" ? `the number ${value}` : `the text ${quote(toText(value))}`;
}

function createField(name: string, declared: ValueKind, position: number, settings: FieldSettings): Field {
  const { source, maxLabels, warn } = settings;
  const kind = settings.inexact.has(name) ? "text" : declared;
  const { convert, expected, inexact } = CONVERSIONS[kind];
  const labels = new Set<string>();
  return {
    needsCells: kind === "text" || inexact !== undefined,
    cellOf(row, rowNumber): FieldCell {
      const cell = row[position] === null ? null : convert(row[position]);
      if (cell === INEXACT) {
        if (!settings.inexact.has(name))
          warn(`column ${quote(name)} is read as text, since ${row[position]} ${inexact}`);
        settings.inexact.add(name);
        return null;
      }
      if (cell === undefined) {
        const problem = `row ${rowNumber}, column ${quote(name)}: expected ${expected}, found ${shown(row[position])}`;
        throw new MleeError("input", `${problem}. Mend the value, or CAST the column in a query`, { file: source });
      }
      if (typeof cell === "string" && labels.size <= maxLabels) labels.add(cell);
      return cell;
    },
    attribute(): Attribute {
      if (kind === "date") return { name, type: "date" };
      if (kind === "boolean") return { name, type: "nominal", values: ["false", "true"] };
      if (kind !== "text") return { name, type: "numeric" };
      if (labels.size <= maxLabels) return { name, type: "nominal", values: [...labels] };
      warn(`column ${quote(name)} has over ${maxLabels} different texts, so it is read as string (--max-labels)`);
      return { name, type: "string" };
    },
  };
}

/** The columns that become attributes, each under a name of its own: a join often repeats one. */
export function fieldsOf(columns: readonly ResultColumn[], settings: FieldSettings): Field[] {
  const given = new Set(columns.map(({ name }) => name));
  const taken = new Set<string>();
  return columns.flatMap(({ name, kind }, position) => {
    if (name.toLowerCase() === KEY_COLUMN) return [];
    let unique = name;
    for (let copy = 2; taken.has(unique) || (unique !== name && given.has(unique)); copy++) unique = `${name}_${copy}`;
    if (unique !== name) settings.warn(`two columns are named ${quote(name)}; the later is read as ${quote(unique)}`);
    taken.add(unique);
    return [createField(unique, kind, position, settings)];
  });
}
