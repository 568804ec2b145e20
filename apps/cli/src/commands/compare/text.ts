import { formatTable } from "@mlee/core-data";
import type { Comparison } from "@mlee/results";
import { onOneLine } from "../../output.ts";
import { type Sheet, type SheetRow, sheetOf } from "./sheet.ts";

function textOf({ title, header, body, summary, remarks, sentence }: Sheet): string {
  const cellsOf = ({ name, cells }: SheetRow): string[] =>
    [name, ...cells.map(({ text, mark = " " }) => `${text} ${mark}`)].map(onOneLine);
  const table = formatTable([
    cellsOf(header),
    ...body.map(cellsOf),
    ...(summary.length > 0 ? [[]] : []),
    ...summary.map(cellsOf),
  ]);
  return `${[onOneLine(title), table, remarks.map(onOneLine).join("\n"), onOneLine(sentence)].join("\n\n")}\n`;
}

export function formatText(comparisons: readonly Comparison[], withDeviations: boolean): string {
  return comparisons.map((comparison) => textOf(sheetOf(comparison, withDeviations))).join("\n\n");
}
