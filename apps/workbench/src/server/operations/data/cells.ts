import { cellOf, type Dataset } from "@mlee/core-data";
import { countOf, formatDate } from "@mlee/core-data/text";
import { shownTable } from "@mlee/jobs/steps";
import { z } from "zod";
import { positionsFrom, type ShownCell } from "../../../shared/cells.ts";
import { defineQuery } from "../../operation.ts";

const MAX_TEXT_LENGTH = 300;

export function shownCell(data: Dataset, row: number, index: number): ShownCell {
  const cell = cellOf(data, row, index);
  if (cell === null) return null;
  if (typeof cell === "object") return countOf(cell.rowCount, "row");
  if (typeof cell === "number") return data.attributes[index].type === "date" ? formatDate(cell) : cell;
  return cell.length > MAX_TEXT_LENGTH ? `${cell.slice(0, MAX_TEXT_LENGTH)}…` : cell;
}

/** A block of a table that is too large to send whole. */
export const cellWindow = z.object({
  row: z.int().min(0),
  rows: z.int().min(1).max(500),
  column: z.int().min(0),
  columns: z.int().min(1).max(100),
});

/** A weighted table has its weights as one more column. */
export const readCells = defineQuery({
  input: cellWindow,
  run(window, context): ShownCell[][] {
    const table = shownTable(context.workspace());
    const { attributes, weights } = table;
    const columns = positionsFrom(window.column, window.columns, attributes.length + Number(weights !== undefined));
    return positionsFrom(window.row, window.rows, table.rowCount).map((row) =>
      columns.map((index) => (index < attributes.length ? shownCell(table, row, index) : (weights?.[row] ?? 1))),
    );
  },
});
