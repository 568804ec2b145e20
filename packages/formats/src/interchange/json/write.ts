import { type Dataset, presentCellsOf } from "@mlee/core-data";
import { type CellText, lineChunks } from "../../output/cell-texts.ts";
import { ElementLines, jsonCells } from "./cells.ts";

export function isoText(time: number): string {
  return JSON.stringify(new Date(time));
}

/** The first record names every column. The others leave out the gaps of columns that are stored without them. */
function recordTexts(data: Dataset): CellText {
  const keys = data.attributes.map(({ name }) => `${JSON.stringify(name)}:`);
  const cells = jsonCells(data, isoText);
  const all = [...keys.keys()];
  const always: number[] = [];
  const byRow: number[][] = [];
  for (const column of all) {
    const present = data.view === undefined ? presentCellsOf(data.columns[column]) : undefined;
    if (present === undefined) always.push(column);
    for (const row of present?.rows ?? []) {
      byRow[row] ??= [];
      byRow[row].push(column);
    }
  }
  return (row) => {
    const columns = row === 0 ? all : (byRow[row]?.concat(always).sort((a, b) => a - b) ?? always);
    return `{${columns.map((column) => keys[column] + cells[column](row)).join()}}`;
  };
}

export async function* writeJson(batches: AsyncIterable<Dataset>): AsyncIterable<string> {
  const lines = new ElementLines();
  yield "[";
  for await (const data of batches) yield* lines.of(data.rowCount, recordTexts(data));
  yield "\n]\n";
}

export async function* writeJsonLines(batches: AsyncIterable<Dataset>): AsyncIterable<string> {
  for await (const data of batches) yield* lineChunks(data.rowCount, recordTexts(data));
}
