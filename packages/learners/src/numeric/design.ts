// Applies an encoding: rows of a data set become rows of a design matrix.
import { type Dataset, labelsOf, type SparseColumn } from "@mlee/core-data";
import { type Encoding, QUANTITY } from "./encoding.ts";
import { entryReader } from "./entry-reader.ts";
import { requireDenseRoom, requireRoom } from "./limits.ts";
import { type SparseMatrix, toDense, transpose } from "./sparse-matrix.ts";

/** A test value may be any distance from the training values. This bound keeps its products finite. */
const MAX_VALUE = 1e100;

/** A column before it is shifted and scaled. Without `values`, the listed rows hold 1. */
interface RawCells {
  readonly rows: Int32Array;
  readonly values: Float64Array | undefined;
}

/** The cells of the label columns that start at `first`, made in one pass over their attribute. */
function labelCells(encoding: Encoding, first: number, cells: SparseColumn, labelCount: number): RawCells[] {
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
  return columns.map((rows) => ({ rows: new Int32Array(rows), values: undefined }));
}

function rawCells(encoding: Encoding, data: Dataset): RawCells[] {
  const readEntries = entryReader(data);
  const columns: RawCells[] = [];
  while (columns.length < encoding.attributes.length) {
    const first = columns.length;
    const attribute = encoding.attributes[first];
    const cells = readEntries(attribute);
    const labelCount = labelsOf(data.attributes[attribute]).length;
    if (encoding.labels[first] === QUANTITY) columns.push({ rows: cells.rows.slice(), values: cells.values.slice() });
    else for (const column of labelCells(encoding, first, cells, labelCount)) columns.push(column);
  }
  return columns;
}

function countUp(indices: Int32Array): void {
  for (let row = 0; row < indices.length; row++) indices[row] = row;
}

/** `cells` has one for each row of the data, or one for each that is listed. */
function scaleCells({ rows, values }: RawCells, fill: number, shift: number, scale: number, cells: Float64Array): void {
  const isDense = cells.length > rows.length;
  for (let entry = 0; entry < rows.length; entry++) {
    const raw = values === undefined ? 1 : values[entry];
    const value = ((Number.isFinite(raw) ? raw : fill) - shift) * scale;
    const row = rows[entry];
    cells[isDense ? row : entry] = Math.max(-MAX_VALUE, Math.min(MAX_VALUE, value));
  }
}

/** Fills in one row of `transposed`, whose start and end are set. */
function writeColumn(encoding: Encoding, column: number, raw: RawCells, transposed: SparseMatrix): void {
  const [fill, shift, scale] = [encoding.fills[column], encoding.shifts[column], encoding.scales[column]];
  const [start, end] = [transposed.starts[column], transposed.starts[column + 1]];
  const cells = transposed.values.subarray(start, end);
  if (shift === 0) transposed.indices.set(raw.rows, start);
  else {
    countUp(transposed.indices.subarray(start, end));
    cells.fill(-shift * scale);
  }
  scaleCells(raw, fill, shift, scale, cells);
}

/** The design matrix transposed: a row for each column of the encoding. `owner` is named if it is too large. */
export function encodeColumns(owner: string, encoding: Encoding, data: Dataset): SparseMatrix {
  const columns = rawCells(encoding, data);
  const starts = new Int32Array(columns.length + 1);
  let entryCount = 0;
  for (const [column, { rows }] of columns.entries()) {
    entryCount += encoding.shifts[column] === 0 ? rows.length : data.rowCount;
    starts[column + 1] = entryCount;
  }
  requireRoom(owner, entryCount, `${data.rowCount} rows of ${columns.length} scaled columns`);
  const indices = new Int32Array(entryCount);
  const values = new Float64Array(entryCount);
  const transposed = { rowCount: columns.length, columnCount: data.rowCount, starts, indices, values };
  for (const [column, cells] of columns.entries()) writeColumn(encoding, column, cells, transposed);
  return transposed;
}

/** The design matrix. An infinite value counts as missing; a label unseen in training is 0 in all its attribute's columns. */
export function encodeRows(owner: string, encoding: Encoding, data: Dataset): SparseMatrix {
  return transpose(encodeColumns(owner, encoding, data));
}

/** The design matrix with all its cells, row after row. */
export function encodeDenseRows(owner: string, encoding: Encoding, data: Dataset): Float64Array {
  requireDenseRoom(owner, data.rowCount, encoding.attributes.length);
  return toDense(encodeRows(owner, encoding, data));
}
