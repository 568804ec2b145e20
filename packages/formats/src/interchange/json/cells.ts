import { bagsOf, type Dataset } from "@mlee/core-data";
import { type CellText, joinCells, labelTexts, lineChunks, quantityTexts } from "../../output/cell-texts.ts";
import { jsonNumber } from "./parser.ts";

/** Each column's cells as JSON, with a nested table as a list of rows. */
export function jsonCells(data: Dataset, printDate: (time: number) => string): CellText[] {
  return data.attributes.map(({ type }, column) => {
    if (type === "nominal" || type === "string") return labelTexts(data, column, "null", JSON.stringify);
    if (type !== "relational") return quantityTexts(data, column, "null", type === "date" ? printDate : jsonNumber);
    const bags = bagsOf(data, column);
    return (row) => (bags[row] === null ? "null" : jsonRows(bags[row], printDate));
  });
}

export function jsonRows(data: Dataset, printDate: (time: number) => string): string {
  const cells = jsonCells(data, printDate);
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
