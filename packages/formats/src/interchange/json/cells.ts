import type { Dataset } from "@mlee/core-data";
import { type CellText, cellTexts, joinCells, lineChunks } from "../../output/cell-texts.ts";
import { jsonNumber } from "./parser.ts";

/** Each column's cells as JSON. A nested table is a list of rows, unless `bag` spells it. */
export function jsonCells(
  data: Dataset,
  printDate: (time: number) => string,
  bag = (nested: Dataset): string => jsonRows(nested, printDate),
): CellText[] {
  return data.attributes.map(({ type }, column) => {
    const quantity = type === "date" ? printDate : jsonNumber;
    return cellTexts(data, column, { missing: "null", quantity, text: JSON.stringify, bag });
  });
}

export function jsonRows(
  data: Dataset,
  printDate: (time: number) => string,
  bag?: (nested: Dataset) => string,
): string {
  const cells = jsonCells(data, printDate, bag);
  return `[${Array.from({ length: data.rowCount }, (_, row) => `[${joinCells(cells, row, ",")}]`).join(",")}]`;
}

/** The rows of batches as the elements of a JSON array, a line each, without the brackets. */
export class ElementLines {
  private count = 0;

  of(rowCount: number, elementOf: CellText): Iterable<string> {
    // The comma goes before an element, since the last one is not known until the batches end.
    return lineChunks(rowCount, (row) => (this.count++ === 0 ? "\n" : ",\n") + elementOf(row), "");
  }
}
