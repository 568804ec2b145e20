import type { Attribute, AttributeType } from "../data/attribute.ts";
import { type CellInput, columnFrom, type DatasetOptions, fromRows } from "../data/build.ts";
import { type Cell, cellsOf } from "../data/cells.ts";
import { checkAttributes } from "../data/check-attributes.ts";
import { attributeIndex, createDataset, type Dataset } from "../data/dataset.ts";
import { MleeError } from "../errors.ts";
import { parseDecimal } from "../text/decimal.ts";
import { countOf, quote, showValue } from "../text/phrases.ts";
import { inferLabels, inferType } from "./infer.ts";

/** A row as `toRecords` gives it: dates are Dates, and a nested table is a list of records. */
export interface RowRecord {
  [name: string]: number | string | Date | RowRecord[] | null;
}

/** A row as a caller may give it: a cell per attribute in order, or an object in which absent names are missing. */
export type RowInput = readonly CellInput[] | object;

/** How `fromColumns` and `fromRecords` choose types. */
export interface InferOptions extends DatasetOptions {
  /** By name, in place of the inferred type. A list of labels makes an attribute nominal. */
  readonly types?: Readonly<Record<string, Exclude<AttributeType, "relational"> | readonly string[]>>;
}

type Columns = ReadonlyMap<string, ArrayLike<unknown>>;

function checkRecord(record: unknown, row: number): asserts record is Readonly<Record<string, unknown>> {
  if (typeof record === "object" && record !== null && !Array.isArray(record)) return;
  throw new MleeError("input", `row ${row + 1}: expected an object with a value per name, got ${showValue(record)}`);
}

function columnsOfRecords(records: readonly unknown[]): Columns {
  const columns = new Map<string, unknown[]>();
  for (const [row, record] of records.entries()) {
    checkRecord(record, row);
    for (const name of Object.keys(record)) {
      const cells = columns.get(name) ?? new Array(records.length).fill(null);
      cells[row] = record[name];
      columns.set(name, cells);
    }
  }
  return columns;
}

function inferAttribute(name: string, cells: ArrayLike<unknown>, types: InferOptions["types"] = {}): Attribute {
  const type = Object.hasOwn(types, name) ? types[name] : inferType(name, cells);
  if (typeof type === "object") return { name, type: "nominal", values: Array.from(type, String) };
  if (type === "nominal") return { name, type, values: inferLabels(cells) };
  if (type !== "relational") return { name, type };
  const inner = columnsOfRecords(Array.from(cells).filter(Array.isArray).flat());
  return { name, type, attributes: Array.from(inner, ([innerName, values]) => inferAttribute(innerName, values)) };
}

/** Nested records become rows, and text that spells a number for a numeric attribute becomes that number. */
export function cellFor(attribute: Attribute, cell: unknown): CellInput {
  if (attribute.type === "relational" && Array.isArray(cell)) {
    return cell.map((row, at) => cellsInOrder(attribute.attributes, row, at));
  }
  const number = attribute.type === "numeric" && typeof cell === "string" ? parseDecimal(cell) : NaN;
  return Number.isNaN(number) ? (cell as CellInput) : number;
}

/** A row's cells in the order of the attributes. A name that is no attribute's is an error. */
function cellsInOrder(attributes: readonly Attribute[], given: RowInput, row: number): readonly CellInput[] {
  // An array of the wrong length is left for fromRows to refuse.
  if (Array.isArray(given))
    return given.map((cell, at) => (at < attributes.length ? cellFor(attributes[at], cell) : cell));
  checkRecord(given, row);
  const cells = new Array<CellInput>(attributes.length).fill(null);
  for (const name of Object.keys(given)) {
    const index = attributeIndex({ attributes }, name);
    cells[index] = cellFor(attributes[index], given[name]);
  }
  return cells;
}

function assemble(given: Columns, rowCount: number, { types = {}, relation, target, weights }: InferOptions): Dataset {
  const attributes = Array.from(given, ([name, cells]) => inferAttribute(name, cells, types));
  checkAttributes(attributes);
  for (const name of Object.keys(types)) attributeIndex({ attributes }, name);
  const columns = Array.from(given.values(), (cells, index) => {
    const attribute = attributes[index];
    return columnFrom(
      attribute,
      Array.from(cells, (cell) => cellFor(attribute, cell)),
    );
  });
  const rowWeights = weights && Float64Array.from(weights);
  return createDataset({ relation, attributes, columns, rowCount, target, weights: rowWeights });
}

/**
 * A data set from a list of values per name. Numbers make a numeric attribute, texts and booleans a nominal one, Dates
 * a date, and lists of records a relational one. A Map keeps its order even for names such as "1".
 */
export function fromColumns(
  columns: Readonly<Record<string, ArrayLike<unknown>>> | Columns,
  options: InferOptions = {},
): Dataset {
  const given: Columns = new Map(Symbol.iterator in columns ? (columns as Columns) : Object.entries(columns));
  let rowCount: number | undefined;
  for (const [name, cells] of given) {
    if (typeof cells !== "object" || typeof cells?.length !== "number") {
      throw new MleeError("input", `column ${quote(name)}: expected a list of values, got ${showValue(cells)}`);
    }
    rowCount ??= cells.length;
    if (cells.length === rowCount) continue;
    throw new MleeError(
      "input",
      `column ${quote(name)}: expected ${countOf(rowCount, "value")}, found ${cells.length}`,
    );
  }
  return assemble(given, rowCount ?? 0, options);
}

/** A data set from an object per row, with types inferred as by `fromColumns`. A name that a record lacks is missing. */
export function fromRecords(records: Iterable<object>, options: InferOptions = {}): Dataset {
  const all = [...records];
  return assemble(columnsOfRecords(all), all.length, options);
}

/** A data set with these attributes from rows in either form. */
export function tableOf(
  attributes: readonly Attribute[],
  rows: readonly RowInput[],
  options?: DatasetOptions,
): Dataset {
  const ordered = rows.map((row, at) => cellsInOrder(attributes, row, at));
  return fromRows(attributes, ordered, options);
}

function recordValue(attribute: Attribute, cell: Cell): RowRecord[string] {
  if (cell === null) return null;
  if (typeof cell === "object") return toRecords(cell);
  return attribute.type === "date" ? new Date(cell) : cell;
}

/** An object per row: the inverse of `fromRecords`. */
export function toRecords(data: Dataset): RowRecord[] {
  const columns = data.attributes.map((_, index) => cellsOf(data, index));
  // Object.fromEntries defines its keys, so `__proto__` is a name like any other.
  const recordAt = (row: number): RowRecord =>
    Object.fromEntries(
      data.attributes.map((attribute, at) => [attribute.name, recordValue(attribute, columns[at][row])]),
    );
  return Array.from({ length: data.rowCount }, (_, row) => recordAt(row));
}
