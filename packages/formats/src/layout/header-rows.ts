// Headers of several rows: groups above the names, and questions or units below them.
import { isQuantityText } from "@mlee/cells";
import { isHeaderRow, isImportId, judgeRow } from "./header.ts";
import { isBlank, type Row, rowsBelow } from "./row-texts.ts";

const MAX_EXTRA_ROWS = 4;
/** The third row of Orange's files gives the columns' roles. */
const ROLE = /^(?:|class|meta|ignore|weight|[cmiw])$/;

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

/**
 * Whether a row's cells that are merged across are groups, whose members the next row names. Its other cells show it,
 * by being merged down or having nothing below them; or the groups do, by having the same members.
 */
export function isMergedOverNames(rows: readonly Row[], merged: readonly Row[], at: number): boolean {
  const [upper, lower] = [merged[at], merged[at + 1]];
  if (lower === undefined || upper.every((cell, column) => cell === rows[at][column])) return false;
  const body = rowsBelow(rows, at + 1);
  const columns = [...upper.keys()].filter((column) => upper[column] !== "" && body.some((row) => row[column]));
  const isGrouped = (column: number): boolean => [upper[column - 1], upper[column + 1]].includes(upper[column]);
  const [grouped, single] = [columns.filter(isGrouped), columns.filter((column) => !isGrouped(column))];
  if (grouped.length === 0 || grouped.some((column) => !lower[column])) return false;
  if (single.some((column) => lower[column] === upper[column])) return true;
  if (grouped.some((column) => body.some((row) => row[column] === lower[column]))) return false;
  if (single.length > 0 && single.every((column) => lower[column] === "")) return true;
  const countIn = (row: Row): number => new Set(grouped.map((column) => row[column])).size;
  return countIn(upper) > 1 && countIn(lower) > 1 && countIn(upper) * countIn(lower) === grouped.length;
}

/** Whether a row has cells only where the rows above it start with none, as pandas writes the names of its index. */
function namesIndex(row: Row, upper: Row): boolean {
  const count = upper.findIndex((cell) => cell !== "");
  return count > 0 && isBlank(row.slice(count));
}

/** How many of the rows under a header's first belong to it too. The first `proven` are known to. */
export function extraHeaderRows(first: Row, body: readonly Row[], proven: number): number {
  let count = Math.max(proven, body.slice(0, MAX_EXTRA_ROWS).findIndex((row) => row.some(isImportId)) + 1);
  for (; count < MAX_EXTRA_ROWS && count + 1 < body.length; count++) {
    const [row, ...below] = body.slice(count);
    if (isHeaderRow(row, below)) continue;
    if (row.some(isQuantityText)) break;
    // Under groups, less evidence is enough.
    const isUnderGroups = !namesAll(first, below) && new Set(row).size < row.length;
    const isRoles = row.every(
      (cell, column) => ROLE.test(cell) && (cell === "" || below.every((other) => other[column] !== cell)),
    );
    const belongs =
      count === 0 ? isUnderGroups && judgeRow(row, below) === "header" : isRoles || namesIndex(row, body[count - 1]);
    if (!belongs) break;
  }
  return count;
}

/** The first row's names if they tell the columns apart; else joined with those below, as in "Petal width". */
export function joinedNames([first, ...lower]: readonly Row[], body: readonly Row[]): Row {
  let names = first;
  for (const row of lower) {
    if (row.some(isImportId) || !row.some((cell) => /[\p{L}\d]/u.test(cell))) continue;
    if (namesIndex(row, names)) names = names.map((name, column) => name || (row[column] ?? ""));
    if (namesAll(names, body)) continue;
    const groups = groupsOf(names, row);
    names = row.map((name, column) => [...new Set([groups[column], name])].filter(Boolean).join(" "));
  }
  return names;
}
