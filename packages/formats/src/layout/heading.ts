// Finding a table's header among the first rows of a sheet or a file, and what its columns are called.
import { isQuantityText } from "@mlee/cells";
import { countOf, quote } from "@mlee/core-data/text";
import { judgeRow } from "./header.ts";
import { extraHeaderRows, isMergedOverNames, joinedNames, namesAll } from "./header-rows.ts";
import { nameRowNames } from "./row-names.ts";
import { type LayoutContext, type Row, rowsBelow } from "./row-texts.ts";
import { startOf } from "./titles.ts";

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

/** How many columns there are, not counting those at the right that hold nothing. */
function widthOf(first: Row, body: readonly Row[]): number {
  let width = first.length;
  while (width > 1 && first[width - 1] === "" && body.every((row) => (row[width - 1] ?? "") === "")) width--;
  return width;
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

/** `rows` are the first rows, and at least one is not blank. In `merged`, a cell merged across fills all its places. */
export function findHeading(rows: readonly Row[], context: LayoutContext, merged = rows): Heading {
  const none = { header: undefined, repeatable: [], rowNames: [] };
  const start = startOf(rows, merged, context);
  if (start < 0) return { ...none, firstRow: rows.length, width: 0 };
  const below = rowsBelow(rows, start);
  const width = widthOf(rows[start], below);
  let proven = 0;
  while (isMergedOverNames(rows, merged, start + proven)) proven++;
  const extra = context.options.header === undefined ? extraHeaderRows(merged[start], below, proven) : 0;
  // Groups may be years, which alone would look like data.
  const isGroups = extra > 0 && !namesAll(merged[start], below);
  if (!isGroups && !isHeader(rows[start], below, context)) {
    const { everyRow, skipRows = 0 } = context.options;
    const firstRow = everyRow ? rows.findIndex((row, at) => at >= skipRows && row.length >= width) : start;
    return { ...none, firstRow, width };
  }
  if (extra > 0) {
    const what = `${countOf(extra, "more row")} of names, units or dashes`;
    context.note(`the header has ${what}, which are no data; --header takes only the first row for it`);
  }
  const places = [start, ...below.slice(0, extra).map((row) => rows.indexOf(row))];
  const body = below.slice(extra);
  const headerRows = places.map((at) => (extra > 0 ? merged : rows)[at]);
  const [header, rowNames] = nameRowNames(joinedNames(headerRows, body), body, context);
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
