import { onOneLine } from "@mlee/core-data/text";
import type { ComparisonSheet, SheetCell, SheetRow } from "./sheet.ts";

/** What could start a link, an image, HTML, emphasis, code, mathematics or a cell. An underscore inside a word cannot. */
const SPECIAL = /[\\`*[\]<>|&~$#@]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\./gu;

function escaped(text: string): string {
  return onOneLine(text).replace(SPECIAL, "\\$&");
}

/** At the start of a line, a dash, a plus or a number would begin a list. */
function paragraph(text: string): string {
  return escaped(text.trimStart()).replace(/^(\d*)([-+.)])/, "$1\\$2");
}

function cellOf({ text, mark, isBest }: SheetCell): string {
  return `${isBest ? `**${escaped(text)}**` : escaped(text)}${mark === undefined ? "" : ` ${mark}`}`;
}

export function markdownOf({ title, header, body, summary, remarks, sentence }: ComparisonSheet): string {
  const lineOf = ({ name, cells }: SheetRow): string => `| ${[escaped(name), ...cells.map(cellOf)].join(" | ")} |`;
  const rule = `| :-- |${" --: |".repeat(header.cells.length)}`;
  const table = [lineOf(header), rule, ...[...body, ...summary].map(lineOf)].join("\n");
  const list = remarks.map((remark) => `- ${paragraph(remark)}`).join("\n");
  return `${[paragraph(title), table, list, paragraph(sentence)].join("\n\n")}\n`;
}
