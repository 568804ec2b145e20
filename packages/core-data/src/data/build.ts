import { MleeError } from "../errors.ts";
import { isDate, parseIsoDate } from "../text/dates.ts";
import { countOf, listOf, quote, showValue } from "../text/phrases.ts";
import type { Attribute, NominalAttribute, RelationalAttribute } from "./attribute.ts";
import { type Cell, cellsOf } from "./cells.ts";
import { checkAttributes } from "./check-attributes.ts";
import { type Column, MISSING_CODE } from "./column.ts";
import { type AttributeRef, createDataset, type Dataset } from "./dataset.ts";

/** A cell as a caller may give it. null, undefined and NaN are missing; a nested table may be given as its rows, a date as ISO 8601 text. */
export type CellInput = Cell | undefined | boolean | Date | readonly (readonly CellInput[])[];

/** What a data set has beside its attributes and cells. */
export interface DatasetOptions {
  readonly relation?: string;
  readonly target?: AttributeRef;
  readonly weights?: ArrayLike<number>;
}

export function isMissing(cell: unknown): boolean {
  return cell === null || cell === undefined || Number.isNaN(cell);
}

function badCell(attribute: Attribute, row: number, expected: string, cell: CellInput): MleeError {
  return new MleeError(
    "input",
    `row ${row + 1}, attribute ${quote(attribute.name)}: expected ${expected}, got ${showValue(cell)}`,
  );
}

/** A Date holds no more milliseconds, before or after 1970. */
const MAX_TIME = 8.64e15;

function numberFrom(attribute: Attribute, cell: CellInput, row: number): number {
  if (isMissing(cell)) return NaN;
  if (typeof cell === "number" && (attribute.type !== "date" || Math.abs(cell) <= MAX_TIME)) return cell;
  if (attribute.type !== "date") throw badCell(attribute, row, "a number", cell);
  const time = isDate(cell) ? cell.getTime() : typeof cell === "string" ? parseIsoDate(cell) : NaN;
  if (Number.isNaN(time)) throw badCell(attribute, row, "a Date, epoch milliseconds or an ISO 8601 date", cell);
  return time;
}

function textFrom(attribute: Attribute, cell: CellInput, row: number): string | null {
  if (isMissing(cell)) return null;
  if (typeof cell === "object" || typeof cell === "function") throw badCell(attribute, row, "text", cell);
  return String(cell);
}

function codesFrom(attribute: NominalAttribute, cells: ArrayLike<CellInput>): Int32Array {
  const codes = new Map(attribute.values.map((label, code) => [label, code]));
  return Int32Array.from(cells, (cell, row) => {
    const label = textFrom(attribute, cell, row);
    const code = label === null ? MISSING_CODE : codes.get(label);
    if (code !== undefined) return code;
    throw badCell(attribute, row, listOf(attribute.values.map(quote), "or") || "no value, as it has no labels", cell);
  });
}

function bagFrom(attribute: RelationalAttribute, cell: CellInput, row: number): Dataset | null {
  if (isMissing(cell)) return null;
  const relation = attribute.name;
  if (Array.isArray(cell)) return fromRows(attribute.attributes, cell, { relation });
  if (typeof cell === "object" && cell !== null && "columns" in cell) {
    return fromRows(attribute.attributes, toRows(cell), { relation, weights: cell.weights });
  }
  throw badCell(attribute, row, "a data set or an array of rows", cell);
}

/** A column from its cells, each checked against the attribute. */
export function columnFrom(attribute: Attribute, cells: ArrayLike<CellInput>): Column {
  switch (attribute.type) {
    case "numeric":
    case "date":
      return { kind: "numbers", values: Float64Array.from(cells, (cell, row) => numberFrom(attribute, cell, row)) };
    case "nominal":
      return { kind: "codes", values: codesFrom(attribute, cells) };
    case "string":
      return { kind: "texts", values: Array.from(cells, (cell, row) => textFrom(attribute, cell, row)) };
    case "relational":
      return { kind: "bags", values: Array.from(cells, (cell, row) => bagFrom(attribute, cell, row)) };
  }
}

/** A data set from rows that hold a cell per attribute. Nominal cells are given as their labels. */
export function fromRows(
  attributes: readonly Attribute[],
  rows: readonly (readonly CellInput[])[],
  { relation, target, weights }: DatasetOptions = {},
): Dataset {
  checkAttributes(attributes);
  const uneven = rows.findIndex((row) => typeof row !== "object" || row?.length !== attributes.length);
  if (uneven >= 0) {
    const found = Array.isArray(rows[uneven]) ? rows[uneven].length : `${showValue(rows[uneven])} in place of an array`;
    throw new MleeError("input", `row ${uneven + 1}: expected ${countOf(attributes.length, "value")}, found ${found}`);
  }
  const cellsAt = (index: number): CellInput[] => rows.map((row) => row[index]);
  const columns = attributes.map((attribute, index) => columnFrom(attribute, cellsAt(index)));
  const rowWeights = weights && Float64Array.from(weights);
  return createDataset({ relation, attributes, columns, rowCount: rows.length, target, weights: rowWeights });
}

/** A list of cells per row: the inverse of `fromRows`. */
export function toRows(data: Dataset): Cell[][] {
  const columns = data.attributes.map((_, index) => cellsOf(data, index));
  return Array.from({ length: data.rowCount }, (_, row) => columns.map((cells) => cells[row]));
}
