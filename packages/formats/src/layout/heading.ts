// Finding where a table starts among the first rows of a sheet or a file, and what its columns are called.
import { isQuantityText } from "@mlee/cells";
import { countOf, quote } from "@mlee/core-data/text";
import { groupsOf, isHeaderRow, isImportId, isNote, judgeRow, namesAll } from "./header.ts";
import { nameRowNames } from "./row-names.ts";
import { commonest, isBlank, type LayoutContext, type Row } from "./row-texts.ts";

const MAX_HEADER_ROWS = 4;

export interface Heading {
  /** The position of the first row of data. */
  readonly firstRow: number;
  /** The names in the header, if there is one. */
  readonly header: Row | undefined;
  /** The rows of the header that no row of data can equal, since they have words above numbers. */
  readonly repeatable: readonly Row[];
  /** The names of the columns that name the rows. */
  readonly rowNames: readonly string[];
  readonly width: number;
}

function filledCount(row: Row): number {
  return row.filter((cell) => cell !== "").length;
}

function rowsBelow(rows: readonly Row[], at: number): Row[] {
  return rows.slice(at + 1).filter((row) => !isBlank(row));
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
  const fullest = lower.reduce((most, row) => Math.max(most, filledCount(row)), 0);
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

/** How many columns there are, not counting those at the right that hold nothing. */
function widthOf(first: Row, body: readonly Row[]): number {
  let width = first.length;
  while (width > 1 && first[width - 1] === "" && body.every((row) => (row[width - 1] ?? "") === "")) width--;
  return width;
}

/** Whether a row above a header names groups of its columns, and is no title. */
function isGroupRow(upper: Row, lower: Row, body: readonly Row[]): boolean {
  if (isBlank(upper) || upper.length < lower.length || isNote(upper) || upper[0].startsWith("#")) return false;
  const groups = groupsOf(upper, lower);
  const names = [...new Set(groups)].filter((name) => name !== "");
  if (names.length === 1 && groups[0] !== "" && (namesAll(lower, body) || !groups.includes(""))) return false;
  return (
    !namesAll(lower, body) ||
    names.every((name) => groups.indexOf(name) < groups.lastIndexOf(name) || lower.includes(name))
  );
}

/** Whether a row as wide as the table is a note or a merged title, with the real header right below it. */
function isAboveHeader(row: Row, [next, ...body]: readonly Row[]): boolean {
  if (body.length === 0 || !isHeaderRow(next, body) || !namesAll(next, body) || next.some(isImportId)) return false;
  if (body[0].some(isImportId) || !next.some((cell) => /\p{L}/u.test(cell))) return false;
  const isPhrase = (cell: string): boolean => cell.includes(" ");
  const isProse = row.filter(isPhrase).length > row.length / 2 && !next.some(isPhrase);
  // Units are words too, but stand above numbers only.
  const namesLabels = next.some(
    (cell, column) => cell !== "" && !body.some((other) => isQuantityText(other[column] ?? "")),
  );
  return isNote(row) || new Set(row.filter(Boolean)).size === 1 || (isProse && namesLabels && namesAll(row, body));
}

function startOf(rows: readonly Row[], merged: readonly Row[], { options, note }: LayoutContext): number {
  const { skipRows, header } = options;
  if (skipRows !== undefined) return rows.findIndex((row, at) => at >= skipRows && !isBlank(row));
  let start = tableStart(rows);
  const isAbove = (at: number): boolean => {
    const below = rowsBelow(rows, at);
    return (
      isAboveHeader(rows[at], below) ||
      (isNote(rows[at]) && at < 10 && isNote(below[0] ?? ["x"]) && isAbove(rows.indexOf(below[0])))
    );
  };
  while (header !== false && isAbove(start)) start = rows.indexOf(rowsBelow(rows, start)[0]);
  const body = rowsBelow(rows, start);
  if (header === undefined && judgeRow(rows[start], body) === "header") {
    for (const lowest = start; start > 0 && isGroupRow(merged[start - 1], rows[lowest], body); ) start--;
  }
  const title = rows
    .slice(0, start)
    .flat()
    .find((cell) => cell !== "");
  if (title !== undefined) {
    note(
      `passed over ${countOf(start, "row")} above the table, starting with ${quote(title)}; --skip-rows sets how many`,
    );
  }
  return start;
}

function isHeader(row: Row, body: readonly Row[], { options, note }: LayoutContext): boolean {
  if (options.header !== undefined) return options.header;
  const trained = new Set(options.like?.attributes.map((attribute) => attribute.name));
  if (row.filter((cell) => trained.has(cell)).length > row.length / 2) return true;
  if (options.like?.reading?.header === false) return false;
  const verdict = judgeRow(row, body);
  if (verdict === "data")
    note("the first row looks like data, so the columns have no names; --header takes it for names");
  if (verdict === "doubtful header")
    note("the first row holds numbers, but is taken for names; --no-header reads it as data");
  return verdict !== "data";
}

/** How many of the rows under a header's first belong to it too. */
function extraHeaderRows(first: Row, body: readonly Row[]): number {
  let count = body.slice(0, MAX_HEADER_ROWS).findIndex((row) => row.some(isImportId)) + 1;
  const continues = (row: Row, below: readonly Row[]): boolean =>
    isHeaderRow(row, below) ||
    // Groups leave no doubt that names follow, and pandas puts the name of its index on a row below those.
    (count === 0 &&
      !namesAll(first, below) &&
      new Set(row).size < row.length &&
      judgeRow(row, below) === "header" &&
      !row.some(isQuantityText)) ||
    (count > 0 && first[0] === "" && isBlank(row.slice(1)) && !isQuantityText(row[0]));
  while (count < MAX_HEADER_ROWS && count + 1 < body.length && continues(body[count], body.slice(count + 1))) count++;
  return count;
}

/** The first row's names if they tell the columns apart; else joined with those below, as in "Petal width". */
function joinedNames([first, ...lower]: readonly Row[], body: readonly Row[]): Row {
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

/** `rows` are the first rows, and at least one is not blank. In `merged`, a cell merged across fills all its places. */
export function findHeading(rows: readonly Row[], context: LayoutContext, merged = rows): Heading {
  const none = { header: undefined, repeatable: [], rowNames: [] };
  const start = startOf(rows, merged, context);
  if (start < 0) return { ...none, firstRow: rows.length, width: 0 };
  const below = rowsBelow(rows, start);
  const width = widthOf(rows[start], below);
  const isGroups = below.length > 1 && !namesAll(merged[start], below) && startsWithHeader(below);
  const isHeaded =
    (isGroups &&
      context.options.header === undefined &&
      !isNote(rows[start]) &&
      isHeaderRow(below[0], below.slice(1))) ||
    isHeader(rows[start], below, context);
  if (!isHeaded) {
    const { everyRow, skipRows = 0 } = context.options;
    const firstRow = everyRow ? rows.findIndex((row, at) => at >= skipRows && row.length >= width) : start;
    return { ...none, firstRow, width };
  }
  const extra = context.options.header === undefined ? extraHeaderRows(merged[start], below) : 0;
  if (extra > 0) {
    const what = `${countOf(extra, "more row")} of names, units or dashes`;
    context.note(`the header has ${what}, which are no data; --header takes only the first row for it`);
  }
  const places = [start, ...below.slice(0, extra).map((row) => rows.indexOf(row))];
  const body = below.slice(extra);
  const names = joinedNames(
    places.map((at) => (extra > 0 ? merged : rows)[at]),
    body,
  );
  const [header, rowNames] = nameRowNames(names, body, context);
  const isAboveNumbers = (name: string, column: number): boolean =>
    name !== "" && !isQuantityText(name) && body.some((row) => isQuantityText(row[column] ?? ""));
  const repeatable = places.map((at) => rows[at]).filter((row) => row.some(isAboveNumbers));
  return { firstRow: places[extra] + 1, header, repeatable, rowNames, width };
}

/** Whether a row repeats the header, as in files that were joined. */
export function repeatsHeader(row: readonly unknown[], { repeatable }: Heading, { note }: LayoutContext): boolean {
  const repeats = repeatable.some((header) =>
    header.every((name, column) => String(row[column] ?? "").trim() === name.trim()),
  );
  if (repeats) note("the header comes again among the rows, and is passed over there");
  return repeats;
}

/** A distinct name for each column. Without a header they are those of the training data, or else att1, att2 and so on. */
export function columnNames(
  { header, width }: Pick<Heading, "header" | "width">,
  { options, note }: LayoutContext,
): string[] {
  const { attributes = [], target = attributes.length - 1, reading } = options.like ?? {};
  // The record also has the columns that training left out.
  const trained = reading?.header === false ? Object.keys(reading.columns) : attributes.map(({ name }) => name);
  const inputs = trained.filter((name) => name !== attributes[target]?.name);
  const given = header ?? [trained, inputs].find((names) => names.length === width) ?? [];
  const reserved = new Set(given);
  const copies = new Map<string, number>();
  return Array.from({ length: width }, (_, column) => {
    const isGiven = Boolean(given[column]);
    const wanted = isGiven ? given[column] : `att${column + 1}`;
    let copy = copies.get(wanted) ?? 1;
    let name = wanted;
    if (!isGiven || copies.has(wanted)) while (reserved.has(name)) name = `${wanted}_${++copy}`;
    if (isGiven && name !== wanted)
      note(`two columns are named ${quote(wanted)}; the later one is called ${quote(name)}`);
    copies.set(wanted, copy);
    reserved.add(name);
    return name;
  });
}
