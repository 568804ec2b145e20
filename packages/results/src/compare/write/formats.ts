import type { Comparison } from "../comparison.ts";
import { formatCsv } from "./csv.ts";
import { latexOf } from "./latex.ts";
import { markdownOf } from "./markdown.ts";
import { type ComparisonSheet, comparisonSheet } from "./sheet.ts";
import { textOf } from "./text.ts";

function sheetWriter(write: (sheet: ComparisonSheet) => string, gap = "\n"): typeof formatCsv {
  return (comparisons, withDeviations) =>
    comparisons.map((each) => write(comparisonSheet(each, withDeviations))).join(gap);
}

/** The writer of each format. It takes the comparisons, and whether to add standard deviations. */
export const COMPARISON_WRITERS = {
  text: sheetWriter(textOf, "\n\n"),
  csv: formatCsv,
  markdown: sheetWriter(markdownOf),
  latex: sheetWriter(latexOf),
  json: (comparisons: readonly Comparison[]): string => `${JSON.stringify({ comparisons }, undefined, 2)}\n`,
};
