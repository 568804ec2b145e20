import { isCode, isMissingQuantity, plainNumber, Tally } from "@mlee/cells";
import { type Attribute, type Dataset, MISSING_CODE } from "@mlee/core-data";
import type { ReadContext } from "../format.ts";
import { footerStart } from "../layout/footer.ts";
import { repeatsHeader } from "../layout/heading.ts";
import { isBlank } from "../layout/row-texts.ts";
import { isTotalLabel, suggestTotals } from "../layout/totals.ts";
import type { Found, RowScanner } from "../scan/batches.ts";
import { DOUBLE_QUOTE, isLineEnd } from "../scan/bytes.ts";
import type { Cursor } from "../scan/cursor.ts";
import { wrongCount } from "../scan/declared-cells.ts";
import { DenseRows } from "../scan/dense-rows.ts";
import { TEXT } from "../scan/kernel.ts";
import { Spellings, UNKNOWN } from "../scan/spellings.ts";
import type { Quoting } from "./bare-na.ts";
import { sampleWith } from "./dialect.ts";
import type { Layout } from "./layout.ts";
import { RECORD, Records, SPELLING } from "./records.ts";
import { KIND, Splitter, UNCLOSED, UNFINISHED, unclosedQuote } from "./splitter.ts";
import { finalTotals, TOTALS_SUSPECTED } from "./totals.ts";

