// Reading a data set. The arrays returned here may be the stored ones: never write to them.
// On a view each call gathers anew, so call once per attribute and keep the array.
import { MleeError } from "../errors.ts";
import { quote } from "../text/phrases.ts";
import { labelsOf } from "./attribute.ts";
import { type Column, entryOfRow, MISSING_CODE, presentCellsOf, type SparseColumn, sparseValueAt } from "./column.ts";
import { type AttributeRef, attributeIndex, type Dataset, outOfRange } from "./dataset.ts";
import { spreadCells } from "./gaps.ts";
import { indexView } from "./view-index.ts";

/** A cell as people think of it: a number, epoch milliseconds, a label, a text, a nested table, or null if missing. */
export type Cell = number | string | Dataset | null;

export function wrongType(data: Dataset, index: number, expected: string): MleeError {
  const { name, type } = data.attributes[index];
  return new MleeError("usage", `attribute ${quote(name)} is ${type}, expected ${expected}`);
}

/** The values at the positions in `view`; all of them without one. */
export function gatherNumbers(stored: Float64Array, view: Int32Array | undefined): Float64Array {
  if (view === undefined) return stored;
  const values = new Float64Array(view.length);
  for (let row = 0; row < view.length; row++) values[row] = stored[view[row]];
  return values;
}

/** As `gatherNumbers`, for codes. */
export function gatherCodes(stored: Int32Array, view: Int32Array | undefined): Int32Array {
  if (view === undefined) return stored;
  const codes = new Int32Array(view.length);
  for (let row = 0; row < view.length; row++) codes[row] = stored[view[row]];
  return codes;
}

function gatherItems<Item>(stored: readonly Item[], view: Int32Array | undefined): readonly Item[] {
  return view === undefined ? stored : Array.from(view, (row) => stored[row]);
}

function densify(column: SparseColumn): Float64Array {
  const values = new Float64Array(column.length);
  for (let entry = 0; entry < column.rows.length; entry++) values[column.rows[entry]] = column.values[entry];
  return values;
}

/** A column stored without its gaps is spread anew for each call, so that a wide table is never held in full. */
function viewedColumn({ columns, view }: Dataset, index: number): { column: Column; view: Int32Array | undefined } {
  const present = presentCellsOf(columns[index]);
  return present ? { column: spreadCells(present, view), view: undefined } : { column: columns[index], view };
}

/** The rows at which a column stored without its gaps has cells, as a table of that attribute alone. */
export function withoutGaps(data: Dataset, index: number): Dataset | undefined {
  const present = presentCellsOf(data.columns[index]);
  if (present === undefined) return undefined;
  const viewIndex = data.view && indexView(data.view, present.length);
  const entries: number[] = [];
  const rows: number[] = [];
  for (const [entry, row] of present.rows.entries()) {
    for (const shown of viewIndex?.shown.subarray(viewIndex.starts[row], viewIndex.starts[row + 1]) ?? [row]) {
      entries.push(entry);
      rows.push(shown);
    }
  }
  const { relation, attributes, weights } = data;
  return {
    relation,
    attributes: [attributes[index]],
    target: undefined,
    columns: [present.cells],
    rowCount: rows.length,
    view: Int32Array.from(entries),
    weights: weights && Float64Array.from(rows, (row) => weights[row]),
  };
}

/** A numeric, date or nominal attribute as a number per row: labels as their codes, missing as NaN. Read-only. */
export function numbersOf(data: Dataset, attribute: AttributeRef): Float64Array {
  const index = attributeIndex(data, attribute);
  const { column, view } = viewedColumn(data, index);
  if (column.kind === "numbers") return gatherNumbers(column.values, view);
  if (column.kind === "sparse") return gatherNumbers(densify(column), view);
  if (column.kind !== "codes") throw wrongType(data, index, "numeric, date or nominal");
  const codes = gatherCodes(column.values, view);
  const values = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = codes[row] === MISSING_CODE ? NaN : codes[row];
  return values;
}

/** Numbers as the codes of labels. NaN is missing. */
export function asCodes(values: Float64Array): Int32Array {
  const codes = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) codes[row] = values[row] >= 0 ? values[row] : MISSING_CODE;
  return codes;
}

