import { codesByLabel, parseIso, parseNumber, patternParser } from "@mlee/cells";
import { type Attribute, labelsOf, MISSING_CODE } from "@mlee/core-data";
import { LineFault } from "../problems.ts";
import type { Found, RowScanner } from "../scan/batches.ts";
import {
  BACKSLASH,
  byteSet,
  COMMA,
  CR,
  isLineEnd,
  LF,
  lineEndFrom,
  PERIOD,
  SEMICOLON,
  skipBlanks,
} from "../scan/bytes.ts";
import type { Cursor } from "../scan/cursor.ts";
import { badValue, undeclaredLabel, wrongCount } from "../scan/declared-cells.ts";
import { DenseRows } from "../scan/dense-rows.ts";
import { scanNumber } from "../scan/number.ts";
import { Spellings, UNKNOWN } from "../scan/spellings.ts";
import type { Field, Names } from "./names.ts";
import { unescapeC45, withoutFinalPeriod } from "./values.ts";

const ENDS_VALUE = byteSet(",|\r\n");
const ENDS_LINE = byteSet("|\r\n");
const IGNORED = -1;
const parseClock = patternParser("HH:mm:ss");

function valueEnd(bytes: Buffer, start: number): number {
  let at = start;
  while (ENDS_VALUE[bytes[at]] === 0) at += bytes[at] === BACKSLASH && !isLineEnd(bytes[at + 1]) ? 2 : 1;
  return at;
}

function nextLine(bytes: Buffer, from: number): number {
  const end = lineEndFrom(bytes, from);
  return end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
}

/** How many values the line holds from `start` on, and whether it ends in a comma. */
function countValues(bytes: Buffer, start: number): { count: number; isOpen: boolean } {
  for (let at = start, count = 0; ; at++) {
    if (ENDS_LINE[bytes[skipBlanks(bytes, at)]] === 1) return { count, isOpen: true };
    at = valueEnd(bytes, at);
    count++;
    if (bytes[at] !== COMMA) return { count, isOpen: false };
  }
}

function quantityOf(attribute: Attribute, { isTime }: Field, text: string): number {
  // C5.0 writes N/A for a value that does not apply.
  if (text === "N/A") return NaN;
  if (attribute.type === "numeric" && !isTime) {
    const value = parseNumber(text);
    if (value === undefined) throw badValue(attribute, "a number", text);
    return value;
  }
  const time = isTime ? parseClock(text) / 1000 : parseIso(text.replaceAll("/", "-"));
  if (Number.isNaN(time)) throw badValue(attribute, isTime ? "a time as HH:MM:SS" : "a date as YYYY/MM/DD", text);
  return time;
}

/** Reads the rows of a .data, .test or .prune file. */
export class C45Scanner implements RowScanner {
  readonly rows: DenseRows;
  private readonly fields: readonly Field[];
  /** Each field's position among the attributes, or IGNORED. */
  private readonly columns: Int32Array;
  private readonly isNumeric: Uint8Array;
  private readonly spellings: Spellings[] = [];
  private readonly codes: Map<string, number>[] = [];

  constructor({ fields, schema }: Names) {
    let column = 0;
    this.rows = new DenseRows(schema);
    this.fields = fields;
    this.columns = Int32Array.from(fields, ({ attribute }) => (attribute === undefined ? IGNORED : column++));
    this.isNumeric = Uint8Array.from(fields, ({ attribute, isTime }) =>
      Number(attribute?.type === "numeric" && !isTime),
    );
  }

