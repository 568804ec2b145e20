import { EXACT_DIGITS, isCode, isMissingQuantity, plainNumber, Tally } from "@mlee/cells";
import { type Attribute, MISSING_CODE } from "@mlee/core-data";
import type { ReadContext } from "../format.ts";
import { footerStart } from "../layout/footer.ts";
import { repeatsHeader } from "../layout/heading.ts";
import { isBlank } from "../layout/row-texts.ts";
import { isTotalLabel, suggestTotals } from "../layout/totals.ts";
import type { Found, RowScanner } from "../scan/batches.ts";
import { DOUBLE_QUOTE, isLineEnd, ZERO } from "../scan/bytes.ts";
import type { Cursor } from "../scan/cursor.ts";
import { wrongCount } from "../scan/declared-cells.ts";
import { DenseRows } from "../scan/dense-rows.ts";
import { scanNumber } from "../scan/number.ts";
import { Spellings, UNKNOWN } from "../scan/spellings.ts";
import type { Quoting } from "./bare-na.ts";
import { sampleWith } from "./dialect.ts";
import type { Layout } from "./layout.ts";
import { Splitter, UNFINISHED, unclosedQuote } from "./splitter.ts";
import { finalTotals, TOTALS_SUSPECTED } from "./totals.ts";

/** So much is held back until the end of the file is in sight, since it may be a footer. */
const TAIL_BYTES = 4096;
const NOT_PLAIN = -1;

/** What a pass assumes. Where it proves wrong, the file is read again. */
export interface Assumptions {
  readonly isNumbers: readonly boolean[];
  /** The columns in which a bare NA is a label. */
  readonly naLabels: readonly number[];
  /** The lines of the totals; undefined if they have not been looked for. */
  readonly totals: ReadonlySet<number> | undefined;
}

/**
 * Reads each column either straight as numbers, or as positions in a tally of its texts, whose type is settled later.
 * A column of numbers that turns out to hold anything else is only marked: the file must then be read again.
 */
export class CsvScanner implements RowScanner {
  readonly rows: DenseRows;
  /** The columns that were wrongly taken for numbers. */
  readonly mistaken = new Set<number>();
  readonly quoting: Quoting = { bareNa: new Set(), bareTexts: new Set() };
  tallies: Tally[] = [];
  /** The cells of the verbatim columns; none in a pass that keeps no rows. */
  copies: (string | null)[][] = [];
  totals: Assumptions["totals"];
  private spellings: Spellings[] = [];
  private footerLine: number | undefined;
  private readonly layout: Layout;
  private readonly assumed: Assumptions;
  private readonly context: ReadContext;
  private readonly splitter: Splitter;
  private readonly isNumbers: Uint8Array;
  /** The first name in each row of the header, up to any quote. */
  private readonly headerStarts: readonly string[];
  /** For each column, its place in `copies`, or -1. */
  private readonly copyPlaces: Int32Array;
  private readonly point: number;
  private readonly missing: readonly string[];
  /** Numbers that the user says stand for missing, such as -999. */
  private readonly missingNumbers: readonly number[];

  constructor(layout: Layout, assumed: Assumptions, context: ReadContext) {
    const { isNumbers } = assumed;
    const attributes = layout.rules.map(
      ({ name }, column): Attribute =>
        isNumbers[column] ? { name, type: "numeric" } : { name, type: "nominal", values: [] },
    );
    this.rows = new DenseRows({ relation: "", attributes, target: undefined });
    this.layout = layout;
    this.assumed = assumed;
    this.totals = assumed.totals;
    this.context = context;
    this.splitter = new Splitter(layout.dialect);
    this.isNumbers = Uint8Array.from(isNumbers, Number);
    this.headerStarts = layout.heading.repeatable.map((row) => (row.find(Boolean) ?? "").split('"')[0]);
    this.copyPlaces = new Int32Array(isNumbers.length).fill(-1);
    for (const [place, column] of layout.verbatim.entries()) this.copyPlaces[column] = place;
    // A decimal mark that is also the separator can only occur within quotes.
    this.point = layout.isMarkOpen || layout.decimal === layout.dialect.separator ? -1 : layout.decimal.charCodeAt(0);
    this.missing = context.options.missing ?? ["?"];
    this.missingNumbers = this.missing.flatMap((text) => plainNumber(text, layout.decimal) ?? []);
    this.resetTallies();
  }

  resetTallies(): void {
    this.tallies = Array.from(this.isNumbers, () => new Tally(this.missing));
    this.copies = this.layout.verbatim.map(() => []);
    this.spellings = [];
  }

