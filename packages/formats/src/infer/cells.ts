// Tables from cells that are already apart, as in a sheet or in JSON records, by the rules that CSV is read by.
import { type Attribute, type Column, createDataset, type Dataset, MISSING_CODE, MleeError } from "@mlee/core-data";
import type { Input, ReadContext } from "../format.ts";
import { columnOfCodes, type Inference, inferReading } from "./column.ts";
import { footerStart } from "./footer.ts";
import { columnNames, findHeading } from "./heading.ts";
import { allowsNumbers, type ColumnRule, columnRules } from "./rules.ts";
import { Tally } from "./tally.ts";

/** null, undefined and NaN are missing. */
export type RawCell = string | number | boolean | Date | null | undefined;

export interface RawColumns {
  /** They need not be distinct; "" gets a name made up. */
  readonly names: readonly string[];
  readonly columns: readonly ArrayLike<RawCell>[];
  /** The line to name in messages about a row, which counts from 0. By default the row's number from 1. */
  readonly lineOf?: (row: number) => number;
}

type Place = Pick<Input, "name" | "stem">;

const HEADING_ROWS = 100;

function textOf(cell: RawCell): string {
  if (cell === null || cell === undefined || Number.isNaN(cell)) return "";
  if (!(cell instanceof Date)) return String(cell).trim();
  return Number.isNaN(cell.getTime()) ? "" : cell.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, "");
}

function plainNumbers(cells: ArrayLike<RawCell>): Float64Array | undefined {
  const values = new Float64Array(cells.length);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row] ?? NaN;
    if (typeof cell !== "number") return undefined;
    values[row] = cell;
  }
  return values;
}

function inferColumn(
  cells: ArrayLike<RawCell>,
  rule: ColumnRule,
  lineOf: (row: number) => number,
  inference: Inference,
): { attribute: Attribute; column: Column } {
  const { missing, dateFormat } = inference.options;
  const values = allowsNumbers(rule) && (missing ?? dateFormat) === undefined ? plainNumbers(cells) : undefined;
  if (values !== undefined)
    return { attribute: { name: rule.name, type: "numeric" }, column: { kind: "numbers", values } };
  const tally = new Tally(missing ?? ["?"]);
  const codes = Int32Array.from(cells, (cell, row) => {
    const text = typeof cell === "number" ? textOf(cell).replace(".", inference.decimal) : textOf(cell);
    const code = tally.codeOf(text, lineOf(row));
    if (code !== MISSING_CODE) tally.counts[code]++;
    return code;
  });
  // A cell that is a number is one whatever the texts beside it suggest.
  const reading = inferReading(tally, rule, inference);
  const column = columnOfCodes(codes, tally.texts, reading);
  if (column.kind === "numbers" && reading.attribute.type === "numeric") {
    for (let row = 0; row < cells.length; row++) {
      const cell = cells[row];
      if (typeof cell === "number" && codes[row] !== MISSING_CODE) column.values[row] = cell;
    }
  }
  return { attribute: reading.attribute, column };
}

/** Infers each column's type, under the user's options. Texts are trimmed. */
export function inferFromColumns(
  { names, columns, lineOf = (row) => row + 1 }: RawColumns,
  place: Place,
  context: ReadContext,
): Dataset {
  const { options } = context;
  const rules = columnRules(columnNames({ header: names, width: names.length }, context), options);
  const inference: Inference = {
    ...context,
    file: place.name,
    decimal: options.decimal ?? ".",
    dayOrder: "month first",
  };
  const inferred = rules.map((rule, column) => inferColumn(columns[column], rule, lineOf, inference));
  return createDataset({
    relation: place.stem,
    attributes: inferred.map(({ attribute }) => attribute),
    columns: inferred.map(({ column }) => column),
  });
}

/** Also finds the header below any titles, and leaves out empty rows and unnamed empty columns. Rows may be ragged. */
export function inferFromGrid(grid: readonly (readonly RawCell[])[], place: Place, context: ReadContext): Dataset {
  const isFilled = (row: readonly RawCell[] | undefined): boolean => row?.some((cell) => textOf(cell) !== "") ?? false;
  const filled = [...grid.keys()].filter((row) => isFilled(grid[row]));
  const width = filled.reduce((most, row) => Math.max(most, grid[row].length), 0);
  const top = Math.max(filled[0] ?? 0, context.options.skipRows ?? 0) + (context.options.bufferRows ?? HEADING_ROWS);
  const textsIn = (start: number, end: number): string[][] =>
    Array.from(grid.slice(start, end), (row) => Array.from({ length: width }, (_, column) => textOf(row?.[column])));
  const heading = filled.length === 0 ? undefined : findHeading(textsIn(0, top), context);
  if (heading === undefined || heading.width === 0)
    throw new MleeError("input", "expected a table, found no cells", { file: place.name });
  const { header, firstRow } = heading;
  const bottom = filled[filled.length - 1] + 1;
  const tail = Math.max(firstRow, bottom - HEADING_ROWS);
  const end = tail + footerStart(textsIn(tail, bottom), width, context);
  const rows = filled.filter((row) => row >= firstRow && row < end);
  const all = Array.from({ length: width }, (_, column) => ({
    name: header?.[column] ?? "",
    cells: rows.map((row) => grid[row][column]),
  }));
  const kept = all.filter(({ name, cells }) => name !== "" || isFilled(cells));
  const names =
    header === undefined ? columnNames({ header, width: kept.length }, context) : kept.map(({ name }) => name);
  const columns = kept.map(({ cells }) => cells);
  return inferFromColumns({ names, columns, lineOf: (row) => rows[row] + 1 }, place, context);
}
