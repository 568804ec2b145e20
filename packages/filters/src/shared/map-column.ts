// Cell-by-cell changes of numeric, date and nominal columns. Sparse stays sparse where 0 stays 0.
import {
  type Attribute,
  type Column,
  type Dataset,
  MISSING_CODE,
  mapSparse,
  numbersOf,
  sparseColumnOf,
} from "@mlee/core-data";
import type { Field } from "./assemble.ts";

/** From a number or a label's code to another. NaN is missing, on both sides. */
export type CellMap = (value: number) => number;

function staysSparse(data: Dataset, index: number, change: CellMap): boolean {
  return data.columns[index].kind === "sparse" && change(0) === 0;
}

/** A column for a numeric or date attribute. */
export function mapToNumbers(data: Dataset, index: number, change: CellMap): Column {
  if (staysSparse(data, index, change)) return mapSparse(sparseColumnOf(data, index), change);
  const source = numbersOf(data, index);
  const values = new Float64Array(source.length);
  // Adding 0 turns -0 into 0, as a sparse column would.
  for (let row = 0; row < source.length; row++) values[row] = change(source[row]) + 0;
  return { kind: "numbers", values };
}

function mapToCodes(data: Dataset, index: number, change: CellMap): Column {
  if (staysSparse(data, index, change)) return mapSparse(sparseColumnOf(data, index), change);
  const source = numbersOf(data, index);
  const values = new Int32Array(source.length);
  for (let row = 0; row < source.length; row++) {
    const code = change(source[row]);
    values[row] = Number.isNaN(code) ? MISSING_CODE : code;
  }
  return { kind: "codes", values };
}

/** `attribute`, with the cells that `change` makes of those at `index`. */
export function mapField(data: Dataset, index: number, attribute: Attribute, change: CellMap): Field {
  return { attribute, column: (attribute.type === "nominal" ? mapToCodes : mapToNumbers)(data, index, change) };
}

/** The map from a label's code to its entry in `table`. Missing stays missing. */
export function lookUp(table: ArrayLike<number>): CellMap {
  return (code) => (code < table.length ? table[code] : NaN);
}