  scan(cursor: Cursor): Found {
    if (cursor.end - cursor.position >= TAIL_BYTES) return this.scanRecord(cursor);
    if (!cursor.exhausted) return "unfinished";
    this.footerLine ??= this.findFooter(cursor);
    if (cursor.line < this.footerLine) return this.scanRecord(cursor);
    cursor.skipLine();
    return "nothing";
  }

  private findFooter({ bytes, position, end, line }: Cursor): number {
    const { layout, context } = this;
    const last = sampleWith(layout.dialect, bytes.subarray(position), end - position, Infinity);
    const { records, lines } = last;
    if (this.totals === undefined && suggestTotals(records, layout.decimal, true)) {
      const hasAllRows = this.rows.count === context.problems.rowsSeen;
      this.totals = hasAllRows ? finalTotals(this.rows, last, line, layout, context) : undefined;
      if (!this.totals?.size) throw TOTALS_SUSPECTED;
    }
    const rows = records.map((record, at) => (this.totals?.has(line - 1 + lines[at]) ? [""] : record));
    return line - 1 + lines[footerStart(rows, this.isNumbers.length, this.context)];
  }

  private scanRecord(cursor: Cursor): Found {
    const { bytes } = cursor;
    const { splitter } = this;
    const last = this.isNumbers.length - 1;
    // Files that were joined keep their byte-order marks.
    if (hasByteOrderMark(bytes, cursor.position)) cursor.position += 3;
    const first = splitter.skipPadding(bytes, cursor.position);
    if (isLineEnd(bytes[first]) && !(last === 0 && this.context.options.everyRow)) {
      cursor.endLine(first);
      return "nothing";
    }
    const isTotal = this.totals?.has(cursor.line) === true;
    if ((isTotal || this.mayHoldNoRow(bytes, first)) && this.skipIfNoRow(cursor, isTotal)) return "nothing";
    splitter.breaks = 0;
    let at = first;
    for (let column = 0; ; column++) {
      let end = this.isNumbers[column] === 1 ? this.scanPlainNumber(bytes, at, column) : NOT_PLAIN;
      if (end === NOT_PLAIN) end = this.scanText(cursor, at, column);
      if (end === UNFINISHED) return unfinished(cursor);
      at = splitter.delimiterAt(bytes, end);
      if (isLineEnd(bytes[at]) !== (column === last)) return this.scanUneven(cursor);
      if (column === last) return this.addRow(cursor, at);
      at = splitter.skipPadding(bytes, at + 1);
    }
  }

  private addRow(cursor: Cursor, lineEnd: number): Found {
    const { cells, offset } = this.rows;
    if (this.missingNumbers.length > 0) {
      for (const [column, isNumbers] of this.isNumbers.entries()) {
        if (isNumbers && this.missingNumbers.includes(cells[offset + column])) cells[offset + column] = NaN;
      }
    }
    this.rows.addDense(1);
    cursor.line += this.splitter.breaks;
    if (this.copies.length > 0) this.copyCells(cursor);
    cursor.endLine(lineEnd);
    return "row";
  }

  private copyCells({ bytes, position, end: limit }: Cursor): void {
    const { splitter, copies } = this;
    for (let column = 0, at = position, left = copies.length; left > 0; column++) {
      const start = splitter.skipPadding(bytes, at);
      const end = splitter.cellEnd(bytes, start, limit);
      const copy = this.copyPlaces[column];
      if (copy >= 0) {
        copies[copy].push(splitter.text(bytes, start, end) || null);
        left--;
      }
      at = splitter.delimiterAt(bytes, end) + 1;
    }
  }

  /** A quick test that is true of every empty row and every repetition of the header, and of few rows of data. */
  private mayHoldNoRow(bytes: Buffer, first: number): boolean {
    const { endsCell } = this.splitter;
    let at = first;
    while (!isLineEnd(bytes[at]) && (endsCell[bytes[at]] === 1 || bytes[at] === DOUBLE_QUOTE || bytes[at] < 0x21)) at++;
    if (isLineEnd(bytes[at])) return true;
    for (let row = 0; row < this.headerStarts.length; row++) {
      const name = this.headerStarts[row];
      let matched = 0;
      while (matched < name.length && name.charCodeAt(matched) === bytes[at + matched]) matched++;
      if (matched === name.length || (name.charCodeAt(matched) >= 0x80 && bytes[at + matched] >= 0x80)) return true;
    }
    return false;
  }

