import { cellOf, type Dataset, formatSpec } from "@mlee/core-data";
import { formatNumber, formatTable } from "@mlee/core-data/text";
import type { NeighboursResult } from "@mlee/jobs";
import type { Neighbours } from "@mlee/neighbours";

function neighboursOf({ starts, rows, distances }: Neighbours, query: number): { row: number; distance: number }[] {
  const start = starts[query];
  return Array.from(rows.subarray(start, starts[query + 1]), (row, at) => ({ row, distance: distances[start + at] }));
}

function plainCell(data: Dataset, row: number, attribute: number): string | number | null {
  const cell = cellOf(data, row, attribute);
  if (cell === null) return null;
  if (typeof cell === "object") return `(${cell.rowCount} rows)`;
  return data.attributes[attribute].type === "date" ? new Date(cell).toJSON() : cell;
}

/** Rows are counted from 1, as in --rows. */
export function answerAsJson({ index, queryRows, found, shown }: NeighboursResult): unknown {
  const { data } = index.state;
  const nameOf = (attribute: number): string => data.attributes[attribute].name;
  const queries = queryRows.map((queryRow, query) => ({
    row: queryRow + 1,
    neighbours: neighboursOf(found, query).map(({ row, distance }) => ({
      row: row + 1,
      distance,
      values: Object.fromEntries(shown.map((attribute) => [nameOf(attribute), plainCell(data, row, attribute)])),
    })),
  }));
  const compared = index.distance.attributes.map(nameOf);
  return { search: formatSpec(index.search), compared, queries, work: found.work };
}

export function answerAsTable({ index, queryRows, found, shown }: NeighboursResult): string {
  const { data } = index.state;
  const cellsOf = (row: number): string[] =>
    shown.map((attribute) => String(plainCell(data, row, attribute) ?? "?").replace(/[\n\t]/g, " "));
  const lines = queryRows.flatMap((queryRow, query) => {
    const listed = neighboursOf(found, query).map(({ row, distance }) => {
      return [String(queryRow + 1), String(row + 1), formatNumber(distance, 6), ...cellsOf(row)];
    });
    return listed.length > 0 ? listed : [[String(queryRow + 1), "none"]];
  });
  const head = ["Query", "Row", "Distance", ...shown.map((attribute) => data.attributes[attribute].name)];
  return formatTable([head, ...lines], "rrll");
}

export function describeWork({ index, queryRows, found }: NeighboursResult): string {
  const { rowsScanned, exactDistances, nodesVisited } = found.work;
  return formatTable([
    ["Pairs of a query and a row", String(queryRows.length * index.state.data.rowCount)],
    ["Pairs scanned", String(rowsScanned)],
    ["Exact distances", String(exactDistances)],
    ["Tree nodes visited", String(nodesVisited)],
  ]);
}
