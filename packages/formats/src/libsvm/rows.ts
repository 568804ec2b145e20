import { parseNumber } from "@mlee/cells";
import { quote } from "@mlee/core-data/text";
import { LineFault } from "../problems.ts";
import type { Found } from "../scan/batches.ts";
import { byteSet, COLON, lineEndFrom, PERIOD, skipBlanks, ZERO } from "../scan/bytes.ts";
import type { Cursor } from "../scan/cursor.ts";
import { Entries } from "../scan/entries.ts";
import { scanNumber } from "../scan/number.ts";

/** LIBSVM holds an index in a C int. */
const MAX_INDEX = 2 ** 31 - 1;
const ENDS_WORD = byteSet(" \t#\r\n");
const ENDS_LINE = byteSet("#\r\n");

/** What the rows have shown so far, and so which attributes there are. */
export interface Extent {
  /** The indices that occur, in order of first appearance. */
  readonly indices: number[];
  /** For each index that occurs, its position in `indices`. It has holes, which take no memory where they are long. */
  readonly slots: (number | undefined)[];
  hasQueries: boolean;
  /** The classes, if the first row names its class with a word. */
  classes: Map<string, number> | undefined;
}

export function slotOf({ indices, slots }: Extent, index: number): number {
  slots[index] ??= indices.push(index) - 1;
  return slots[index];
}

/** The attributes of this format are named after their indices. */
export function indexInName(name: string): number | undefined {
  const index = Number(/^att_(0|[1-9]\d*)$/.exec(name)?.[1]);
  return index <= MAX_INDEX ? index : undefined;
}

/** The rows of one batch, a number per row in each list. */
export interface ScannedRows {
  readonly targets: number[];
  readonly queries: number[];
  readonly weights: number[];
}

function wordEnd(bytes: Buffer, start: number): number {
  let at = start;
  while (ENDS_WORD[bytes[at]] === 0) at++;
  return at;
}

function numberOf(text: string): number | undefined {
  return text === "?" ? NaN : parseNumber(text);
}

/** Reads lines of the form `TARGET [qid:N] [cost:N] INDEX:VALUE ... [# remark]`, with indices in any order. */
export class LibsvmLines {
  readonly entries = new Entries();
  rows: ScannedRows = { targets: [], queries: [], weights: [] };
  private readonly extent: Extent;
  private readonly number = new Float64Array(1);
  /** For each slot, the last line that gave it a value. */
  private readonly seenIn: number[] = [];
  private hasTargets = false;
  private query = NaN;
  private weight = 1;

  constructor(extent: Extent) {
    this.extent = extent;
  }

  scan(cursor: Cursor): Found {
    const { bytes } = cursor;
    const start = skipBlanks(bytes, cursor.position);
    if (ENDS_LINE[bytes[start]] === 1) {
      cursor.skipLine();
      return "nothing";
    }
    const { count } = this.entries;
    try {
      cursor.endLine(lineEndFrom(bytes, this.scanRow(bytes, start, cursor.line)));
      return "row";
    } catch (fault) {
      this.entries.count = count;
      throw fault;
    }
  }

  private scanRow(bytes: Buffer, start: number, line: number): number {
    let at = start;
    while (ENDS_WORD[bytes[at]] === 0 && bytes[at] !== COLON) at++;
    // Rows to be predicted may start with their first pair.
    const hasTarget = bytes[at] !== COLON;
    const target = hasTarget ? this.targetOf(bytes, start, at) : NaN;
    this.query = NaN;
    this.weight = 1;
    at = hasTarget ? skipBlanks(bytes, at) : start;
    while (ENDS_LINE[bytes[at]] === 0) at = skipBlanks(bytes, this.scanPair(bytes, at, line));
    this.rows.targets.push(target);
    this.rows.queries.push(this.query);
    this.rows.weights.push(this.weight);
    return at;
  }

  private targetOf(bytes: Buffer, start: number, end: number): number {
    const { extent } = this;
    if (extent.classes === undefined && scanNumber(bytes, start, PERIOD, this.number, 0) === end) {
      this.hasTargets = true;
      return this.number[0];
    }
    const text = bytes.toString("utf8", start, end);
    const value = numberOf(text);
    if (text === "?" || (value !== undefined && extent.classes === undefined)) return value ?? NaN;
    if (text.includes(",")) throw new LineFault(`expected one target, found ${quote(text)}`);
    if (extent.classes === undefined && this.hasTargets)
      throw new LineFault(`expected a number as the target, found ${quote(text)}`);
    extent.classes ??= new Map();
    if (!extent.classes.has(text)) extent.classes.set(text, extent.classes.size);
    return extent.classes.get(text) ?? NaN;
  }

  /** Returns where the pair ends. */
  private scanPair(bytes: Buffer, start: number, line: number): number {
    let at = start;
    let index = 0;
    while (bytes[at] >= ZERO && bytes[at] <= ZERO + 9) index = index * 10 + (bytes[at++] - ZERO);
    if (at === start || bytes[at] !== COLON) return this.scanNamedPair(bytes, start);
    let end = scanNumber(bytes, ++at, PERIOD, this.number, 0);
    if (end === at || ENDS_WORD[bytes[end]] === 0) {
      end = wordEnd(bytes, at);
      const text = bytes.toString("utf8", at, end);
      const value = numberOf(text);
      if (value === undefined) throw new LineFault(`expected a number at index ${index}, found ${quote(text)}`);
      this.number[0] = value;
    }
    if (index > MAX_INDEX) throw new LineFault(`index ${index} is past the limit of ${MAX_INDEX}`);
    const slot = slotOf(this.extent, index);
    if (this.seenIn[slot] === line) throw new LineFault(`index ${index} is listed twice`);
    this.seenIn[slot] = line;
    this.entries.add(this.rows.targets.length, slot, this.number[0]);
    return end;
  }

  private scanNamedPair(bytes: Buffer, start: number): number {
    const end = wordEnd(bytes, start);
    const text = bytes.toString("utf8", start, end);
    const value = parseNumber(text.slice(text.indexOf(":") + 1)) ?? NaN;
    if (text.startsWith("qid:") && Number.isFinite(value)) {
      this.query = value;
      this.extent.hasQueries = true;
    } else if (text.startsWith("cost:") && value >= 0 && value < Infinity) {
      this.weight = value;
    } else {
      throw new LineFault(`expected INDEX:VALUE, found ${quote(text)}`);
    }
    return end;
  }
}
