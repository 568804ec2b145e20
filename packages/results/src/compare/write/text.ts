import { formatTable, onOneLine } from "@mlee/core-data/text";
import type { ComparisonSheet, SheetRow } from "./sheet.ts";

export function textOf({ title, header, body, summary, remarks, sentence }: ComparisonSheet): string {
  const cellsOf = ({ name, cells }: SheetRow): string[] => [
    name,
    ...cells.map(({ text, mark = " " }) => `${text} ${mark}`),
  ];
  const gap = summary.length > 0 ? [[]] : [];
  const table = formatTable([cellsOf(header), ...body.map(cellsOf), ...gap, ...summary.map(cellsOf)]);
  return `${[onOneLine(title), table, remarks.map(onOneLine).join("\n"), onOneLine(sentence)].join("\n\n")}\n`;
}
