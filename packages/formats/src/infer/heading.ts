// Finding where a table starts among the first rows of a sheet or a file, and what its columns are called.
import { isQuantityText } from "@mlee/cells";
import { countOf, quote } from "@mlee/core-data/text";
import type { ReadContext } from "../format.ts";
import { isRule, isUnitsRow, judgeRow } from "./header.ts";
import { commonest, isBlank, type Row } from "./row-texts.ts";

type Context = Pick<ReadContext, "options" | "note">;

export const REPEATED_HEADER = "the header comes again among the rows, and is passed over there";

export interface Heading {
  /** The position of the first row of data. */
  readonly firstRow: number;
  /** The cells of the header, if there is one. */
  readonly header: Row | undefined;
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

function startOf(rows: readonly Row[], { options: { skipRows }, note }: Context): number {
  if (skipRows !== undefined) return rows.findIndex((row, at) => at >= skipRows && !isBlank(row));
  const start = tableStart(rows);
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

function isHeader(row: Row, body: readonly Row[], { options, note }: Context): boolean {
  if (options.header !== undefined) return options.header;
  const trained = new Set(options.like?.attributes.map((attribute) => attribute.name));
  if (row.filter((cell) => trained.has(cell)).length > row.length / 2) return true;
  const verdict = judgeRow(row, body);
  if (verdict === "data")
    note("the first row looks like data, so the columns have no names; --header takes it for names");
  if (verdict === "doubtful header")
    note("the first row holds numbers, but is taken for names; --no-header reads it as data");
  return verdict !== "data";
}

/** `rows` are the first rows, and at least one is not blank. */
export function findHeading(rows: readonly Row[], context: Context): Heading {
  const start = startOf(rows, context);
  if (start < 0) return { firstRow: rows.length, header: undefined, width: 0 };
  const body = rowsBelow(rows, start);
  const width = widthOf(rows[start], body);
  if (!isHeader(rows[start], body, context)) return { firstRow: start, header: undefined, width };
  const mayPassOver = context.options.header === undefined && body.length > 1;
  const isRuled = mayPassOver && isRule(body[0]);
  const passesOver = isRuled || (mayPassOver && isUnitsRow(body[0], body.slice(1)));
  if (passesOver) {
    const kind = isRuled ? "is a line of dashes" : "seems to give units";
    context.note(`the row under the header ${kind}, and is passed over; --header reads it as data`);
  }
  return { firstRow: (passesOver ? rows.indexOf(body[0]) : start) + 1, header: rows[start], width };
}

/** A distinct name for each column. Without a header they are those of the training data, or else att1, att2 and so on. */
export function columnNames({ header, width }: Omit<Heading, "firstRow">, { options, note }: Context): string[] {
  const trained = options.like?.attributes.map((attribute) => attribute.name) ?? [];
  const inputs = trained.filter((_, index) => index !== (options.like?.target ?? trained.length - 1));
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
