// Reading another tool's files as one table, by the types of their columns.
import { type ColumnRule, columnRules, flagFor, inferReading, Tally } from "@mlee/cells";
import {
  type Attribute,
  type Column,
  columnFrom,
  columnWithGaps,
  createDataset,
  type Dataset,
  labelsOf,
  MISSING_CODE,
  MleeError,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { Input, ReadContext } from "../../format.ts";
import { ProblemList } from "../../problems.ts";
import { checkedSchema } from "../declared/schema.ts";
import { type Field, fieldsOf, pandasOrder } from "./fields.ts";
import type { GroupReading, ParquetFile } from "./file.ts";
import { type Cell, type Kind, LongNumber, textOf, type Value } from "./values.ts";

/** A column with more different texts is taken for free text, which bounds the memory that finding labels takes. */
const MAX_LABELS = 20_000;
const PANDAS_ROW_LABELS = /^__index_level_\d+__$/;
/** Below this, a double loses only digits far behind the point, as it does of such a number in CSV. */
const LARGE_NUMBER = 1e9;

export interface Part {
  readonly file: ParquetFile;
  readonly keys: ReadonlyMap<string, Cell>;
}

type TypedPart = Part & { readonly fields: readonly Field[] };

/** One column's cells in a row group. */
interface Listed {
  /** The top-level column that it comes from. */
  readonly field: string;
  readonly cells: Cell[];
  /** Unset if there is a cell for every row. */
  readonly rows?: number[];
}

/** What one column's cells are. */
interface Survey {
  readonly field: string;
  readonly kinds: Set<Kind>;
  /** The numbers that a double cannot hold, each by the nearest that it can. */
  readonly longs: Map<number, string>;
  /** A number that rounding would damage. */
  damaged?: string;
}

/** The wanted columns, row group by row group, with a column `outer.inner` for each member of a record or list. */
async function* flatGroups(
  parts: readonly TypedPart[],
  wanted: (field: string) => boolean,
): AsyncIterable<{ rowCount: number; columns: Map<string, Listed> }> {
  for (const { file, keys, fields } of parts) {
    const chosen = fields.filter(({ name }) => wanted(name));
    for await (const { rowCount, columns: stored } of file.groups(chosen.map(({ name }) => name))) {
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
        for (const { name, kind, decode } of chosen) {
          const values = stored.get(name) ?? [];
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
async function surveyOf(
  parts: readonly TypedPart[],
  order: readonly string[],
  like: readonly string[],
): Promise<Map<string, Survey>> {
  const declared = new Map<string, Field>();
  const doubtful = new Set(parts.flatMap(({ keys }) => [...keys.keys()]));
  for (const field of parts.flatMap(({ fields }) => fields)) {
    if (!declared.has(field.name)) declared.set(field.name, field);
    if (!field.isPlain || field.kind !== declared.get(field.name)?.kind) doubtful.add(field.name);
  }
  const byField = new Map(order.map((field) => [field, new Map<string, Survey>()]));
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

/** Text stays text, even if it looks like numbers: the file says what it is. So do values of mixed kinds. */
function typeOf({ kinds, damaged }: Survey, { type, like }: ColumnRule): "nominal" | "string" | Kind {
  const wanted = type ?? like?.type;
  if (wanted === "nominal" || wanted === "string") return wanted;
  if (kinds.size > 1 || (damaged !== undefined && wanted !== "numeric")) return "text";
  return [...kinds][0] ?? "number";
}

function isFreeText(tally: Tally, name: string): boolean {
  const silent = { options: {}, note: () => {}, problems: new ProblemList(Infinity), file: "" };
  const { attribute } = inferReading(tally, { name }, silent);
  return tally.absorbed > 0 || attribute.type === "string";
}

async function attributesOf(
  parts: readonly TypedPart[],
  surveys: Map<string, Survey>,
  context: ReadContext,
): Promise<Attribute[]> {
  const found = [...surveys.values()];
  const rules = columnRules([...surveys.keys()], context.options);
  const types = rules.map((rule, column) => typeOf(found[column], rule));
  const tallies = new Map<string, Tally>();
  const tallied = new Set<string>();
  for (const [column, { name }] of rules.entries()) {
    if (types[column] !== "text" && types[column] !== "nominal") continue;
    const tally = new Tally([]);
    if (types[column] === "text") tally.absorbs = () => tally.texts.length >= MAX_LABELS;
    tallies.set(name, tally);
    tallied.add(found[column].field);
  }
  for await (const { columns } of tallied.size > 0 ? flatGroups(parts, (field) => tallied.has(field)) : []) {
    for (const [name, tally] of tallies) {
      for (const cell of columns.get(name)?.cells ?? []) {
        const code = tally.codeOf(textOf(cell) ?? "", 0);
        if (code !== MISSING_CODE) tally.counts[code]++;
      }
    }
  }
  const orderedFields = parts.flatMap(({ fields }) => fields.filter(({ order }) => order !== undefined));
  return rules.map(({ name, like, labels }, column): Attribute => {
    const [type, tally, { damaged }] = [types[column], tallies.get(name), found[column]];
    if (type === "truth") return { name, type: "nominal", values: ["false", "true"] };
    if (tally === undefined) return { name, type: type === "date" || type === "string" ? type : "numeric" };
    const order = orderedFields.flatMap((field) => (field.name === name && field.order) || []);
    if (type === "text" && damaged !== undefined) {
      const problem = `${quote(name)} has more digits than a number can hold, as in ${quote(damaged)}`;
      context.note(`${problem}, so it is read as text; ${flagFor("--numeric", name)} reads numbers`);
    }
    if (type === "text" && order.length === 0 && isFreeText(tally, name)) {
      context.note(`${quote(name)} is read as free text; ${flagFor("--nominal", name)} makes labels of it`);
      return { name, type: "string" };
    }
    const values = [...new Set([...(labels ?? (like ? labelsOf(like) : order)), ...tally.texts])];
    return { name, type: "nominal", values, ...(order.length > 0 && { ordered: true }) };
  });
}

function columnOf(attribute: Attribute, cells: readonly Cell[]): Column {
  if (attribute.type !== "numeric" && attribute.type !== "date") return columnFrom(attribute, cells.map(textOf));
  const values = new Float64Array(cells.length);
  for (const [row, cell] of cells.entries())
    values[row] = Number(cell instanceof LongNumber ? cell.text : (cell ?? NaN));
  return { kind: "numbers", values };
}

export async function foreignReading(
  files: readonly Part[],
  input: Input,
  context: ReadContext,
): Promise<GroupReading> {
  const parts: TypedPart[] = [];
  for (const part of files) {
    const all = await fieldsOf(part.file);
    const fields = all.filter(({ name }) => !PANDAS_ROW_LABELS.test(name));
    if (fields.length < all.length) context.note("the unnamed index that pandas saved is left out");
    if (fields.some(({ name }) => /^_*mlee_indices$/.test(name))) {
      const problem =
        "this sparse table cannot be read without the schema that mlee saved; convert each original file alone";
      throw new MleeError("input", problem, { file: input.name });
    }
    parts.push({ ...part, fields });
  }
  const trained = context.options.like?.attributes.map(({ name }) => name) ?? [];
  const attributes = await attributesOf(parts, await surveyOf(parts, fieldOrder(parts), trained), context);
  const schema = checkedSchema(() => ({ relation: input.stem, attributes, target: undefined }), input.name);
  async function* groups(): AsyncIterable<Dataset> {
    for await (const { rowCount, columns } of flatGroups(parts, () => true)) {
      const typed = attributes.map((attribute) => {
        const { cells = [], rows } = columns.get(attribute.name) ?? { rows: [] };
        const column = columnOf(attribute, cells);
        return rows === undefined ? column : columnWithGaps(column, rows, rowCount);
      });
      yield createDataset({ ...schema, columns: typed, rowCount });
    }
  }
  return { schema, groups };
}
