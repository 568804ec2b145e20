import { codesByLabel, type DateParser, dateParser, ISO_PATTERN, parseNumber, patternParser } from "@mlee/cells";
import { type Attribute, type Dataset, labelsOf, type RelationalAttribute } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { NoteListener } from "../options.ts";
import { LineFault } from "../problems.ts";
import type { Found, RowScanner } from "../scan/batches.ts";
import { CLOSE_BRACE, lineEndFrom, OPEN_BRACE, PERIOD, QUESTION_MARK, ZERO } from "../scan/bytes.ts";
import type { Cursor } from "../scan/cursor.ts";
import { badValue, undeclaredLabel, wrongCount } from "../scan/declared-cells.ts";
import { DenseRows } from "../scan/dense-rows.ts";
import { scanNumber } from "../scan/number.ts";
import type { Rows } from "../scan/rows.ts";
import { Spellings, UNKNOWN } from "../scan/spellings.ts";
import { ENDS_LINE, ENDS_WORD, skipGap, wordEnd, wordText } from "./tokens.ts";

/** Reads the lines after `@data`. */
export class ArffScanner implements RowScanner {
  readonly rows: Rows;
  private readonly attributes: readonly Attribute[];
  private readonly note: NoteListener;
  private readonly isNumeric: Uint8Array;
  private readonly spellings: (Spellings | undefined)[];
  /** Made for a column when it first needs them. */
  private readonly codes = new Map<number, Map<string, number>>();
  private readonly dates = new Map<number, DateParser>();
  private readonly nested = new Map<number, ArffScanner>();
  /** The columns that the current sparse row lists, and for each column the last sparse row that listed it. */
  private readonly listed: Int32Array;
  private readonly listedIn: Float64Array;
  private sparseRows = 0;
  private weight = 1;

  constructor(rows: Rows, note: NoteListener) {
    this.rows = rows;
    this.note = note;
    this.attributes = rows.schema.attributes;
    this.isNumeric = Uint8Array.from(this.attributes, ({ type }) => (type === "numeric" ? 1 : 0));
    this.spellings = this.attributes.map(({ type }) => (type === "nominal" ? new Spellings() : undefined));
    this.listed = new Int32Array(this.attributes.length);
    this.listedIn = new Float64Array(this.attributes.length);
  }

  scan(cursor: Cursor): Found {
    const { count } = this.rows;
    cursor.endLine(this.scanLine(cursor.bytes, cursor.position));
    return this.rows.count > count ? "row" : "nothing";
  }

  /** Adds the line's row, if it has one, and returns the position of its line end. */
  private scanLine(bytes: Buffer, start: number): number {
    const first = skipGap(bytes, start);
    if (ENDS_LINE[bytes[first]] === 1) return lineEndFrom(bytes, first);
    return bytes[first] === OPEN_BRACE ? this.scanSparse(bytes, first + 1) : this.scanDense(bytes, first);
  }

  private scanDense(bytes: Buffer, start: number): number {
    const width = this.attributes.length;
    let at = start;
    for (let column = 0; column < width; column++) {
      if (ENDS_WORD[bytes[at]] === 1) throw this.miscount(bytes, start) ?? wrongCount(width, column);
      try {
        at = skipGap(bytes, this.scanValue(bytes, at, column));
      } catch (fault) {
        // A value too few or too many shifts the others, so the count is the better clue.
        throw this.miscount(bytes, start) ?? fault;
      }
    }
    if (ENDS_WORD[bytes[at]] === 0) throw this.miscount(bytes, start);
    const end = this.scanWeight(bytes, at);
    this.rows.addDense(this.weight);
    return end;
  }

  private miscount(bytes: Buffer, start: number): LineFault | undefined {
    const width = this.attributes.length;
    let count = 0;
    let end = start;
    for (let at = start; ENDS_WORD[bytes[at]] === 0; at = skipGap(bytes, end)) {
      end = wordEnd(bytes, at);
      count++;
    }
    if (count === width) return undefined;
    const text = bytes.toString("latin1", start, end);
    if (count < width) return wrongCount(width, count, /,\s*,/.test(text) ? "; write ? for a missing value" : "");
    return wrongCount(width, count, /\w \w/.test(text) ? "; quote values that hold spaces" : "");
  }

