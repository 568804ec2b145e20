import { LineFault } from "../problems.ts";
import { isLineEnd } from "../scan/bytes.ts";
import { copyOf, SPLITTER, TEXT } from "../scan/kernel.ts";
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

// As in assembly/scan.ts: the words of a block, the bits for a byte's kind, and what stands in place of an address.
export const FIELD = {
  cellStart: 0,
  cellEnd: 1,
  breaks: 2,
  separator: 3,
  limit: 4,
  from: 8,
  to: 9,
  records: 11,
  cells: 12,
  count: 15,
} as const;
export const BLOCK_WORDS = 96;
export const KIND = { endsCell: 1, padding: 2, enclosure: 4, escaping: 8, endsNumber: 16 } as const;
export const UNFINISHED = 0;
export const UNCLOSED = 1;

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** The kernel's block for single records, and whose dialect it has. */
let shared: Int32Array | undefined;
let user: Splitter | undefined;

/** Finds the cells of delimited text. */
export class Splitter {
  /** A block for the kernel, with the dialect filled in. */
  readonly block = new Int32Array(BLOCK_WORDS);
  /** By byte. */
  readonly kinds = new Uint8Array(this.block.buffer, 4 * BLOCK_WORDS - 256);
  /** The line breaks within the cells of the last record. */
  breaks = 0;
  private readonly dialect: Dialect;

  constructor(dialect: Dialect) {
    const { separator, enclosures, backslashes } = dialect;
    const mark = (characters: string, kind: number): void => {
      for (const character of characters) this.kinds[character.charCodeAt(0)] |= kind;
    };
    this.dialect = dialect;
    this.block[FIELD.separator] = separator.charCodeAt(0);
    mark(`${separator === " " ? " \t" : separator}\r\n`, KIND.endsCell);
    mark(`${separator === " " ? "" : separator}\r\n`, KIND.endsNumber);
    mark(separator === "\t" ? " " : " \t", KIND.padding);
    mark(enclosures, KIND.enclosure);
    mark(backslashes ? enclosures : "'", KIND.escaping);
  }

  /** A cell's text, without padding, enclosures and escapes. */
  text(bytes: Buffer, start: number, end: number): string {
    const raw = bytes.toString("utf8", start, end).trim();
    const enclosure = raw[0];
    if (raw.length < 2 || !(this.kinds[bytes[start]] & KIND.enclosure) || !raw.endsWith(enclosure)) {
      // Spreadsheets keep leading zeros with a formula such as ="007".
      return raw.startsWith('="') && /^="[^"]*"$/.test(raw) ? raw.slice(2, -1) : unguardFormula(raw);
    }
    let text = raw.slice(1, -1);
    if (text.includes(enclosure)) text = text.replaceAll(enclosure + enclosure, enclosure);
    if (this.kinds[bytes[start]] & KIND.escaping && text.includes("\\")) {
      text = raw.slice(1, -1).replace(/\\([\\'"%nrt])/g, (_, code) => ESCAPES[code] ?? code);
    }
    return unguardFormula(this.dialect.carriageReturns && text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text);
  }

  /**
   * The cells of the record at `start` and the position of its line end; nothing if it goes on past the lines at hand.
   * With `wanted`, it has only the cells that are marked there, and stops after the last.
   */
  record(
    bytes: Buffer,
    start: number,
    limit: number,
    wanted?: Uint8Array,
  ): { cells: string[]; end: number } | undefined {
    const { exports, buffer } = copyOf(bytes).kernel;
    shared ??= new Int32Array(buffer, SPLITTER, BLOCK_WORDS);
    if (user !== this) shared.set(this.block);
    user = this;
    shared[FIELD.breaks] = 0;
    shared[FIELD.limit] = TEXT + limit;
    const cells: string[] = [];
    for (let at = TEXT + start; ; at++) {
      at = exports.nextCell(SPLITTER, at);
      if (at === UNCLOSED) throw unclosedQuote();
      if (at === UNFINISHED) return undefined;
      const isWanted = wanted?.[cells.length] !== 0;
      cells.push(isWanted ? this.text(bytes, shared[FIELD.cellStart] - TEXT, shared[FIELD.cellEnd] - TEXT) : "");
      this.breaks = shared[FIELD.breaks];
      if (isLineEnd(bytes[at - TEXT]) || cells.length === wanted?.length) return { cells, end: at - TEXT };
    }
  }
}

export function unclosedQuote(): LineFault {
  return new LineFault(`expected a closing quote for the cell that starts here; --enclosures "" reads quotes as text`);
}
