// Headers of several rows: groups above the names, and questions or units below them.
import { isQuantityText } from "@mlee/cells";
import { isHeaderRow, isImportId, judgeRow } from "./header.ts";
import { isBlank, type Row } from "./row-texts.ts";

const MAX_EXTRA_ROWS = 4;

/** Whether a row has a name of its own for every column that holds anything, but perhaps for the first. */
export function namesAll(row: Row, body: readonly Row[]): boolean {
  const names = row.filter((cell, column) => cell !== "" || (column > 0 && body.some((other) => other[column])));
  return !names.includes("") && new Set(names).size === names.length;
}

/** The group above each column, if the row spreads names over several. A CSV file has a merged cell in its first place only. */
export function groupsOf(upper: Row, lower: Row): Row {
  if (upper.some((cell, column) => cell !== "" && cell === upper[column - 1])) return upper;
  const starts = [...upper.keys()].filter((column) => upper[column] !== "");
  // Columns that belong to no group may follow the last, which is therefore taken to be no wider than the others.
  const widths = starts.slice(1).flatMap((next, at) => (lower[starts[at]] === "" ? [] : next - starts[at]));
  const widest = widths.length > 0 ? Math.max(...widths) : Infinity;
  return lower.map((name, column) => {
    const start = starts.findLast((start) => start <= column);
    if (start === undefined || start === column) return upper[column] ?? "";
    return name !== "" && column - start < widest ? upper[start] : "";
  });
}

/** How many of the rows under a header's first belong to it too. */
export function extraHeaderRows(first: Row, body: readonly Row[]): number {
  let count = body.slice(0, MAX_EXTRA_ROWS).findIndex((row) => row.some(isImportId)) + 1;
  for (; count < MAX_EXTRA_ROWS && count + 1 < body.length; count++) {
    const [row, ...below] = body.slice(count);
    if (isHeaderRow(row, below)) continue;
    if (row.some(isQuantityText)) break;
    // Under groups, less evidence is enough. pandas puts the name of its index on a row of its own, below the names.
    const isUnderGroups = !namesAll(first, below) && new Set(row).size < row.length;
    if (count === 0 ? !isUnderGroups || judgeRow(row, below) !== "header" : first[0] !== "" || !isBlank(row.slice(1)))
      break;
  }
  return count;
}

/** The first row's names if they tell the columns apart; else joined with those below, as in "Petal width". */
export function joinedNames([first, ...lower]: readonly Row[], body: readonly Row[]): Row {
  let names = first;
  for (const row of lower) {
    if (row.some(isImportId) || !row.some((cell) => /\p{L}/u.test(cell))) continue;
    if (isBlank(row.slice(1))) names = names.with(0, names[0] || row[0]);
    if (namesAll(names, body)) continue;
    const groups = groupsOf(names, row);
    names = row.map((name, column) => [...new Set([groups[column], name])].filter(Boolean).join(" "));
  }
  return names;
}
