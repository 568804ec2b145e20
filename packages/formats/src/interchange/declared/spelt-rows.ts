import { datePrinter } from "@mlee/cells";
import { type Attribute, cellOf, type Dataset, isSparse, sparseRowsOf } from "@mlee/core-data";
import { numberText } from "../../output/cell-texts.ts";
import { holdsItems } from "../../scan/rows.ts";

/** Numbers and dates are text here. Missing is null. */
export type SpeltCell = string | Dataset | null;

export interface SpeltRow {
  readonly cells: readonly SpeltCell[];
  /** For a sparse row, the position of each cell, from 0 and ascending. */
  readonly columns: readonly number[] | undefined;
  readonly weight: number;
}

/** For writers that list cells one by one. `attributes` are those of the header, with its date patterns. */
export function rowSpeller(data: Dataset, attributes: readonly Attribute[]): (row: number) => SpeltRow {
  const printers = attributes.map((attribute) =>
    attribute.type === "date" ? datePrinter(attribute.format) : numberText,
  );
  const all = [...attributes.keys()];
  const valued = all.filter((column) => !holdsItems(attributes[column]));
  // Texts and nested tables have no zero, so every sparse row lists them.
  const alwaysListed = all.filter((column) => holdsItems(attributes[column]));
  const sparse = isSparse(data) ? sparseRowsOf(data, valued) : undefined;
  return (row) => {
    const listed = sparse?.indices.subarray(sparse.starts[row], sparse.starts[row + 1]);
    const columns = listed && [...alwaysListed, ...Array.from(listed, (index) => valued[index])].sort((a, b) => a - b);
    const cells = (columns ?? all).map((column) => {
      const cell = cellOf(data, row, column);
      return typeof cell === "number" ? printers[column](cell) : cell;
    });
    return { cells, columns, weight: data.weights?.[row] ?? 1 };
  };
}
