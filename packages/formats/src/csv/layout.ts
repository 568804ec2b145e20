import {
  allowsNumbers,
  type ColumnRule,
  columnRules,
  type DecimalMark,
  evidentMark,
  isCode,
  isMissingQuantity,
  plainNumber,
  verbatimColumns,
} from "@mlee/cells";
import { quote } from "@mlee/core-data/text";
import type { Input, PassOptions, ReadContext } from "../format.ts";
import { columnNames, findHeading, type Heading } from "../layout/heading.ts";
import { withRowNames } from "../layout/row-names.ts";
import { isBlank } from "../layout/row-texts.ts";
import { suggestTotals } from "../layout/totals.ts";
import { LIMITS } from "../limits.ts";
import { isLineEnd } from "../scan/bytes.ts";
import { Cursor } from "../scan/cursor.ts";
import { type Sample, sampleRecords } from "./dialect.ts";
import type { Dialect } from "./splitter.ts";

/** What the first records say about a file. */
export interface Layout {
  readonly dialect: Dialect;
  /** The mark of plain numbers. `shown` is the same, unless that is only assumed. */
  readonly decimal: DecimalMark;
  readonly shown: DecimalMark | undefined;
  /** Whether a number with a mark is not plain, since only its whole column can tell what the mark means. */
  readonly isMarkOpen: boolean;
  /** The columns to copy as they were typed. */
  readonly verbatim: readonly number[];
  /** The line of the first row of data. */
  readonly firstLine: number;
  readonly heading: Heading;
  readonly suggestsTotals: boolean;
  readonly rules: readonly ColumnRule[];
  /** For each column, whether to try reading it straight as numbers. */
  readonly likelyNumbers: readonly boolean[];
}

/** `isQuoted` says whether the first two lines start with a quote, as in R's files. */
type FirstRecords = Sample & { readonly isQuoted: boolean };

const SAMPLE_ROWS = 100;
/** Of a very wide table, fewer rows are enough. */
const SAMPLE_BYTES = 1 << 20;

function hasLines({ bytes, end }: Cursor, wanted: number): boolean {
  let count = 0;
  for (let at = 1; at < end && count < wanted; at++) if (isLineEnd(bytes[at]) && !isLineEnd(bytes[at - 1])) count++;
  return count >= wanted;
}

async function sampleOf(input: Input, context: ReadContext): Promise<FirstRecords> {
  const { bufferRows, skipRows = 0, format } = context.options;
  const rows = skipRows + Math.max(2, bufferRows ?? SAMPLE_ROWS);
  const cursor = new Cursor(input);
  try {
    const isEnough = (): boolean =>
      cursor.end >= LIMITS.lineBytes ||
      (bufferRows === undefined && cursor.end > SAMPLE_BYTES && hasLines(cursor, skipRows + 10)) ||
      hasLines(cursor, 4 * rows);
    while (!cursor.exhausted && !isEnough()) await cursor.fill();
    const isTsv = (format ?? input.extension).toLowerCase().endsWith("tsv");
    const sample = sampleRecords(cursor, rows, isTsv, context);
    if (sample.records.slice(skipRows).every(isBlank)) {
      const reach = sample.records.length > LIMITS.emptyRows ? ` in the first ${LIMITS.emptyRows} rows` : "";
      throw cursor.error(`expected a table, found no cells${reach}`, skipRows + 1);
    }
    if (sample.width > LIMITS.attributes) throw cursor.error(`more than ${LIMITS.attributes} columns`, 1);
    return { ...sample, isQuoted: /^".*[\r\n]+"/.test(input.head.text) };
  } finally {
    await cursor.close();
  }
}

