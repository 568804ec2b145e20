// Finding where a table starts among the first rows of a sheet or a file, and what its columns are called.
import { countOf, quote } from "@mlee/core-data";
import type { ReadContext } from "../format.ts";
import { patternOf } from "./dates.ts";
import { isMissingQuantity, isPlaceholder } from "./missing.ts";
import { spelledNumber } from "./numbers.ts";

type Row = readonly string[];

export interface Heading {
  /** The position of the first row of data. */
  readonly firstRow: number;
  /** The cells of the header, if there is one. */
  readonly header: Row | undefined;
  readonly width: number;
}

export function isBlank(row: Row): boolean {
  return row.every((cell) => cell === "");
}

/** The value that occurs most often; of those that tie, the first. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return values.find((value) => counts.get(value) === most) ?? 0;
}

function isQuantity(cell: string): boolean {
  const isNumber = (spelledNumber(cell, ".") ?? spelledNumber(cell, ",")) !== undefined;
  return isNumber || patternOf(cell, "day first") !== undefined;
}

function isVoid(cell: string): boolean {
  return isMissingQuantity(cell) || isPlaceholder(cell);
}

/** Whether cells count up like the default names of a data frame, or like years. */
function countsUp(cells: Row): boolean {
  const first = Number(cells[0]);
  if (cells.length < (first >= 1900 ? 2 : 3)) return false;
  return Number.isInteger(first) && cells.every((cell, step) => cell === String(first + step));
}

type Verdict = "header" | "likely header" | "doubtful header" | "data";

/** Judges a row by how it differs from the rows below it. */
function judge(row: Row, body: readonly Row[]): Verdict {
  const quantities: number[] = [];
  let repeated = 0;
  let novel = 0;
  for (const [column, cell] of row.entries()) {
    const below = body.map((other) => other[column] ?? "").filter((other) => !isVoid(other));
    if (cell === "" || cell === "?") continue;
    const holdsQuantities = below.filter(isQuantity).length > below.length / 2;
    if (isQuantity(cell) && (holdsQuantities || below.length === 0)) quantities.push(column);
    else if (below.includes(cell)) repeated++;
    else if (holdsQuantities && !isVoid(cell)) return "header";
    else if (below.length >= 10 && new Set(below).size <= below.length / 5) novel++;
  }
  if (quantities.length === 0) return repeated > novel && repeated >= row.length / 2 ? "data" : "likely header";
  const countsUpIn = (cells: Row | undefined): boolean => countsUp(quantities.map((column) => cells?.[column] ?? ""));
  if (countsUpIn(row) && body.length > 0 && !countsUpIn(body[0])) return "doubtful header";
  return novel > 0 &&
    repeated === 0 &&
    row.every((cell) => cell !== "?") &&
    new Set(row).size === row.length &&
    isOutlying(row, body, quantities)
    ? "doubtful header"
    : "data";
}

/** Whether most of a row's numbers lie outside the range of their columns, as wavelengths or years for names do. */
function isOutlying(row: Row, body: readonly Row[], columns: readonly number[]): boolean {
  const outside = columns.filter((column) => {
    const below = body.map((other) => Number.parseFloat(other[column])).filter((value) => !Number.isNaN(value));
    const value = Number.parseFloat(row[column]);
    return below.every((other) => other < value) || below.every((other) => other > value);
  });
  return outside.length > 0.75 * columns.length;
}

const filledCount = (row: Row): number => row.filter((cell) => cell !== "").length;

