// A table that needs no package.

import { onOneLine } from "@mlee/core-data/text";
import type { ComparisonSheet, SheetCell, SheetRow } from "./sheet.ts";

/** Brackets and a star are braced, since at the start of a row they would be read as arguments of the `\\` before it. */
const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
};

function escaped(text: string): string {
  return onOneLine(text)
    .replace(/[\\~^<>|[\]*&%$#_{}]/g, (character) => ESCAPES[character] ?? `\\${character}`)
    .replace(/-(?=-)|[!?](?=`)/g, "$&{}");
}

/** Each learner has a column for its value and a narrow one for its mark, so that the digits line up. */
function cellOf({ text, mark, isBest }: SheetCell): string {
  const value = escaped(text).replace(/^-(?=\d)/, "$$-$$");
  return `${isBest ? `\\textbf{${value}}` : value} & ${mark === undefined ? "" : `$${mark}$`}`;
}

export function latexOf({ title, header, body, summary, remarks, sentence }: ComparisonSheet): string {
  const lineOf = ({ name, cells }: SheetRow): string => `${[escaped(name), ...cells.map(cellOf)].join(" & ")} \\\\`;
  const blocks = [[header], body, summary].filter((rows) => rows.length > 0);
  return [
    "\\begin{table}",
    "\\centering",
    `\\caption{${escaped(`${title}. ${sentence}`)}}`,
    `\\begin{tabular}{l${"r@{\\,}l".repeat(header.cells.length)}}`,
    "\\hline",
    ...blocks.flatMap((rows) => [...rows.map(lineOf), "\\hline"]),
    "\\end{tabular}",
    "\\par\\smallskip\\footnotesize\\raggedright",
    ...remarks.map(escaped),
    "\\end{table}\n",
  ].join("\n");
}