/** The mark that the user names or the first rows show. */
function shownMark(
  body: Sample["records"],
  rules: readonly ColumnRule[],
  { options, note }: ReadContext,
): DecimalMark | undefined {
  if (options.decimal !== undefined) return options.decimal;
  const isWitness = ({ type, like, isUnused }: ColumnRule): boolean =>
    (type ?? like?.type ?? "numeric") === "numeric" && !(isUnused && options.like);
  const witnesses = rules.map(isWitness);
  const cells = body.flatMap((row) => row.filter((_, column) => witnesses[column]));
  const mark = evidentMark(cells);
  const example =
    mark === "," ? cells.find((cell) => cell.includes(",") && plainNumber(cell, mark) !== undefined) : undefined;
  if (example !== undefined && options.like?.reading?.decimal !== mark) {
    note(`${quote(example)} is read as ${plainNumber(example, ",")}; --decimal . names the other decimal mark`);
  }
  return mark;
}

/** R's write.table, and pandas with `index_label=False`, name no column for the row names, which are distinct. */
function withUnnamedColumn(
  heading: Heading,
  body: Sample["records"],
  { dialect: { separator }, isQuoted }: FirstRecords,
  { note }: ReadContext,
): Heading {
  const { header, width } = heading;
  const isWider = (row: readonly string[]): boolean => row.length === width + 1 && row[width] !== "";
  if (header?.length !== width || body.length < 3 || !body.every(isWider)) return heading;
  const names = body.map(([name]) => name);
  if (new Set(names).size < names.length) return heading;
  // Between commas, rows that are all too wide may as well hold decimal commas or unquoted text.
  const countsRows = [0, 1].some((first) => names.every((name, at) => name === String(first + at)));
  const isIndex = names.every((name) => /^\d+$/.test(name)) && body.flat().some((cell) => /^-?\d+\.\d\d?$/.test(cell));
  if (separator === "," && !isQuoted && !countsRows && !isIndex) return heading;
  note('the header is one name short, so the first column is taken for the names of the rows, and called "row"');
  return { ...heading, header: ["row", ...header], rowNames: ["row"], width: width + 1 };
}

export async function layoutOf(input: Input, context: ReadContext): Promise<Layout> {
  const sample = await sampleOf(input, context);
  const { dialect, records, lines } = sample;
  const found = findHeading(records, context);
  const body = records.slice(found.firstRow).filter((row) => !isBlank(row));
  const heading = withUnnamedColumn(found, body, sample, context);
  const rules = withRowNames(columnRules(columnNames(heading, context), context.options), heading.rowNames, context);
  const { dateFormat, missing = ["?"], like } = context.options;
  const shown = shownMark(body, rules, context);
  const expected = shown ?? like?.reading?.decimal;
  const decimal = expected ?? ".";
  // Where semicolons are the habit, 1.234 may be a thousand and more.
  const isMarkOpen = shown === undefined && (expected === undefined ? dialect.separator === ";" : expected === ",");
  const isPlain = (cell: string): boolean => plainNumber(cell, decimal) !== undefined && !isCode(cell);
  const likelyNumbers = rules.map((rule, column) => {
    const cells = body
      .map((row) => row[column] ?? "")
      .filter((cell) => !isMissingQuantity(cell) && !missing.includes(cell));
    const mayBeDates = dateFormat !== undefined && rule.type === undefined;
    const mayBeVoid = cells.length === 0 && heading.header?.[column] === "";
    return allowsNumbers(rule) && !mayBeDates && !mayBeVoid && cells.every(isPlain);
  });
  const suggestsTotals = suggestTotals(body, decimal, false);
  const verbatim = verbatimColumns(
    rules.map(({ name }) => name),
    context.options,
  );
  return {
    dialect,
    decimal,
    shown,
    isMarkOpen,
    verbatim,
    firstLine: lines[heading.firstRow],
    heading,
    suggestsTotals,
    rules,
    likelyNumbers,
  };
}

/** A cursor at the first row of data. The caller closes it. */
export async function cursorAtRows(input: Input, { firstLine }: Layout, pass?: PassOptions): Promise<Cursor> {
  const cursor = new Cursor(input, pass);
  while (cursor.line < firstLine && (await cursor.hasLine())) cursor.skipLine();
  return cursor;
}
