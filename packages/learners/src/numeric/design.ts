// Applies an encoding: rows of a data set become rows of a design matrix. An infinite value counts as missing; a label
// unseen in training is 0 in all its attribute's columns.
import { type Dataset, labelsOf, rowNumbers, type SparseColumn, sparseColumnOf } from "@mlee/core-data";
import {
  createMatrix,
  joined,
  type Matrix,
  placeSparse,
  type SparseMatrix,
  sumOf,
  transposed,
} from "@mlee/core-data/math";
import { type Encoding, QUANTITY } from "./encoding.ts";
import { requireDenseRoom, requireRoom } from "./limits.ts";
import { DENSE_SHARE, transpose } from "./sparse-matrix.ts";

/** A matrix in the workspace and its transpose. Its last column is all 1, for the intercept. */
export interface Design {
  readonly rows: Matrix | SparseMatrix;
  readonly columns: Matrix | SparseMatrix;
}

/** A test value may be any distance from the training values. This bound keeps its products finite. */
const MAX_VALUE = 1e100;
const SAMPLED_CELLS = 64;
/** Few enough rows to stay in the cache while one column after another is written into them. */
const ROWS_AT_ONCE = 256;

/** The encoded values of some rows. In the others the raw value is 0, which becomes `background`. */
interface Cells {
  readonly rows: Int32Array;
  readonly values: Float64Array;
  readonly background: number;
}

/** The rows of the label columns that start at `first`, found in one pass over their attribute. */
function rowsOfLabels(encoding: Encoding, first: number, cells: SparseColumn, labelCount: number): number[][] {
  const { attributes, labels, fills } = encoding;
  const rowsOfLabel = new Array<number[] | undefined>(labelCount).fill(undefined);
  const columns: number[][] = [];
  for (let column = first; attributes[column] === attributes[first]; column++) {
    const rows: number[] = [];
    rowsOfLabel[labels[column]] = rows;
    columns.push(rows);
  }
  for (let row = 0, entry = 0; row < cells.length; row++) {
    const label = entry < cells.rows.length && cells.rows[entry] === row ? cells.values[entry++] : 0;
    rowsOfLabel[Number.isNaN(label) ? fills[first] : label]?.push(row);
  }
  return columns;
}

/** Writes the encoded values of `raw` at `rows` to `into[start + place * stride]`, for each of `places`. */
function encodeValues(
  { fills, shifts, scales }: Encoding,
  column: number,
  raw: Float64Array,
  rows: Int32Array,
  into: Float64Array,
  places: Int32Array,
  start = 0,
  stride = 1,
): void {
  const shift = shifts[column];
  const scale = scales[column];
  const filled = (fills[column] - shift) * scale;
  for (let entry = 0; entry < rows.length; entry++) {
    const cell = raw[rows[entry]];
    const value = (cell - shift) * scale;
    const at = start + places[entry] * stride;
    if (Math.abs(value) <= MAX_VALUE) into[at] = value;
    else into[at] = Number.isFinite(cell) ? Math.sign(value) * MAX_VALUE : filled;
  }
}

/** Each column may overwrite the one before. With `skipsNumbers`, dense numbers are given no rows. */
function* columnsOf(encoding: Encoding, data: Dataset, skipsNumbers = false): Generator<Cells> {
  const { attributes, labels, shifts, scales } = encoding;
  const everyRow = rowNumbers(0, data.rowCount);
  const [ones, values] = [new Float64Array(data.rowCount).fill(1), new Float64Array(data.rowCount)];
  const encode = (column: number, rows: Int32Array, raw: Float64Array, view?: Int32Array): Cells => {
    encodeValues(encoding, column, raw, view ?? everyRow.subarray(0, rows.length), values, everyRow);
    return { rows, values, background: -shifts[column] * scales[column] };
  };
  for (let column = 0; column < attributes.length; ) {
    const stored = data.columns[attributes[column]];
    if (stored.kind === "numbers") {
      if (skipsNumbers) yield { rows: everyRow.subarray(0, 0), values, background: 0 };
      else yield encode(column, everyRow, stored.values, data.view);
      column++;
      continue;
    }
    const cells = sparseColumnOf(data, attributes[column]);
    if (labels[column] === QUANTITY) yield encode(column++, cells.rows, cells.values);
    else {
      for (const rows of rowsOfLabels(encoding, column, cells, labelsOf(data.attributes[attributes[column]]).length)) {
        yield encode(column++, new Int32Array(rows), ones);
      }
    }
  }
}

/** Writes row r's value to `into[start + r * stride]`, which is 0 so far. */
function spread(
  { rows, values, background }: Cells,
  rowCount: number,
  into: Float64Array,
  start: number,
  stride: number,
): void {
  if (background !== 0 && rows.length < rowCount)
    for (let row = 0; row < rowCount; row++) into[start + row * stride] = background;
  for (let entry = 0; entry < rows.length; entry++) into[start + rows[entry] * stride] = values[entry];
}

function filledIn(cells: Cells, rowCount: number): Float64Array {
  const column = new Float64Array(rowCount);
  spread(cells, rowCount, column, 0, 1);
  return column;
}

/** Every cell, column by column. Here and below, `owner` is named if the table is too large. */
export function encodeColumns(owner: string, encoding: Encoding, data: Dataset): Float64Array[] {
  requireDenseRoom(owner, data.rowCount, encoding.attributes.length);
  return Array.from(columnsOf(encoding, data), (cells) => filledIn(cells, data.rowCount));
}

