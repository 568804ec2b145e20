import { type Dataset, MleeError } from "@mlee/core-data";
import { quote, showValue } from "@mlee/core-data/text";
import { inferenceInMemory } from "./column.ts";
import { likenessOf } from "./labels.ts";
import { type LooseCell, readLoose } from "./loose.ts";
import type { CellOptions, NoteListener } from "./options.ts";
import { columnRules } from "./rules.ts";

/** How cells that are already in memory are read. */
export interface RecordOptions extends CellOptions {
  readonly onNote?: NoteListener;
}

type Members = Readonly<Record<string, unknown>>;

function cellOf(record: Members, name: string, row: number): LooseCell {
  // A record of a class may have getters, but what every object inherits is no cell.
  const value = name in Object.prototype && !Object.hasOwn(record, name) ? undefined : record[name];
  if (value === null || value === undefined || typeof value === "number" || typeof value === "string") return value;
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (Object.prototype.toString.call(value) === "[object Date]") return (value as Date).toJSON();
  const expected = "expected a number, text, boolean, Date or null";
  throw new MleeError("input", `record ${row + 1}, ${quote(name)}: ${expected}, got ${showValue(value)}`);
}

/** A key that no record has is missing, unless the records plainly have it under another spelling. */
function checkAbsent(name: string, keys: ReadonlySet<string>, names: readonly string[]): void {
  const likeness = (key: string): string => likenessOf(key).replace(/[-_]/g, "");
  const alike = [...keys].find((key) => likeness(key) === likeness(name) && !names.includes(key));
  if (alike === undefined) return;
  throw new MleeError("input", `the records have ${quote(alike)}, but the training data called it ${quote(name)}`);
}

/**
 * A table from an object per row. Strings are read as the cells of a CSV file are; numbers, booleans and Dates are
 * what they are. A key that a record lacks is missing. With `like`, the table has that schema's columns and no others.
 */
export function readRecords(records: readonly object[], options: RecordOptions = {}): Dataset {
  const keys = new Set<string>();
  for (const [row, record] of records.entries()) {
    if (typeof record !== "object" || record === null || Array.isArray(record)) {
      throw new MleeError(
        "input",
        `record ${row + 1}: expected an object with a value per name, got ${showValue(record)}`,
      );
    }
    for (const key of Object.keys(record)) keys.add(key);
  }
  const names = options.like?.attributes.map(({ name }) => name) ?? [...keys];
  if (names.length === 0) throw new MleeError("input", "expected records with values, found none");
  for (const name of names) if (!keys.has(name)) checkAbsent(name, keys, names);
  const cells = names.map((name) => records.map((record, row) => cellOf(record as Members, name, row)));
  const inference = inferenceInMemory(options);
  const typed = readLoose(cells, columnRules(names, inference.options), inference);
  const { length: rowCount } = records;
  return { relation: "records", ...typed, target: undefined, rowCount, view: undefined, weights: undefined };
}