  private skipIfNoRow(cursor: Cursor, isTotal: boolean): boolean {
    const record = this.splitter.record(cursor.bytes, cursor.position, cursor.end);
    if (record === undefined) return false;
    if (this.context.options.everyRow && record.cells.length >= this.isNumbers.length) return false;
    // pandas and Python's csv write the missing value of a single column as "".
    const isEmpty =
      isBlank(record.cells) && !(this.isNumbers.length === 1 && cursor.bytes[cursor.position] === DOUBLE_QUOTE);
    if (!isTotal && !isEmpty && !repeatsHeader(record.cells, this.layout.heading, this.context)) return false;
    cursor.line += this.splitter.breaks;
    cursor.endLine(record.end);
    return true;
  }

  /** Returns where the cell ends, or NOT_PLAIN if it is not simply a number. */
  private scanPlainNumber(bytes: Buffer, cell: number, column: number): number {
    const isQuoted = bytes[cell] === DOUBLE_QUOTE && this.splitter.quotes;
    const start = isQuoted ? cell + 1 : cell;
    if (bytes[start] === ZERO && bytes[start + 1] >= ZERO && bytes[start + 1] <= ZERO + 9) return NOT_PLAIN;
    let end = scanNumber(bytes, start, this.point, this.rows.cells, this.rows.offset + column);
    if (end - start > EXACT_DIGITS && this.rows.cells[this.rows.offset + column] >= 2 ** 53) return NOT_PLAIN;
    if (end === start || (isQuoted && bytes[end++] !== DOUBLE_QUOTE)) return NOT_PLAIN;
    if (this.splitter.endsCell[bytes[end]] === 0) end = this.splitter.skipPadding(bytes, end);
    return this.splitter.endsCell[bytes[end]] === 1 ? end : NOT_PLAIN;
  }

  private scanText(cursor: Cursor, start: number, column: number): number {
    const { bytes } = cursor;
    const end = this.splitter.cellEnd(bytes, start, cursor.end);
    if (end === UNFINISHED) return end;
    const spellings = this.tallies[column].listsAll ? undefined : this.spellings[column];
    let value = spellings?.find(bytes, start, end) ?? UNKNOWN;
    if (value === UNKNOWN) value = this.decode(cursor, start, end, column);
    else if (value === MISSING_CODE) value = NaN;
    if (this.isNumbers[column] === 0 && value >= 0) this.tallies[column].counts[value]++;
    this.rows.cells[this.rows.offset + column] = value;
    return end;
  }

  /** The number or the position in the tally of a cell that is spelt in a new way; NaN if it is missing. */
  private decode({ bytes, line }: Cursor, start: number, end: number, column: number): number {
    if (this.mistaken.has(column)) return NaN;
    const text = this.splitter.text(bytes, start, end);
    const tally = this.tallies[column];
    let code = MISSING_CODE;
    if (this.totals === undefined && isTotalLabel(text)) throw TOTALS_SUSPECTED;
    const isBare = bytes[start] !== DOUBLE_QUOTE;
    if (text === "NA" && isBare && !this.assumed.naLabels.includes(column)) {
      this.quoting.bareNa.add(column);
    } else if (this.isNumbers[column] === 0) {
      if (isBare && text !== "") this.quoting.bareTexts.add(column);
      code = tally.codeOf(text, line);
    } else if (!this.missing.includes(text) && !isMissingQuantity(text.trim())) {
      const isOpen = this.layout.isMarkOpen && /[.,]/.test(text);
      const value = isOpen || isCode(text) ? undefined : plainNumber(text.trim(), this.layout.decimal);
      if (value === undefined) this.mistaken.add(column);
      return value ?? NaN;
    }
    this.spellings[column] ??= new Spellings();
    if (!tally.listsAll && tally.absorbed === 0) this.spellings[column].add(bytes, start, end, code);
    return code === MISSING_CODE ? NaN : code;
  }

  /** For a record whose cells have been read as far as they and the columns go. */
  private scanUneven(cursor: Cursor): Found {
    const record = this.splitter.record(cursor.bytes, cursor.position, cursor.end);
    if (record === undefined) return unfinished(cursor);
    const { cells, end } = record;
    const width = this.isNumbers.length;
    if (cells.length > width && isBlank(cells.slice(width))) return this.addRow(cursor, end);
    cursor.line += this.splitter.breaks;
    cursor.position = end;
    const { separator } = this.layout.dialect;
    const hint = cells.length > width && separator === "," ? "; put a cell that holds a comma in double quotes" : "";
    throw wrongCount(width, cells.length, hint);
  }
}

function hasByteOrderMark(bytes: Buffer, at: number): boolean {
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf;
}

function unfinished(cursor: Cursor): Found {
  if (cursor.exhausted) throw unclosedQuote();
  return "unfinished";
}