/** So much is held back until the end of the file is in sight, since it may be a footer. */
const TAIL_BYTES = 4096;
const MAX_PENDING = 8192;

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
  readonly rows = this;
  count = 0;
  /** The columns that were wrongly taken for numbers. */
  readonly mistaken = new Set<number>();
  readonly quoting: Quoting = { bareNa: new Set(), bareTexts: new Set() };
  tallies: Tally[] = [];
  /** The cells of the verbatim columns; none in a pass that keeps no rows. */
  copies: (string | null)[][] = [];
  totals: Assumptions["totals"];
  private spellings: Spellings[] = [];
  /** The rows whose cells are still with the kernel: so many records of its block, from `firstPending` on. */
  private pending = 0;
  private firstPending = 0;
  private readonly pendingLines = new Int32Array(MAX_PENDING);
  private bytes: Buffer = Buffer.alloc(0);
  /** It tells the spellings that were looked up for the current column and rows from all others. */
  private stamp = 0;
  private readonly stored: DenseRows;
  private readonly records: Records;
  private footerLine: number | undefined;
  private readonly layout: Layout;
  private readonly assumed: Assumptions;
  private readonly context: ReadContext;
  private readonly splitter: Splitter;
  private readonly isNumbers: Uint8Array;
  /** The first name in each row of the header, up to any quote. */
  private readonly headerStarts: readonly string[];
  /** Up to the last verbatim column, 1 for each that is one. */
  private readonly isCopied: Uint8Array;
  private readonly missing: readonly string[];
  /** Numbers that the user says stand for missing, such as -999. */
  private readonly missingNumbers: readonly number[];

  constructor(layout: Layout, assumed: Assumptions, context: ReadContext) {
    const { isNumbers } = assumed;
    const attributes = layout.rules.map(
      ({ name }, column): Attribute =>
        isNumbers[column] ? { name, type: "numeric" } : { name, type: "nominal", values: [] },
    );
    this.stored = new DenseRows({ relation: "", attributes, target: undefined });
    this.layout = layout;
    this.assumed = assumed;
    this.totals = assumed.totals;
    this.context = context;
    this.splitter = new Splitter(layout.dialect);
    this.isNumbers = Uint8Array.from(isNumbers, Number);
    this.headerStarts = layout.heading.repeatable.map((row) => (row.find(Boolean) ?? "").split('"')[0]);
    const copiedWidth = layout.verbatim.reduce((width, column) => Math.max(width, column + 1), 0);
    this.isCopied = new Uint8Array(copiedWidth);
    for (const column of layout.verbatim) this.isCopied[column] = 1;
    // A decimal mark that is also the separator can only occur within quotes.
    const point = layout.isMarkOpen || layout.decimal === layout.dialect.separator ? -1 : layout.decimal.charCodeAt(0);
    this.records = new Records(this.splitter, this.isNumbers, point, context.options);
    this.missing = context.options.missing ?? ["?"];
    this.missingNumbers = this.missing.flatMap((text) => plainNumber(text, layout.decimal) ?? []);
    this.resetTallies();
  }

  resetTallies(): void {
    this.tallies = Array.from(this.isNumbers, () => new Tally(this.missing));
    this.copies = this.layout.verbatim.map(() => []);
    this.spellings = [];
  }

  expect(rows: number): void {
    this.stored.expect(rows);
  }

  take(): Dataset {
    this.count = 0;
    return this.stored.take();
  }

  scan(cursor: Cursor): Found {
    if (cursor.end - cursor.position >= TAIL_BYTES) return this.scanRecord(cursor);
    if (this.footerLine === undefined) this.pause();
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
      const hasAllRows = this.count === context.problems.rowsSeen;
      this.totals = hasAllRows ? finalTotals(this.stored, last, line, layout, context) : undefined;
      if (!this.totals?.size) throw TOTALS_SUSPECTED;
    }
    const rows = records.map((record, at) => (this.totals?.has(line - 1 + lines[at]) ? [""] : record));
    return line - 1 + lines[footerStart(rows, this.isNumbers.length, this.context)];
  }

  private scanRecord(cursor: Cursor): Found {
    const { records, isNumbers } = this;
    if (isNumbers.length > 1 && isLineEnd(cursor.bytes[cursor.position])) {
      cursor.endLine(cursor.position);
      return "nothing";
    }
    if (!records.isAt(cursor)) {
      this.pause();
      records.moveTo(cursor);
    }
    const { words, next } = records;
    const end = words[next + RECORD.end];
    const isWhole = end !== UNFINISHED && end !== UNCLOSED && words[next + RECORD.cellCount] === isNumbers.length;
    cursor.position = words[next + RECORD.first] - TEXT;
    if (!isWhole || this.totals?.has(cursor.line) || this.mayHoldNoRow(cursor.bytes, cursor.position)) {
      this.pause();
      records.index++;
      const found = this.judge(cursor);
      if (found !== "row") return found;
      records.index--;
    }
    if (this.pending === 0) this.firstPending = records.index;
    this.bytes = cursor.bytes;
    this.pendingLines[this.pending++] = cursor.line;
    this.count++;
    records.index++;
    if (this.pending === MAX_PENDING) this.pause();
    if (this.copies.length > 0) this.copyCells(cursor);
    cursor.line += words[next + RECORD.breaks];
    cursor.endLine(end - TEXT);
    return "row";
  }

  private copyCells({ bytes, position, end }: Cursor): void {
    const cells = this.splitter.record(bytes, position, end, this.isCopied)?.cells;
    for (const [place, column] of this.layout.verbatim.entries()) this.copies[place].push(cells?.[column] || null);
  }

  /** A quick test that is true of every empty row and every repetition of the header, and of few rows of data. */
  private mayHoldNoRow(bytes: Buffer, first: number): boolean {
    const { kinds } = this.splitter;
    let at = first;
    while (
      !isLineEnd(bytes[at]) &&
      (kinds[bytes[at]] & KIND.endsCell || bytes[at] === DOUBLE_QUOTE || bytes[at] < 0x21)
    )
      at++;
    if (isLineEnd(bytes[at])) return true;
    for (let row = 0; row < this.headerStarts.length; row++) {
      const name = this.headerStarts[row];
      let matched = 0;
      while (matched < name.length && name.charCodeAt(matched) === bytes[at + matched]) matched++;
      if (matched === name.length || (name.charCodeAt(matched) >= 0x80 && bytes[at + matched] >= 0x80)) return true;
    }
    return false;
  }

  /** For a record that may be no row, or a faulty one. It is consumed if it is none. */
  private judge(cursor: Cursor): Found {
    const { bytes, position, line } = cursor;
    const record = this.splitter.record(bytes, position, cursor.end);
    if (record === undefined && cursor.exhausted) throw unclosedQuote();
    if (record === undefined) return "unfinished";
    const { cells, end } = record;
    const width = this.isNumbers.length;
    const isKept = this.context.options.everyRow && cells.length >= width;
    // pandas and Python's csv write the missing value of a single column as "".
    const isEmpty = isBlank(cells) && !(width === 1 && bytes[position] === DOUBLE_QUOTE);
    const isSkipped =
      !isKept && (isEmpty || this.totals?.has(line) || repeatsHeader(cells, this.layout.heading, this.context));
    if (!isSkipped && cells.length >= width && isBlank(cells.slice(width))) return "row";
    if (!isSkipped && this.totals === undefined && cells.some(isTotalLabel)) throw TOTALS_SUSPECTED;
    cursor.line += this.splitter.breaks;
    cursor.position = end;
    if (isSkipped) {
      cursor.endLine(end);
      return "nothing";
    }
    const { separator } = this.layout.dialect;
    const hint = cells.length > width && separator === "," ? "; put a cell that holds a comma in double quotes" : "";
    throw wrongCount(width, cells.length, hint);
  }

  /** Fetches the cells of the pending rows from the kernel. */
  pause(): void {
    const { pending, records } = this;
    if (pending === 0) return;
    const columns = this.stored.extend(pending);
    for (let column = 0, cell = records.cells + this.firstPending; column < columns.length; column++) {
      const values = columns[column];
      if (values instanceof Float64Array) this.fetchNumbers(column, cell, values, this.count - pending);
      else this.fetchCodes(column, cell, values as Int32Array, this.count - pending);
      cell += records.capacity;
    }
    this.pending = 0;
  }

  private fetchNumbers(column: number, cell: number, values: Float64Array, firstRow: number): void {
    const { pending, missingNumbers } = this;
    const { numbers, words } = this.records;
    for (let at = 0; at < pending; at++) {
      const value = numbers[cell + at];
      values[firstRow + at] = Number.isNaN(value) ? this.valueOf(words[2 * (cell + at)] >>> 2, column, at) : value;
    }
    for (let row = firstRow; missingNumbers.length > 0 && row < firstRow + pending; row++) {
      if (missingNumbers.includes(values[row])) values[row] = NaN;
    }
  }

  private fetchCodes(column: number, cell: number, codes: Int32Array, firstRow: number): void {
    const { pending } = this;
    const { words } = this.records;
    const tally = this.tallies[column];
    const stamp = ++this.stamp;
    for (let at = 0; at < pending; at++) {
      const spelling = words[2 * (cell + at)] >>> 2;
      let code = words[spelling + SPELLING.code];
      if (words[spelling + SPELLING.stamp] !== stamp || tally.listsAll) {
        const { absorbed } = tally;
        const value = this.valueOf(spelling, column, at);
        code = Number.isNaN(value) ? MISSING_CODE : value;
        words[spelling + SPELLING.code] = code;
        words[spelling + SPELLING.stamp] = tally.absorbed === absorbed ? stamp : 0;
      }
      if (code !== MISSING_CODE) tally.counts[code]++;
      codes[firstRow + at] = code;
    }
  }

  /** The number or the position in the tally of a pending row's cell; NaN if it is missing. */
  private valueOf(spelling: number, column: number, row: number): number {
    if (spelling === 0) return NaN;
    const { words } = this.records;
    const [start, end] = [words[spelling + SPELLING.start] - TEXT, words[spelling + SPELLING.end] - TEXT];
    const spellings = this.tallies[column].listsAll ? undefined : this.spellings[column];
    const code = spellings?.find(this.bytes, start, end) ?? UNKNOWN;
    if (code === UNKNOWN) return this.decode(start, end, column, this.pendingLines[row]);
    return code === MISSING_CODE ? NaN : code;
  }

  /** For a cell that is spelt in a new way. */
  private decode(start: number, end: number, column: number, line: number): number {
    const { bytes } = this;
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
}