/** A nominal attribute as a code per row, with `MISSING_CODE` for missing. Read-only. */
export function codesOf(data: Dataset, attribute: AttributeRef): Int32Array {
  const index = attributeIndex(data, attribute);
  const { column, view } = viewedColumn(data, index);
  if (data.attributes[index].type !== "nominal") throw wrongType(data, index, "nominal");
  return column.kind === "codes" ? gatherCodes(column.values, view) : asCodes(numbersOf(data, index));
}

/** A string or nominal attribute as a text per row. */
export function textsOf(data: Dataset, attribute: AttributeRef): readonly (string | null)[] {
  const index = attributeIndex(data, attribute);
  const { column, view } = viewedColumn(data, index);
  if (column.kind === "texts") return gatherItems(column.values, view);
  if (data.attributes[index].type !== "nominal") throw wrongType(data, index, "string or nominal");
  const labels = labelsOf(data.attributes[index]);
  return Array.from(codesOf(data, index), (code) => (code === MISSING_CODE ? null : labels[code]));
}

/** A relational attribute as a table per row. */
export function bagsOf(data: Dataset, attribute: AttributeRef): readonly (Dataset | null)[] {
  const index = attributeIndex(data, attribute);
  const column = data.columns[index];
  if (column.kind !== "bags") throw wrongType(data, index, "relational");
  return gatherItems(column.values, data.view);
}

/** A weight per row, also for unweighted data. Read-only. */
export function weightsOf(data: Dataset): Float64Array {
  return data.weights ?? new Float64Array(data.rowCount).fill(1);
}

/** One cell. For whole columns the typed accessors are far faster. */
export function cellOf(data: Dataset, row: number, attribute: AttributeRef): Cell {
  const index = attributeIndex(data, attribute);
  if (!(Number.isInteger(row) && row >= 0 && row < data.rowCount)) {
    throw outOfRange("row", row, data.rowCount);
  }
  const present = presentCellsOf(data.columns[index]);
  const column = present?.cells ?? data.columns[index];
  let stored = data.view === undefined ? row : data.view[row];
  if (present !== undefined) stored = entryOfRow(present.rows, stored);
  if (stored < 0) return null;
  if (column.kind === "texts" || column.kind === "bags") return column.values[stored];
  const value = column.kind === "sparse" ? sparseValueAt(column, stored) : column.values[stored];
  const described = data.attributes[index];
  if (described.type === "nominal") return value >= 0 ? described.values[value] : null;
  return Number.isNaN(value) ? null : value;
}

/** An attribute's cells, whatever its type. */
export function cellsOf(data: Dataset, attribute: AttributeRef): Cell[] {
  const index = attributeIndex(data, attribute);
  const { type } = data.attributes[index];
  if (type === "relational") return [...bagsOf(data, index)];
  if (type === "nominal" || type === "string") return [...textsOf(data, index)];
  return Array.from(numbersOf(data, index), (value) => (Number.isNaN(value) ? null : value));
}

function missingEntries(column: SparseColumn, view: Int32Array | undefined): number {
  if (!column.values.includes(NaN)) return 0;
  const starts = view && indexView(view, column.length).starts;
  let count = 0;
  for (const [entry, row] of column.rows.entries()) {
    if (Number.isNaN(column.values[entry])) count += starts === undefined ? 1 : starts[row + 1] - starts[row];
  }
  return count;
}

/** How many rows have no value for an attribute. */
export function missingCount(data: Dataset, attribute: AttributeRef): number {
  const index = attributeIndex(data, attribute);
  const present = withoutGaps(data, index);
  if (present !== undefined) return data.rowCount - present.rowCount + missingCount(present, 0);
  const column = data.columns[index];
  let count = 0;
  if (column.kind === "texts" || column.kind === "bags") {
    for (const item of gatherItems<unknown>(column.values, data.view)) if (item === null) count++;
  } else if (column.kind === "codes") {
    // Mostly there is none, and then the view's rows need not be gathered.
    if (data.rowCount * 2 > column.values.length && !column.values.includes(MISSING_CODE)) return 0;
    const codes = gatherCodes(column.values, data.view);
    for (let row = 0; row < codes.length; row++) if (codes[row] === MISSING_CODE) count++;
  } else if (column.kind === "sparse") {
    count = missingEntries(column, data.view);
  } else {
    const values = numbersOf(data, index);
    for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) count++;
  }
  return count;
}