  private scanSparse(bytes: Buffer, start: number): number {
    const width = this.attributes.length;
    const row = ++this.sparseRows;
    let count = 0;
    let at = skipGap(bytes, start);
    while (bytes[at] !== CLOSE_BRACE) {
      if (ENDS_LINE[bytes[at]] === 1) throw new LineFault('expected "}" before the end of the line');
      const first = at;
      let column = 0;
      while (bytes[at] >= ZERO && bytes[at] <= ZERO + 9) column = column * 10 + (bytes[at++] - ZERO);
      if (at === first || ENDS_WORD[bytes[at]] === 0 || column >= width) {
        const found = quote(wordText(bytes, first, wordEnd(bytes, first)));
        throw new LineFault(`expected the position of an attribute, from 0 to ${width - 1}, found ${found}`);
      }
      if (this.listedIn[column] === row) throw new LineFault(`position ${column} is listed twice`);
      at = skipGap(bytes, at);
      if (ENDS_WORD[bytes[at]] === 1) throw new LineFault(`expected a value after position ${column}`);
      at = skipGap(bytes, this.scanValue(bytes, at, column));
      this.listedIn[column] = row;
      this.listed[count++] = column;
    }
    const end = this.scanWeight(bytes, skipGap(bytes, at + 1));
    this.rows.addSparse(this.listed, count, this.weight);
    return end;
  }

  /** Reads what follows a row's values, and returns the position of the line end. */
  private scanWeight(bytes: Buffer, start: number): number {
    this.weight = 1;
    if (ENDS_LINE[bytes[start]] === 1) return lineEndFrom(bytes, start);
    const end = lineEndFrom(bytes, start);
    const text = bytes.toString("utf8", start, end);
    this.weight = parseNumber(/^\{\s*([^\s}]+)\s*\}[\s,]*(?:%|$)/.exec(text)?.[1] ?? "") ?? NaN;
    if (this.weight >= 0 && this.weight < Infinity) return end;
    throw new LineFault(`expected the end of the row or a weight of at least 0 in braces, found ${quote(text)}`);
  }

  /** Returns where the value ends. */
  private scanValue(bytes: Buffer, start: number, column: number): number {
    const { cells, offset } = this.rows;
    if (this.isNumeric[column] === 1) {
      const end = scanNumber(bytes, start, PERIOD, cells, offset + column);
      if (ENDS_WORD[bytes[end]] === 1) return end;
    }
    const end = wordEnd(bytes, start);
    const code = this.spellings[column]?.find(bytes, start, end) ?? UNKNOWN;
    cells[offset + column] = code === UNKNOWN ? this.decode(bytes, start, end, column) : code;
    return end;
  }

  /** The number or code of a word. A text or a nested table goes to the row's items. */
  private decode(bytes: Buffer, start: number, end: number, column: number): number {
    const attribute = this.attributes[column];
    const isMissing = end === start + 1 && bytes[start] === QUESTION_MARK;
    if (attribute.type === "string" || attribute.type === "relational") {
      const text = isMissing ? null : wordText(bytes, start, end);
      this.rows.items[column] =
        text === null || attribute.type === "string" ? text : this.bagOf(attribute, text, column);
      return 0;
    }
    if (isMissing) return NaN;
    const text = wordText(bytes, start, end);
    if (attribute.type === "date") return this.dateOf(attribute.format, text, column);
    if (attribute.type === "numeric") {
      // Java allows a suffix that names the precision.
      const value = parseNumber(text.trim().replace(/(?<=[\d.])[dDfF]$/, ""));
      if (value === undefined) throw badValue(attribute, "a number", text);
      return value;
    }
    if (!this.codes.has(column)) this.codes.set(column, codesByLabel(labelsOf(attribute)));
    const code = this.codes.get(column)?.get(text);
    if (code === undefined) throw undeclaredLabel(attribute, text);
    this.spellings[column]?.add(bytes, start, end, code);
    return code;
  }

  private dateOf(format: string | undefined, text: string, column: number): number {
    const parse = this.dates.get(column) ?? dateParser(format);
    this.dates.set(column, parse);
    const time = parse(text);
    if (!Number.isNaN(time)) return time;
    const pattern = format ?? ISO_PATTERN;
    const attribute = this.attributes[column];
    const parseStart = patternParser(pattern, true);
    if (Number.isNaN(parseStart(text))) throw badValue(attribute, `a date as ${pattern}`, text);
    this.note(
      `dates of ${quote(attribute.name)} go on past their pattern, ${pattern}; as in Weka, the rest is dropped`,
    );
    this.dates.set(column, parseStart);
    return parseStart(text);
  }

  private bagOf({ name, attributes }: RelationalAttribute, text: string, column: number): Dataset {
    const scanner =
      this.nested.get(column) ??
      new ArffScanner(new DenseRows({ relation: name, attributes, target: undefined }), this.note);
    this.nested.set(column, scanner);
    const bytes = Buffer.from(`${text}\n`);
    try {
      for (let at = 0; at < bytes.length; ) at = scanner.scanLine(bytes, at) + 1;
      return scanner.rows.take();
    } catch (fault) {
      const row = scanner.rows.take().rowCount + 1;
      throw fault instanceof LineFault ? new LineFault(`in row ${row} of ${quote(name)}: ${fault.message}`) : fault;
    }
  }
}
