import { MleeError } from "../errors.ts";
import { countOf, listOf, quote } from "../text/phrases.ts";
import type { Attribute, NominalAttribute, RelationalAttribute } from "./attribute.ts";
import { type Cell, cellOf } from "./cells.ts";
import { type Column, MISSING_CODE } from "./column.ts";
import { type AttributeRef, createDataset, type Dataset } from "./dataset.ts";

/** A cell as a caller may give it. null, undefined and NaN are missing; a nested table may be given as its rows. */
export type CellInput = Cell | undefined | boolean | Date | readonly (readonly CellInput[])[];

export interface DatasetOptions {
  readonly relation?: string;
  readonly target?: AttributeRef;
  readonly weights?: ArrayLike<number>;
}

function isMissing(cell: CellInput): boolean {
  return cell === null || cell === undefined || Number.isNaN(cell);
}

function badCell(attribute: Attribute, row: number, expected: string, cell: CellInput): MleeError {
  const found = typeof cell === "string" ? quote(cell) : typeof cell === "object" ? "an object" : String(cell);
  return new MleeError(
    "input",
    `row ${row + 1}, attribute ${quote(attribute.name)}: expected ${expected}, got ${found}`,
  );
}

function numberFrom(attribute: Attribute, cell: CellInput, row: number): number {
  if (isMissing(cell)) return NaN;
  if (typeof cell === "number") return cell;
  if (attribute.type === "date" && cell instanceof Date) return cell.getTime();
  throw badCell(attribute, row, attribute.type === "date" ? "a Date or epoch milliseconds" : "a number", cell);
}

function textFrom(attribute: Attribute, cell: CellInput, row: number): string | null {
  if (isMissing(cell)) return null;
  if (typeof cell === "object") throw badCell(attribute, row, "text", cell);
  return String(cell);
}

function codesFrom(attribute: NominalAttribute, cells: ArrayLike<CellInput>): Int32Array {
  const codes = new Map(attribute.values.map((label, code) => [label, code]));
  return Int32Array.from(cells, (cell, row) => {
    const label = textFrom(attribute, cell, row);
    const code = label === null ? MISSING_CODE : codes.get(label);
    if (code === undefined) throw badCell(attribute, row, listOf(attribute.values.map(quote), "or"), cell);
    return code;
  });
}

function bagFrom(attribute: RelationalAttribute, cell: CellInput, row: number): Dataset | null {
  if (isMissing(cell)) return null;
  if (Array.isArray(cell)) return fromRows(attribute.attributes, cell, { relation: attribute.name });
  if (typeof cell === "object" && cell !== null && "columns" in cell) return bagFrom(attribute, toRows(cell), row);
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
  const uneven = rows.findIndex((row) => row.length !== attributes.length);
  if (uneven >= 0) {
    const expected = countOf(attributes.length, "value");
    throw new MleeError("input", `row ${uneven + 1}: expected ${expected}, found ${rows[uneven].length}`);
  }
  const cellsAt = (index: number): CellInput[] => rows.map((row) => row[index]);
  const columns = attributes.map((attribute, index) => columnFrom(attribute, cellsAt(index)));
  const rowWeights = weights && Float64Array.from(weights);
  return createDataset({ relation, attributes, columns, rowCount: rows.length, target, weights: rowWeights });
}

export function toRows(data: Dataset): Cell[][] {
  return Array.from({ length: data.rowCount }, (_, row) => data.attributes.map((_, index) => cellOf(data, row, index)));
}
