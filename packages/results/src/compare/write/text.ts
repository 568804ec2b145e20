import { formatTable, onOneLine } from "@mlee/core-data/text";
import type { Comparison } from "../comparison.ts";
import { type ComparisonSheet, comparisonSheet, type SheetRow } from "./sheet.ts";

function textOf({ title, header, body, summary, remarks, sentence }: ComparisonSheet): string {
  const cellsOf = ({ name, cells }: SheetRow): string[] => [
    name,
    ...cells.map(({ text, mark = " " }) => `${text} ${mark}`),
  ];
  const table = formatTable([
    cellsOf(header),
    ...body.map(cellsOf),
    ...(summary.length > 0 ? [[]] : []),
    ...summary.map(cellsOf),
  ]);
  return `${[onOneLine(title), table, remarks.map(onOneLine).join("\n"), onOneLine(sentence)].join("\n\n")}\n`;
}

export function formatText(comparisons: readonly Comparison[], withDeviations: boolean): string {
  return comparisons.map((comparison) => textOf(comparisonSheet(comparison, withDeviations))).join("\n\n");
}