function withoutZeros({ rows, values }: Cells, kept: Int32Array): Omit<Cells, "background"> {
  let count = 0;
  // Every row is written and only some advance, since a branch could not be predicted.
  for (let entry = 0; entry < rows.length; entry++) {
    const value = values[entry];
    kept[count] = rows[entry];
    values[count] = value;
    count += +(value !== 0);
  }
  return { rows: kept.slice(0, count), values: values.slice(0, count) };
}

/** The design matrix transposed. */
export function sparseColumns(owner: string, encoding: Encoding, data: Dataset, hasIntercept: boolean): SparseMatrix {
  const { rowCount } = data;
  const [everyRow, kept] = [rowNumbers(0, rowCount), new Int32Array(rowCount)];
  let entryCount = 0;
  const columns = Array.from(columnsOf(encoding, data), (cells, column) => {
    const entries =
      cells.background === 0 ? withoutZeros(cells, kept) : { rows: everyRow, values: filledIn(cells, rowCount) };
    entryCount += entries.rows.length;
    requireRoom(owner, entryCount, `${rowCount} rows of the first ${column + 1} scaled columns`);
    return entries;
  });
  if (hasIntercept) columns.push({ rows: everyRow, values: new Float64Array(rowCount).fill(1) });
  const starts = new Int32Array(columns.length + 1);
  for (const [column, { rows }] of columns.entries()) starts[column + 1] = starts[column] + rows.length;
  const [rows, values] = [columns.map((cells) => cells.rows), columns.map((cells) => cells.values)];
  const entries = { indices: joined(Int32Array, rows), values: joined(Float64Array, values) };
  return { rowCount: columns.length, columnCount: rowCount, starts, ...entries };
}

/** Without the intercept's column, and outside the workspace. */
export function encodeSparseRows(owner: string, encoding: Encoding, data: Dataset): SparseMatrix {
  return transpose(sparseColumns(owner, encoding, data, false));
}

/** `width` columns of 0, and the intercept's. */
export function createRows(rowCount: number, width: number): Matrix {
  const rows = createMatrix(rowCount, width + 1);
  for (let row = 0; row < rowCount; row++) rows.values[row * rows.stride + width] = 1;
  return rows;
}

export function denseDesign(rows: Matrix): Design {
  return { rows, columns: transposed(rows) };
}

/** The rows and where they are stored, roughly in stored order: a shuffled fold would miss the cache at every cell. */
function inStoredOrder(view: Int32Array): [Int32Array, Int32Array] {
  const next = new Int32Array(1 + (view.reduce((last, stored) => Math.max(last, stored), 0) >> 6));
  for (let row = 0; row < view.length; row++) next[view[row] >> 6]++;
  for (let block = 1; block < next.length; block++) next[block] += next[block - 1];
  const order = new Int32Array(view.length);
  for (let row = 0; row < view.length; row++) order[--next[view[row] >> 6]] = row;
  return [order, order.map((row) => view[row])];
}

function denseRows(encoding: Encoding, data: Dataset): Matrix {
  const rows = createRows(data.rowCount, encoding.attributes.length);
  const { values, stride, rowCount } = rows;
  let column = 0;
  for (const cells of columnsOf(encoding, data, true)) spread(cells, rowCount, values, column++, stride);
  const lists = inStoredOrder(data.view ?? rowNumbers(0, rowCount));
  for (let start = 0; start < rowCount; start += ROWS_AT_ONCE) {
    const [places, block] = lists.map((list) => list.subarray(start, start + ROWS_AT_ONCE));
    for (let at = 0; at < column; at++) {
      const stored = data.columns[encoding.attributes[at]];
      if (stored.kind === "numbers") encodeValues(encoding, at, stored.values, block, values, places, at, stride);
    }
  }
  return rows;
}

/** For methods that need every cell, even of sparse data. */
export function encodeDenseRows(owner: string, encoding: Encoding, data: Dataset): Matrix {
  requireDenseRoom(owner, data.rowCount, encoding.attributes.length);
  return denseRows(encoding, data);
}

/** Roughly, the share of a column's cells that are not 0. The labels of an attribute count once. */
function filledShare({ attributes, shifts }: Encoding, column: number, data: Dataset): number {
  const stored = data.columns[attributes[column]];
  if (shifts[column] !== 0) return 1;
  if (attributes[column] === attributes[column - 1]) return 0;
  if (stored.kind === "sparse") return stored.rows.length / stored.length;
  const cells = stored.values as ArrayLike<number>;
  let filled = 0;
  for (let at = 0; at < SAMPLED_CELLS; at++) if (cells[Math.floor((at * cells.length) / SAMPLED_CELLS)] !== 0) filled++;
  return filled / SAMPLED_CELLS;
}

/** Dense or sparse, whichever is faster. */
export function encodeDesign(owner: string, encoding: Encoding, data: Dataset): Design {
  const filled = sumOf(encoding.shifts.map((_, column) => filledShare(encoding, column, data)));
  if (filled >= DENSE_SHARE * encoding.shifts.length) return denseDesign(denseRows(encoding, data));
  const columns = sparseColumns(owner, encoding, data, true);
  return { rows: placeSparse(transpose(columns)), columns: placeSparse(columns) };
}
