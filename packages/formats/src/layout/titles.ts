// Finding where a table starts, below any titles and notes.
import { isQuantityText } from "@mlee/cells";
import { countOf, quote } from "@mlee/core-data/text";
import { areFewLabels, isHeaderRow, isImportId, isUnit, judgeRow, valuesBelow } from "./header.ts";
import { groupsOf, isMergedOverNames, namesAll } from "./header-rows.ts";
import { commonest, isBlank, type LayoutContext, type Row, rowsBelow } from "./row-texts.ts";

const MAX_NOTE_ROWS = 10;
/** How a note about the table starts, even without a colon. */
const NOTE_KEY = /^(?:\w+ed (?:by|on|for)\b|(?:author|owner|operator|contact|department|project|report|version)$)/i;

function filledCount(row: Row): number {
  return row.filter((cell) => cell !== "").length;
}

function startsWithHeader([first, ...body]: readonly Row[]): boolean {
  if (body.length === 0 || first.some(isQuantityText)) return false;
  return judgeRow(first, body) === "header";
}

/** The position of the first row that is no title, remark or empty row. */
function tableStart(rows: readonly Row[]): number {
  const filled = rowsBelow(rows, -1);
  const lower = filled.slice(Math.floor(filled.length / 2));
  const length = commonest(lower.map((row) => row.length));
  const fullest = lower.reduce((max, row) => Math.max(max, filledCount(row)), 0);
  const first = rows.indexOf(filled[0]);
  const start = rows.findIndex((row, at) => {
    if (row.length < length || filledCount(row) <= fullest / 2) return false;
    // A title with commas in it may be as wide as the table, but a header then follows it.
    const mayBeTitle = row[0].startsWith("#") || row.length > length || isBlank(rows[at + 1] ?? row);
    return !(mayBeTitle && startsWithHeader(rowsBelow(rows, at)));
  });
  if (start <= first) return first;
  if (judgeRow(rows[start], rowsBelow(rows, start)) === "header") return start;
  // With no clear header below them, only rows that cannot be a header or data are passed over.
  const isRemark = (row: Row): boolean =>
    row[0].startsWith("#") ? row.length !== length : isBlank(row.slice(1)) && row[0] !== "?" && !isQuantityText(row[0]);
  return rows.findIndex((row, at) => at === start || !isRemark(row));
}

/** Whether a row reads like "Prepared by:, Ann" or "Site: Dell, Sheet: 2". */
function isKeyed(row: Row): boolean {
  const pairs = row.filter((cell) => /\S: \S/.test(cell));
  return row.some((cell) => cell.endsWith(":")) || pairs.length >= filledCount(row) / 2;
}

/** Names are seldom dates or numbers, but for years. */
function isNote(row: Row): boolean {
  return isKeyed(row) || row.some((cell) => isQuantityText(cell) && !/^\d{4}$/.test(cell));
}

/** Whether a row above a header names groups of its columns, and is no title. */
function isGroupRow(upper: Row, lower: Row, body: readonly Row[]): boolean {
  if (isBlank(upper) || upper.length < lower.length || isNote(upper) || upper[0].startsWith("#")) return false;
  const groups = groupsOf(upper, lower);
  const names = [...new Set(groups)].filter((name) => name !== "");
  const isTitle = names.length === 1 && groups[0] !== "";
  if (isTitle && (filledCount(upper) === 1 || namesAll(lower, body) || !groups.includes(""))) return false;
  return (
    !namesAll(lower, body) ||
    names.every((name) => groups.indexOf(name) < groups.lastIndexOf(name) || lower.includes(name))
  );
}

/** Whether a row as wide as the table is a note or a merged title, with the real header right below it. */
function isAboveHeader(row: Row, [next, ...body]: readonly Row[]): boolean {
  if (body.length === 0 || !namesAll(next, body) || [...next, ...body[0]].some(isImportId)) return false;
  if (!next.some((cell) => /\p{L}/u.test(cell)) || next.some(isQuantityText)) return false;
  // Keys beside their values are no names, so the next row need only differ from the data.
  const keys = row.filter((cell, column) => cell.endsWith(":") && /[^:]$/.test(row[column + 1] ?? ""));
  const isNew = next.every((cell, column) => cell === "" || body.every((other) => other[column] !== cell));
  if (isNew && 3 * keys.length >= filledCount(row)) return true;
  // Such a key may also name a column, so the next row must be neither a case, nor units, nor questions.
  const isUnitsOrQuestions =
    next.filter(isUnit).length >= next.length / 2 || next.some((cell) => /\?|(?: .*){3}/.test(cell));
  if (isNew && NOTE_KEY.test(row[0]) && !isUnitsOrQuestions) {
    const isAboveLabels = next.every((_, column) => areFewLabels(valuesBelow(body, column)));
    if (isAboveLabels || isNote(row) || isHeaderRow(next, body)) return true;
  }
  if (!isHeaderRow(next, body)) return false;
  if (isKeyed(row)) return true;
  if (judgeRow(row, body) === "data") return false;
  if (isNote(row) || new Set(row.filter(Boolean)).size === 1) return true;
  // Phrases above single words may also be names above units, but units are short and stand above numbers.
  const isPhrase = (cell: string): boolean => cell.includes(" ");
  const isProse = row.filter(isPhrase).length > row.length / 2 && namesAll(row, body);
  const namesLabels = next.some(
    (cell, column) => cell !== "" && !body.some((other) => isQuantityText(other[column] ?? "")),
  );
  if (namesLabels && /^\w+ed by\b/i.test(row[0])) return true;
  return (
    isProse && namesLabels && !next.some(isPhrase) && next.filter((cell) => cell.length > 3).length > next.length / 2
  );
}

/** The position of the header below any notes that are as wide as the table. */
function belowNotes(rows: readonly Row[], start: number): number {
  const filled = rowsBelow(rows, start - 1);
  let notes = 0;
  for (const [at, row] of filled.slice(0, MAX_NOTE_ROWS).entries()) {
    if (isAboveHeader(row, filled.slice(at + 1))) notes = at + 1;
    else if (!isKeyed(row) && !NOTE_KEY.test(row[0]) && !row.some(isQuantityText)) break;
  }
  return rows.indexOf(filled[notes]);
}

/** The position of the table's first row, or -1 if `--skip-rows` leaves none. */
export function startOf(rows: readonly Row[], merged: readonly Row[], { options, note }: LayoutContext): number {
  const { skipRows, header } = options;
  if (skipRows !== undefined) return rows.findIndex((row, at) => at >= skipRows && !isBlank(row));
  const names = header === false ? tableStart(rows) : belowNotes(rows, tableStart(rows));
  const body = rowsBelow(rows, names);
  const mayHaveGroups = names > 0 && header === undefined && judgeRow(rows[names], body) === "header";
  let start = names;
  while (mayHaveGroups && start > 0 && isGroupRow(merged[start - 1], rows[names], body)) start--;
  const groups = rows.findIndex((_, at) => at < start && header === undefined && isMergedOverNames(rows, merged, at));
  if (groups >= 0 && groups >= start - 2) start = groups;
  const above = rows.slice(0, start).flat();
  const title = above.find((cell) => cell !== "");
  if (title !== undefined) {
    note(
      `passed over ${countOf(start, "row")} above the table, starting with ${quote(title)}; --skip-rows sets how many`,
    );
  }
  return start;
}
