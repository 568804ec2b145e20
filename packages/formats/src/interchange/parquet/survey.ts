// Finding the columns that another tool's files have between them.
import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { type Field, pandasOrder } from "./fields.ts";
import type { ParquetFile } from "./file.ts";
import { type Cell, type Kind, LongNumber, type Value } from "./values.ts";

/** A column with more different texts is taken for free text, which bounds the memory that finding labels takes. */
export const MAX_LABELS = 20_000;
/** Below this, a double loses only digits far behind the point, as it does of such a number in CSV. */
const LARGE_NUMBER = 1e9;

export interface Part {
  readonly file: ParquetFile;
  readonly keys: ReadonlyMap<string, Cell>;
}

export type TypedPart = Part & { readonly fields: readonly Field[] };

/** One column's cells in a row group. */
interface Listed {
  /** The top-level column that it comes from. */
  readonly field: string;
  readonly cells: Cell[];
  /** Unset if there is a cell for every row. */
  readonly rows?: number[];
}

/** What one column's cells are. */
export interface Survey {
  readonly field: string;
  readonly kinds: Set<Kind>;
  /** The numbers that a double cannot hold, each by the nearest that it can. */
  readonly longs: Map<number, string>;
  /** A number that rounding would damage. */
  damaged?: string;
}

/** The wanted columns, row group by row group, with a column `outer.inner` for each member of a record or list. */
export async function* flatGroups(
  parts: readonly TypedPart[],
  wanted: (field: string) => boolean,
): AsyncIterable<{ rowCount: number; columns: Map<string, Listed> }> {
  for (const { file, keys, fields } of parts) {
    const chosen = fields.filter(({ name }) => wanted(name));
    for await (const { firstRow, rowCount, columns: stored } of file.groups(
      chosen.flatMap(({ name, valueAt }) => (valueAt ? [] : name)),
    )) {
      const columns = new Map<string, Listed>();
      const add = (field: string, name: string, value: Value, row: number): void => {
        if (value instanceof Map) for (const [key, member] of value) add(field, `${name}.${key}`, member, row);
        else {
          const listed = columns.get(name) ?? { field, cells: [], rows: [] };
          columns.set(name, listed);
          listed.cells.push(value);
          listed.rows?.push(row);
        }
      };
      for (const [field, cell] of keys)
        if (wanted(field)) columns.set(field, { field, cells: Array(rowCount).fill(cell) });
      file.attempt(() => {
        for (const { name, kind, decode, valueAt } of chosen) {
          const values = valueAt
            ? Array.from({ length: rowCount }, (_, row) => valueAt(firstRow + row))
            : (stored.get(name) ?? []);
          if (kind !== undefined) columns.set(name, { field: name, cells: values.map(decode) as Cell[] });
          else for (const [row, value] of values.entries()) add(name, name, decode(value), row);
        }
      });
      yield { rowCount, columns };
    }
  }
}

function observe(survey: Survey, cell: Cell): void {
  if (cell === null || Number.isNaN(cell)) return;
  if (cell instanceof Date) survey.kinds.add("date");
  else survey.kinds.add(typeof cell === "string" ? "text" : typeof cell === "boolean" ? "truth" : "number");
  if (!(cell instanceof LongNumber) || survey.damaged !== undefined) return;
  const rounded = Number(cell.text);
  if (Math.abs(rounded) >= LARGE_NUMBER || (survey.longs.get(rounded) ?? cell.text) !== cell.text)
    survey.damaged = cell.text;
  if (survey.longs.size < MAX_LABELS) survey.longs.set(rounded, cell.text);
}

/** Keys come before the stored columns, and a column that only later parts have before those that follow it there. */
function fieldOrder(parts: readonly TypedPart[]): string[] {
  const names: string[] = [];
  for (const { keys, fields } of parts) {
    const known = new Set(names);
    const own = [...new Set([...keys.keys(), ...fields.map(({ name }) => name)])];
    for (let at = own.length - 1; at >= 0; at--) {
      if (known.has(own[at])) continue;
      names.splice(at + 1 < own.length ? names.indexOf(own[at + 1]) : names.length, 0, own[at]);
    }
  }
  const ranks = new Map(pandasOrder(parts[0].file).map((name, rank) => [name, rank]));
  return names.every((name) => ranks.has(name))
    ? names.sort((a, b) => Number(ranks.get(a)) - Number(ranks.get(b)))
    : names;
}

/** Finds the columns, in order, and their kinds. It reads only those that the files' types leave in doubt. */
export async function surveyOf(parts: readonly TypedPart[], like: readonly string[]): Promise<Map<string, Survey>> {
  const declared = new Map<string, Field>();
  const doubtful = new Set(parts.flatMap(({ keys }) => [...keys.keys()]));
  for (const field of parts.flatMap(({ fields }) => fields)) {
    if (!declared.has(field.name)) declared.set(field.name, field);
    if (!field.isPlain || field.kind !== declared.get(field.name)?.kind) doubtful.add(field.name);
  }
  const byField = new Map(fieldOrder(parts).map((field) => [field, new Map<string, Survey>()]));
  const surveyFor = (field: string, name: string): Survey => {
    const survey = byField.get(field)?.get(name) ?? { field, kinds: new Set(), longs: new Map() };
    byField.get(field)?.set(name, survey);
    return survey;
  };
  for await (const { columns } of doubtful.size > 0 ? flatGroups(parts, (name) => doubtful.has(name)) : []) {
    for (const [name, { field, cells }] of columns) {
      const survey = surveyFor(field, name);
      for (const cell of cells) observe(survey, cell);
    }
  }
  for (const [field, surveys] of byField) {
    const { kind } = declared.get(field) ?? {};
    // New rows may have shorter lists than the training data had.
    if (kind === undefined) for (const name of like) if (name.startsWith(`${field}.`)) surveyFor(field, name);
    if (surveys.size === 0) surveyFor(field, field);
    for (const { kinds } of surveys.values()) if (kinds.size === 0 && kind !== undefined) kinds.add(kind);
  }
  const found = new Map<string, Survey>();
  const parents = new Set<string>();
  for (const [name, survey] of [...byField.values()].flatMap((surveys) => [...surveys])) {
    if (found.has(name))
      throw new MleeError("input", `two columns are named ${quote(name)}; rename one`, { file: parts[0].file.name });
    found.set(name, survey);
    for (const { index } of name.matchAll(/\./g)) parents.add(name.slice(0, index));
  }
  // A record or list that is null is no column beside its members.
  return new Map([...found].filter(([name, { kinds }]) => kinds.size > 0 || !parents.has(name)));
}
