import { LineFault } from "../problems.ts";
import { APOSTROPHE, BACKSLASH, byteSet, CR, isLineEnd, LF, SPACE } from "../scan/bytes.ts";
import { unguardFormula } from "./formula.ts";

export interface Dialect {
  /** One ASCII character. A space stands for any run of blanks. */
  readonly separator: string;
  readonly enclosures: string;
  /** Whether a backslash escapes within double quotes. Within apostrophes, which are Weka's habit, it always does. */
  readonly backslashes: boolean;
  /** Whether lines end in CR or CRLF, so that such breaks within cells mean LF. */
  readonly carriageReturns: boolean;
}

/** In place of a position: the record goes on past the lines at hand. */
export const UNFINISHED = -1;
const NOT_ENCLOSED = -2;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** Finds the cells of delimited text. */
export class Splitter {
  readonly endsCell: Uint8Array;
  /** Whether double quotes enclose. */
  readonly quotes: boolean;
  /** The line breaks passed within cells. The caller resets it. */
  breaks = 0;
  private readonly dialect: Dialect;
  private readonly isPadding: Uint8Array;
  private readonly isEnclosure: Uint8Array;
  private readonly splitsAtBlanks: boolean;

  constructor(dialect: Dialect) {
    const { separator, enclosures } = dialect;
    this.dialect = dialect;
    this.splitsAtBlanks = separator.charCodeAt(0) === SPACE;
    this.endsCell = byteSet(`${this.splitsAtBlanks ? " \t" : separator}\r\n`);
    this.isPadding = byteSet(separator === "\t" ? " " : " \t");
    this.isEnclosure = byteSet(enclosures);
    this.quotes = enclosures.includes('"');
  }

  skipPadding(bytes: Buffer, from: number): number {
    let at = from;
    while (this.isPadding[bytes[at]] === 1) at++;
    return at;
  }

  /** The position of the separator or line end after the cell at `start`, or UNFINISHED. */
  cellEnd(bytes: Buffer, start: number, limit: number): number {
    if (this.isEnclosure[bytes[start]] === 1) {
      const end = this.enclosedEnd(bytes, start, limit);
      if (end !== NOT_ENCLOSED) return end;
    }
    let at = start;
    while (this.endsCell[bytes[at]] === 0) at++;
    return at;
  }

  /** Given where a cell ends: the line end if it was the last, and else the separator after it. */
  delimiterAt(bytes: Buffer, end: number): number {
    if (!this.splitsAtBlanks) return end;
    const next = this.skipPadding(bytes, end);
    return isLineEnd(bytes[next]) ? next : end;
  }

  /** A cell's text, without padding, enclosures and escapes. */
  text(bytes: Buffer, start: number, end: number): string {
    const raw = bytes.toString("utf8", start, end).trim();
    const enclosure = raw[0];
    if (raw.length < 2 || this.isEnclosure[bytes[start]] === 0 || !raw.endsWith(enclosure)) {
      // Spreadsheets keep leading zeros with a formula such as ="007".
      return raw.startsWith('="') && /^="[^"]*"$/.test(raw) ? raw.slice(2, -1) : unguardFormula(raw);
    }
    let text = raw.slice(1, -1);
    if (text.includes(enclosure)) text = text.replaceAll(enclosure + enclosure, enclosure);
    if (this.escapes(bytes[start]) && text.includes("\\")) {
      text = raw.slice(1, -1).replace(/\\([\\'"%nrt])/g, (_, code) => ESCAPES[code] ?? code);
    }
    return unguardFormula(this.dialect.carriageReturns && text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text);
  }

  /** The cells of the record at `start` and the position of its line end; nothing if it is unfinished. */
  record(bytes: Buffer, start: number, limit: number): { cells: string[]; end: number } | undefined {
    const cells: string[] = [];
    this.breaks = 0;
    for (let at = start; ; at++) {
      const first = this.skipPadding(bytes, at);
      const end = this.cellEnd(bytes, first, limit);
      if (end === UNFINISHED) return undefined;
      cells.push(this.text(bytes, first, end));
      at = this.delimiterAt(bytes, end);
      if (isLineEnd(bytes[at])) return { cells, end: at };
    }
  }

  private escapes(enclosure: number): boolean {
    return enclosure === APOSTROPHE || this.dialect.backslashes;
  }

  private enclosedEnd(bytes: Buffer, start: number, limit: number): number {
    const enclosure = bytes[start];
    const escapes = this.escapes(enclosure);
    let breaks = 0;
    let inside = true;
    for (let at = start + 1; at < limit; at++) {
      const byte = bytes[at];
      if (!inside && this.endsCell[byte] === 1) {
        this.breaks += breaks;
        return at;
      }
      if (byte === enclosure) {
        inside = !inside;
      } else if (inside && escapes && byte === BACKSLASH && !isLineEnd(bytes[at + 1])) {
        at++;
      } else if (inside ? byte === LF || (byte === CR && bytes[at + 1] !== LF) : this.isPadding[byte] === 0) {
        // An apostrophe that does not enclose a whole cell on one line is just an apostrophe, as in 'tis.
        if (enclosure === APOSTROPHE) return NOT_ENCLOSED;
        if (inside) breaks++;
        else if (breaks > 0) throw unclosedQuote();
      }
    }
    return UNFINISHED;
  }
}

export function unclosedQuote(): LineFault {
  return new LineFault(`expected a closing quote for the cell that starts here; --enclosures "" reads quotes as text`);
}
