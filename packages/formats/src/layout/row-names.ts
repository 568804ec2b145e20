// pandas and R save the names of the rows as a first column without a name. They often follow the order of the classes,
// so they must be no input, yet they may be the only key of the rows. As strings they are kept, and not learnt from.
import { type ColumnRule, flagFor, isQuantityText } from "@mlee/cells";
import { quote } from "@mlee/core-data/text";
import type { LayoutContext, Row } from "./row-texts.ts";

const ROW_NAMES = "rownames";
/** No name, ours, and what pandas and readr call such a column when they have read it. */
const UNNAMED = /^(?:|rownames(?:_\d)?|Unnamed: \d(?:\.\d+)*|\.\.\.\d)$/;

/** Whether cells are row numbers as R makes them distinct in a sample with repeats: 3, 3.1, 3.2. */
function areNumberedCopies(cells: Row): boolean {
  const copies = new Map<string, number>();
  const isNextCopy = (cell: string): boolean => {
    const [row] = cell.split(".");
    const count = copies.get(row) ?? 0;
    copies.set(row, count + 1);
    return /^[1-9]\d*$/.test(row) && cell === (count === 0 ? row : `${row}.${count}`);
  };
  // 1, 1.1 and so on up to 1.9 and 2 is a scale.
  return cells.every(isNextCopy) && copies.get(cells[0]) !== 10;
}

/** Whether cells tell rows apart and measure nothing. Years, fractions, dates and a few repeated values are data. */
function areRowNames(cells: Row): boolean {
  if (cells.length === 0 || cells.includes("") || cells.every((cell) => /^(?:19|20)\d\d$/.test(cell))) return false;
  const { size } = new Set(cells);
  if (!cells.every((cell) => /^\d+$/.test(cell)))
    return size === cells.length && (!cells.some(isQuantityText) || areNumberedCopies(cells));
  // Joined tables count again from the start, exploded ones repeat a number, and samples draw some twice.
  const steps = cells.filter((cell, row) => [0, 1].includes(Number(cell) - Number(cells[row - 1] ?? cell))).length;
  const isSample = size > cells.length / 2 && cells.every((cell) => Number(cell) < 2 * cells.length);
  return size === cells.length || isSample || (size > 3 && Number(cells[0]) <= 1 && steps >= 0.85 * cells.length);
}

/** Whether several columns of names or whole numbers tell the rows apart together, as the levels of an index do. */
function areLevels(keys: readonly Row[]): boolean {
  const isKey = (cell: string): boolean => /^\d+$/.test(cell) || (cell !== "" && !isQuantityText(cell));
  return keys.every((key) => key.every(isKey)) && new Set(keys.map((key) => key.join("\0"))).size === keys.length;
}

/** The header with a name for each leading column of row names, and those names. */
export function nameRowNames(header: Row, body: readonly Row[], { options }: LayoutContext): [Row, string[]] {
  const isRowNames = (name: string, column: number): boolean =>
    UNNAMED.test(name) && areRowNames(body.map((row) => row[column] ?? ""));
  const levels = header.findIndex((name) => !UNNAMED.test(name));
  const hasLevels = levels > 1 && areLevels(body.map((row) => row.slice(0, levels)));
  const count = hasLevels ? levels : header.findIndex((name, column) => !isRowNames(name, column));
  // Training data that knows the column as att1 has learnt from it.
  if (count < 1 || (header[0] === "" && options.like?.attributes[0]?.name === "att1")) return [header, []];
  const named = header.map((name, at) =>
    name !== "" || at >= count ? name : at === 0 ? ROW_NAMES : `${ROW_NAMES}_${at + 1}`,
  );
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
