import type { Dataset } from "@mlee/core-data";
import { type CellText, lineChunks } from "../../output/cell-texts.ts";
import { ElementLines, jsonCells } from "./cells.ts";

export function isoText(time: number): string {
  return JSON.stringify(new Date(time));
}

function recordTexts(data: Dataset): CellText {
  const keys = data.attributes.map(({ name }) => `${JSON.stringify(name)}:`);
  const cells = jsonCells(data, isoText);
  return (row) => `{${keys.map((key, column) => key + cells[column](row)).join()}}`;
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
