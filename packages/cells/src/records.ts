import { type Dataset, MleeError, type Schema } from "@mlee/core-data";
import { listOf, quote, showValue } from "@mlee/core-data/text";
import { inferenceInMemory } from "./column.ts";
import { type LooseCell, readLoose } from "./loose.ts";
import { nameOfPath, visitMembers } from "./nested.ts";
import type { CellOptions, NoteListener } from "./options.ts";
import { columnRules, recordOf } from "./rules.ts";

/** How cells that are already in memory are read. */
export interface RecordOptions extends CellOptions {
  readonly onNote?: NoteListener;
  /** Keys that `like` lacks but that are no surprise, such as its target. */
  readonly otherKeys?: readonly string[];
}

type Members = Readonly<Record<string, unknown>>;

function isPlainObject(value: unknown): value is Members {
  return typeof value === "object" && value !== null && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}

/** The record with its nested members under their columns' names. `parents` gets the names of the nested objects. */
function flattened(record: Members, parents: Set<string>): Members {
  if (!Object.values(record).some(isPlainObject)) return record;
  const flat: Record<string, unknown> = Object.create(null);
  const open: unknown[] = [record];
  function* entriesOf(object: Members): Iterable<[string, unknown]> {
    // An object that holds itself would never end.
    if (open.includes(object)) return;
    open.push(object);
    yield* Object.entries(object);
    open.pop();
  }
  const membersOf = (value: unknown): Iterable<[string, unknown]> | undefined =>
    isPlainObject(value) ? entriesOf(value) : undefined;
  visitMembers(Object.entries(record), membersOf, (path, value, isObject) => {
    if (isObject) parents.add(nameOfPath(path));
    else flat[nameOfPath(path)] = value;
  });
  return flat;
}

/** A record of a class may have getters, but what every object inherits is no cell. */
function hasKey(record: Members, name: string): boolean {
  return name in Object.prototype ? Object.hasOwn(record, name) : name in record;
}

function cellOf(record: Members, name: string, row: number): LooseCell {
  const value = hasKey(record, name) ? record[name] : undefined;
  if (value === null || value === undefined || typeof value === "number" || typeof value === "string") return value;
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (Object.prototype.toString.call(value) === "[object Date]") return (value as Date).toJSON();
  if (Array.isArray(value)) return JSON.stringify(value);
  const expected = "expected a number, text, boolean, Date or null";
  throw new MleeError("input", `record ${row + 1}, ${quote(name)}: ${expected}, got ${showValue(value)}`);
}

/** JSON often leaves out what is missing. But beside a key that training never saw, the column may have been renamed. */
function checkKeys(
  records: readonly Members[],
  keys: ReadonlySet<string>,
  like: Schema,
  { otherKeys, onNote }: RecordOptions,
): void {
  const names = like.attributes.map(({ name }) => name);
  const absent = names.filter((name) => !records.some((record) => hasKey(record, name)));
  if (absent.length === 0 || records.length === 0) return;
  const isEmptyParent = (key: string): boolean =>
    names.some((name) => name.startsWith(`${key}.`)) && records.every((record) => record[key] == null);
  const unknown = [...keys].filter(
    (key) =>
      !names.includes(key) && !otherKeys?.includes(key) && recordOf(like, key) === undefined && !isEmptyParent(key),
  );
  const problem = `no record has ${listOf(absent.map(quote), "or")}, which the training data had`;
  const rename = unknown.length > 0 ? `if ${listOf(unknown.map(quote), "or")} holds that, rename it; otherwise ` : "";
  if (unknown.length > 0 || absent.length === names.length) {
    throw new MleeError("input", `${problem}; ${rename}give null for what is missing`);
  }
  onNote?.(`${problem}; that counts as missing`);
}

/**
 * A table from an object per row. Strings are read as the cells of a CSV file are; numbers, booleans and Dates are
 * what they are. Nested objects and lists are read as in a JSON file. A key that a record lacks is missing.
 * With `like`, the table has that schema's columns and no others.
 */
export function readRecords(records: readonly object[], options: RecordOptions = {}): Dataset {
  const keys = new Set<string>();
  const parents = new Set<string>();
  const rows = Array.from(records, (record, row) => {
    if (typeof record !== "object" || record === null || Array.isArray(record)) {
      throw new MleeError(
        "input",
        `record ${row + 1}: expected an object with a value per name, got ${showValue(record)}`,
      );
    }
    const flat = flattened(record as Members, parents);
    for (const key of Object.keys(flat)) keys.add(key);
    return flat;
  });
  // An object that is null in some records is no column beside its members.
  for (const name of parents) if (rows.every((record) => record[name] == null)) keys.delete(name);
  const names = options.like?.attributes.map(({ name }) => name) ?? [...keys];
  if (names.length === 0) throw new MleeError("input", "expected records with values, found none");
  if (options.like !== undefined) checkKeys(rows, keys, options.like, options);
  const cells = names.map((name) => rows.map((record, row) => cellOf(record, name, row)));
  const inference = inferenceInMemory(options);
  const typed = readLoose(cells, columnRules(names, inference.options), inference);
  const { length: rowCount } = records;
  return { relation: "records", ...typed, target: undefined, rowCount, view: undefined, weights: undefined };
}