/** The position of the first row that belongs to the table. */
function tableStart(rows: readonly Row[], bodyOf: (row: number) => Row[]): number {
  const filled = rows.filter((row) => !isBlank(row));
  const lower = filled.slice(Math.floor(filled.length / 2));
  const length = commonest(lower.map((row) => row.length));
  const usualCount = Math.max(...lower.map(filledCount));
  const first = rows.findIndex((row) => !isBlank(row));
  const spansTable = (row: Row): boolean => row.length >= length && filledCount(row) > usualCount / 2;
  const start = rows.findIndex((row, at) => {
    // A title with commas in it may be as wide as the table, but a header then follows it.
    const isTitle = /^#/.test(row[0]) || row.length !== length || isBlank(rows[at + 1] ?? ["end"]);
    const [next, ...rest] = isTitle ? bodyOf(at) : [];
    return spansTable(row) && !(next !== undefined && !next.some(isQuantity) && judge(next, rest) === "header");
  });
  if (start <= first) return Math.max(first, 0);
  if (bodyOf(start).length > 0 && judge(rows[start], bodyOf(start)) === "header") return start;
  // With no clear header below them, only rows that cannot be a header or data are passed over.
  const isRemark = (row: Row): boolean =>
    isBlank(row) ||
    (/^#/.test(row[0]) && row.length !== length) ||
    (filledCount(row) === 1 && row[0] !== "" && !isQuantity(row[0]));
  return rows.findIndex((row, at) => at === start || !isRemark(row));
}

/** How many columns there are, not counting those at the right that hold nothing. */
function widthOf(first: Row, body: readonly Row[]): number {
  let width = first.length;
  while (width > 1 && first[width - 1] === "" && body.every((row) => (row[width - 1] ?? "") === "")) width--;
  return width;
}

/** `rows` are the first rows, trimmed, and at least one is not blank. */
export function findHeading(rows: readonly Row[], { options, note }: Pick<ReadContext, "options" | "note">): Heading {
  const bodyOf = (row: number): Row[] => rows.slice(row + 1).filter((other) => !isBlank(other));
  const { skipRows, like } = options;
  const start =
    skipRows === undefined ? tableStart(rows, bodyOf) : rows.findIndex((row, at) => at >= skipRows && !isBlank(row));
  if (start < 0) return { firstRow: rows.length, header: undefined, width: 0 };
  const title = rows
    .slice(0, start)
    .find((row) => !isBlank(row))
    ?.find((cell) => cell !== "");
  if (title !== undefined && skipRows === undefined) {
    note(
      `passed over ${countOf(start, "row")} above the table, starting with ${quote(title)}; --skip-rows sets how many`,
    );
  }
  const row = rows[start];
  const trained = new Set(like?.attributes.map((attribute) => attribute.name));
  const isTrained = row.filter((cell) => trained.has(cell)).length > row.length / 2;
  const verdict = options.header !== undefined || isTrained ? undefined : judge(row, bodyOf(start));
  if (verdict === "data")
    note("the first row looks like data, so the columns have no names; --header takes it for names");
  if (verdict === "doubtful header")
    note("the first row holds numbers, but is taken for names; --no-header reads it as data");
  const hasHeader = options.header ?? verdict !== "data";
  return {
    firstRow: hasHeader ? start + 1 : start,
    header: hasHeader ? row : undefined,
    width: widthOf(row, bodyOf(start)),
  };
}

/** A distinct name for each column. Without a header they are those of the training data, or else att1, att2 and so on. */
export function columnNames(
  { header, width }: Omit<Heading, "firstRow">,
  { options, note }: Pick<ReadContext, "options" | "note">,
): string[] {
  const trained = options.like?.attributes.map((attribute) => attribute.name) ?? [];
  const inputs = trained.filter((_, index) => index !== (options.like?.target ?? trained.length - 1));
  const given = header ?? [trained, inputs].find((names) => names.length === width) ?? [];
  const reserved = new Set(given);
  const copies = new Map<string, number>();
  return Array.from({ length: width }, (_, column) => {
    const wanted = given[column] || `att${column + 1}`;
    let copy = copies.get(wanted) ?? 0;
    let name = wanted;
    if (copy > 0 || (!given[column] && reserved.has(wanted))) {
      copy = Math.max(copy, 1);
      while (reserved.has(name)) name = `${wanted}_${++copy}`;
      if (given[column]) note(`two columns are named ${quote(wanted)}; the later one is called ${quote(name)}`);
    }
    copies.set(wanted, Math.max(copy, 1));
    reserved.add(name);
    return name;
  });
}
