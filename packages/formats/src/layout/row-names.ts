// pandas and R save the names of the rows as a first column without a name. They often follow the order of the classes,
// so they must be no input, yet they may be the only key of the rows. As strings they are kept, and not learnt from.
import { type ColumnRule, flagFor, isQuantityText } from "@mlee/cells";
import { quote } from "@mlee/core-data/text";
import type { LayoutContext, Row } from "./row-texts.ts";

const ROW_NAMES = "rownames";
/** No name, ours, and what pandas and readr call such a column when they have read it. */
const UNNAMED = /^(?:|rownames|Unnamed: 0(?:\.\d+)*|\.\.\.1)$/;

/** Whether cells tell rows apart and measure nothing. Years, fractions, dates and repeated values are data. */
function areRowNames(cells: Row): boolean {
  if (cells.length === 0 || cells.includes("")) return false;
  const areDistinct = new Set(cells).size === cells.length;
  if (!cells.every((cell) => /^\d+$/.test(cell))) return areDistinct && !cells.some(isQuantityText);
  if (cells.every((cell) => /^(?:19|20)\d\d$/.test(cell))) return false;
  // Joined tables count again from the start.
  const steps = cells.filter((cell, row) => Number(cell) === Number(cells[row - 1]) + 1).length;
  return areDistinct || (cells[0] === "0" && steps >= 0.85 * cells.length);
}

/** The header with a name for each leading column of row names, and those names. */
export function nameRowNames(header: Row, body: readonly Row[], { options }: LayoutContext): [Row, string[]] {
  const isRowNames = (name: string, column: number): boolean =>
    UNNAMED.test(name) && areRowNames(body.map((row) => row[column] ?? ""));
  const count = header.findIndex((name, column) => !isRowNames(name, column));
  // Training data that knows the column as att1 has learnt from it.
  if (count < 1 || (header[0] === "" && options.like?.attributes[0]?.name === "att1")) return [header, []];
  const named = header.with(0, header[0] || ROW_NAMES);
  return [named, named.slice(0, count)];
}

/** Makes strings of the columns of row names whose type neither an option nor the training data fixes. */
export function withRowNames(rules: ColumnRule[], rowNames: readonly string[], { note }: LayoutContext): ColumnRule[] {
  return rules.map((rule) => {
    if (!rowNames.includes(rule.name) || (rule.type ?? rule.like) !== undefined) return rule;
    const remedy = `${flagFor("--numeric", rule.name)} or ${flagFor("--nominal", rule.name)} makes it an input`;
    note(`${quote(rule.name)} holds the names of the rows, so it is read as text; ${remedy}`);
    return { ...rule, type: "string" };
  });
}
