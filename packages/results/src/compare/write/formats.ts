import type { Comparison } from "../comparison.ts";
import { formatCsv } from "./csv.ts";
import { formatLatex } from "./latex.ts";
import { formatMarkdown } from "./markdown.ts";
import { formatText } from "./text.ts";

/** The writer of each format. It takes the comparisons, and whether to add standard deviations. */
export const COMPARISON_WRITERS = {
  text: formatText,
  csv: formatCsv,
  markdown: formatMarkdown,
  latex: formatLatex,
  json: (comparisons: readonly Comparison[]): string => `${JSON.stringify({ comparisons }, undefined, 2)}\n`,
};
