import { slotOf } from "../special/search.ts";
import type { Attribute } from "./attribute.ts";
import type { Dataset } from "./dataset.ts";

/** The code of a missing nominal value. A missing number is NaN. */
export const MISSING_CODE = -1;

/** The cells of a numeric or date attribute. NaN is missing. */
export interface NumberColumn {
  readonly kind: "numbers";
  readonly values: Float64Array;
}

/** The cells of a nominal attribute: positions in its labels, or `MISSING_CODE`. */
export interface CodeColumn {
  readonly kind: "codes";
  readonly values: Int32Array;
}

/** The cells of a numeric, date or nominal attribute. A row that is not listed holds 0, which for labels is the first. */
export interface SparseColumn {
  readonly kind: "sparse";
  readonly length: number;
  /** Ascending. */
  readonly rows: Int32Array;
  /** A number or a code for each listed row; NaN is missing for both. */
  readonly values: Float64Array;
}

/** The cells of a string attribute. null is missing. */
export interface TextColumn {
  readonly kind: "texts";
  readonly values: readonly (string | null)[];
}

/** The cells of a relational attribute. null is missing. */
export interface BagColumn {
  readonly kind: "bags";
  readonly values: readonly (Dataset | null)[];
}

/** The stored cells of one attribute. Data sets share columns, so a column is never written to. */
export type Column = NumberColumn | CodeColumn | SparseColumn | TextColumn | BagColumn;

export type FlatColumn = NumberColumn | CodeColumn | TextColumn;

/** All that a column of `columnWithGaps` stores. */
export interface PresentCells {
  readonly length: number;
  /** Ascending. */
  readonly rows: Int32Array;
  /** One for each of `rows`. */
  readonly cells: FlatColumn;
}

/** Set for a column that is nearly all missing and stored without its gaps. */
export function presentCellsOf(column: Column): PresentCells | undefined {
  return (column as { present?: PresentCells }).present;
}

const DENSE_KIND = {
  numeric: "numbers",
  date: "numbers",
  nominal: "codes",
  string: "texts",
  relational: "bags",
} as const;

/** The number of rows that it stores. */
export function columnLength(column: Column): number {
  return column.kind === "sparse" ? column.length : (presentCellsOf(column) ?? column.values).length;
}

export function columnSuits(column: Column, attribute: Attribute): boolean {
  const kind = DENSE_KIND[attribute.type];
  return column.kind === kind || (column.kind === "sparse" && (kind === "numbers" || kind === "codes"));
}

/** A column in which every cell is missing. */
export function missingColumn(attribute: Attribute, length: number): Column {
  const kind = DENSE_KIND[attribute.type];
  if (kind === "numbers") return { kind, values: new Float64Array(length).fill(NaN) };
  if (kind === "codes") return { kind, values: new Int32Array(length).fill(MISSING_CODE) };
  return { kind, values: new Array<null>(length).fill(null) };
}

/** Where `row` stands among ascending rows, found by bisection; -1 if it is not among them. */
export function entryOfRow(rows: Int32Array, row: number): number {
  const entry = slotOf(rows, row);
  return entry < rows.length && rows[entry] === row ? entry : -1;
}

/** The value of a row; 0 if the column does not list it. */
export function sparseValueAt(column: SparseColumn, row: number): number {
  const entry = entryOfRow(column.rows, row);
  return entry < 0 ? 0 : column.values[entry];
}