  scan(cursor: Cursor): Found {
    const { bytes } = cursor;
    const start = skipBlanks(bytes, cursor.position);
    if (ENDS_LINE[bytes[start]] === 1 || (bytes[start] === SEMICOLON && this.isRemark(bytes, start))) {
      cursor.skipLine();
      return "nothing";
    }
    const last = this.fields.length - 1;
    let breaks = 0;
    let at = start;
    for (let field = 0; field <= last; field++) {
      if (ENDS_LINE[bytes[at]] === 1) {
        // After a comma a row may go on in the next line.
        const lines = breaks > 0 ? 1 : this.linesOfRow(cursor, start);
        if (lines === undefined) return "unfinished";
        if (lines === 0) throw wrongCount(last + 1, field, "; write ? for a missing value");
        for (; ENDS_LINE[bytes[at]] === 1; breaks++) at = skipBlanks(bytes, nextLine(bytes, at));
      }
      try {
        at = this.scanValue(bytes, at, field);
      } catch (fault) {
        const { count, isOpen } = countValues(bytes, start);
        throw fault instanceof LineFault && !isOpen && count !== last + 1 ? wrongCount(last + 1, count) : fault;
      }
      if (bytes[at] === COMMA) at = skipBlanks(bytes, at + 1);
      else if (field < last) throw wrongCount(last + 1, field + 1);
    }
    if (ENDS_LINE[bytes[at]] === 0) throw wrongCount(last + 1, last + 1 + countValues(bytes, at).count);
    this.rows.addDense(1);
    cursor.line += breaks;
    cursor.endLine(lineEndFrom(bytes, at));
    return "row";
  }

  private isRemark(bytes: Buffer, start: number): boolean {
    const { attribute } = this.fields[0];
    const mayBeLabel = attribute?.type !== "numeric" && countValues(bytes, start).count === this.fields.length;
    return !mayBeLabel;
  }

  /** How many lines hold exactly one row from `start` on: 0 if they do not add up, nothing if more must be fetched. */
  private linesOfRow({ bytes, end, exhausted }: Cursor, start: number): number | undefined {
    let total = 0;
    for (let at = start, lines = 1; at < end; at = nextLine(bytes, at), lines++) {
      const { count, isOpen } = countValues(bytes, at);
      total += count;
      if (total >= this.fields.length || !isOpen) return total === this.fields.length ? lines : 0;
    }
    return exhausted ? 0 : undefined;
  }

  /** Returns where the value ends. */
  private scanValue(bytes: Buffer, start: number, field: number): number {
    const { cells, offset } = this.rows;
    const column = this.columns[field];
    if (this.isNumeric[field] === 1) {
      const end = scanNumber(bytes, start, PERIOD, cells, offset + column);
      if (end > start && ENDS_VALUE[bytes[end]] === 1) return end;
      if (end > start && bytes[end] === PERIOD && ENDS_LINE[bytes[end + 1]] === 1) return end + 1;
    }
    const end = valueEnd(bytes, start);
    if (column === IGNORED) return end;
    const code = this.spellings[field]?.find(bytes, start, end) ?? UNKNOWN;
    if (code === UNKNOWN) cells[offset + column] = this.decode(bytes, start, end, field);
    else cells[offset + column] = code === MISSING_CODE ? NaN : code;
    return end;
  }

  private decode(bytes: Buffer, start: number, end: number, field: number): number {
    const attribute = this.rows.schema.attributes[this.columns[field]];
    const whole = bytes.toString("utf8", start, end);
    const spelt = field === this.fields.length - 1 ? withoutFinalPeriod(whole) : whole;
    const isMissing = spelt.trim() === "?";
    if (!isMissing && attribute.type !== "nominal")
      return quantityOf(attribute, this.fields[field], unescapeC45(spelt));
    const code = isMissing ? MISSING_CODE : this.codeOf(attribute, field, spelt, whole);
    this.spellings[field] ??= new Spellings();
    this.spellings[field].add(bytes, start, end, code);
    return code === MISSING_CODE ? NaN : code;
  }

  /** `whole` is the value with its final period, which may belong to the label after all. */
  private codeOf(attribute: Attribute, field: number, spelt: string, whole: string): number {
    this.codes[field] ??= codesByLabel(labelsOf(attribute));
    const codes = this.codes[field];
    const label = unescapeC45(spelt);
    const code = codes.get(label) ?? codes.get(unescapeC45(whole));
    if (code !== undefined) return code;
    if (label === "N/A") return MISSING_CODE;
    const { openLabels } = this.fields[field];
    if (openLabels === undefined || spelt.trim() === "") throw undeclaredLabel(attribute, label);
    codes.set(label, openLabels.length);
    return openLabels.push(label) - 1;
  }
}
