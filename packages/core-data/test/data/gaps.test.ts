import {
  attributeStatistics,
  cellOf,
  cellsOf,
  columnFrom,
  columnWithGaps,
  createDataset,
  missingCount,
  presentCellsOf,
  selectRows,
  shareColumns,
} from "@mlee/core-data";
import { expect, test } from "vitest";

const LENGTH = 100;
const ROWS = [3, 40, 41, 99];

test.each([
  [{ name: "a", type: "numeric" }, [0, 2, null, 2]],
  [{ name: "a", type: "nominal", values: ["x", "y"] }, ["x", "y", null, "y"]],
  [{ name: "a", type: "string" }, ["x", "y", null, "y"]],
])("a column stored without its gaps reads as the full one does: %j", (attribute, cells) => {
  const weights = Float64Array.from({ length: LENGTH }, (_, row) => 1 + (row % 3));
  const tableOf = (column) => createDataset({ attributes: [attribute], columns: [column], weights });
  const allCells = Array.from({ length: LENGTH }, (_, row) => cells[ROWS.indexOf(row)]);
  const full = tableOf(columnFrom(attribute, allCells));
  const gapped = tableOf(columnWithGaps(columnFrom(attribute, cells), ROWS, LENGTH));
  expect(presentCellsOf(gapped.columns[0]).rows).toHaveLength(4);
  const facts = (data) => [cellsOf(data, 0), cellOf(data, 0, 0), missingCount(data, 0), attributeStatistics(data, 0)];
  for (const change of [
    (data) => data,
    (data) => selectRows(data, [40, 5, 3, 40, 41]),
    shareColumns,
    structuredClone,
  ]) {
    expect(facts(change(gapped))).toEqual(facts(change(full)));
  }
});
