import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { NoteListener } from "../../options.ts";
import type { GridChunks, GridRow } from "../inferred/grid.ts";
import type { LooseCell } from "../inferred/table.ts";
import type { XmlAttributes, XmlListener } from "./archive.ts";
import { isoDate, timeOfSerial } from "./dates.ts";
import { columnAt } from "./merges.ts";
import { SHEET_COLUMNS, SHEET_ROWS } from "./size.ts";
import { RichText } from "./text.ts";
import type { Sheet, Workbook } from "./workbook.ts";

const SUMMARY = /\b(?:AVERAGE|MEDIAN|MIN|MAX|COUNTA?|STDEV(?:\.[SP])?)\(([^(),]*:[^(),]*)\)/;
const SUM = /\b(?:SUM\(|SUBTOTAL\(\d+,|AGGREGATE\(\d+,\d+,)([^()]*)\)/;
const PLACE = /^\$?([A-Z]{1,3})\$?\d+$/;

/** Whether a formula applies such a function to cells of its own column, named by their places or as a column of a table. */
function coversColumn(call: RegExp, formula: string, column: number): boolean {
  const terms = call.exec(formula.slice(0, 8192))?.[1];
  if (terms === undefined) return false;
  if (formula.startsWith("SUBTOTAL") && /^\w*\[[^@#[]*\]$/.test(terms)) return true;
  return terms.split(/[:,+]/).every((place) => columnAt(PLACE.exec(place.trim())?.[1] ?? "") === column);
}

/** Turns a sheet's XML into rows. A row or cell that does not name its place follows the one before. */
class SheetListener implements XmlListener {
  readonly rows: GridRow[] = [];
  private readonly workbook: Workbook;
  private readonly note: NoteListener;
  private readonly content = new RichText();
  private readonly noted = new Set<string>();
  private cells: LooseCell[] = [];
  private line = 0;
  private column = -1;
  private cell: XmlAttributes = {};
  /** The cell's formula, if it has one. */
  private formula: { text: string; shared: string | undefined; isOpen: boolean } | undefined;
  /** What the shared formulas do with their column, by their numbers. */
  private readonly shared = new Map<string | undefined, "sums" | "summaries" | undefined>();
  /** In the row: how many cells add up their column, how many give its mean or the like, and how many are typed numbers. */
  private sums = 0;
  private summaries = 0;
  private numbers = 0;

  constructor(workbook: Workbook, note: NoteListener) {
    this.workbook = workbook;
    this.note = note;
  }

  open(name: string, attributes: XmlAttributes): void {
    this.content.open(name);
    if (name === "row") {
      const line = Number(attributes.r ?? this.line + 1);
      if (!(Number.isInteger(line) && line > this.line && line <= SHEET_ROWS)) {
        throw this.error(`expected the next row to be numbered at most ${SHEET_ROWS} and in order, found ${line}`);
      }
      this.line = line;
      this.column = -1;
      this.cells = [];
      this.sums = 0;
      this.summaries = 0;
      this.numbers = 0;
    } else if (name === "c") {
      this.column = attributes.r === undefined ? this.column + 1 : columnAt(attributes.r);
      if (this.column < 0 || this.column >= SHEET_COLUMNS) throw this.error("a cell lies outside the columns A to XFD");
      this.cell = attributes;
      this.formula = undefined;
    } else if (name === "f") this.formula = { text: "", shared: attributes.si, isOpen: true };
  }

  text(text: string): void {
    if (this.formula?.isOpen) this.formula.text += text;
    else this.content.add(text);
  }

  close(name: string): void {
    this.content.close(name);
    if (name === "row") {
      // One mean may fill a gap in a row of data.
      const isSummary =
        this.numbers === 0 && this.summaries > Number(this.cells.some((cell) => typeof cell === "number"));
      const isSum = isSummary || (this.sums > 0 && this.sums >= this.numbers);
      this.rows.push({ value: this.cells, line: this.line, index: this.line - 1, isSum });
    } else if (name === "f" && this.formula !== undefined) {
      const { text, shared } = this.formula;
      this.formula.isOpen = false;
      const covers = (call: RegExp): boolean => coversColumn(call, text, this.column);
      const kind =
        text === "" ? this.shared.get(shared) : covers(SUM) ? "sums" : covers(SUMMARY) ? "summaries" : undefined;
      if (shared !== undefined) this.shared.set(shared, kind);
      if (kind !== undefined) this[kind]++;
    } else if (name === "c") {
      const value = this.valueOf(this.content.take());
      if (value !== null) this.cells[this.column] = value;
      if (typeof value === "number" && this.formula === undefined) this.numbers++;
    }
  }

  private valueOf(text: string): LooseCell {
    const { t: type = "n", s: style = "0" } = this.cell;
    const { sharedTexts, isDateStyle, counts1904 } = this.workbook;
    if (text === "") {
      const isUncomputed = this.formula !== undefined && type !== "str";
      return isUncomputed ? this.missing("formulas with no saved result", "; open and save the workbook") : null;
    }
    if (type === "e") return this.missing("errors", `, which holds ${text}`);
    if (type === "b") return text === "1" || text === "true" ? "TRUE" : "FALSE";
    if (type !== "n" && type !== "s") return text;
    const number = Number(text);
    const value = type === "s" ? sharedTexts[number] : number;
    if (value === undefined || Number.isNaN(value))
      throw this.error(`${this.place()} has the bad value ${quote(text)}`);
    return type === "n" && isDateStyle[Number(style)] ? (isoDate(timeOfSerial(number, counts1904)) ?? number) : value;
  }

  private missing(what: string, detail: string): null {
    if (!this.noted.has(what)) this.note(`${what} are read as missing, the first in ${this.place()}${detail}`);
    this.noted.add(what);
    return null;
  }

  private place(): string {
    return this.cell.r ?? `column ${this.column + 1} of row ${this.line}`;
  }

  private error(problem: string): MleeError {
    return new MleeError("input", problem, { file: this.workbook.archive.file, line: this.line || undefined });
  }
}

export async function* sheetRows(workbook: Workbook, sheet: Sheet, note: NoteListener): GridChunks {
  const listener = new SheetListener(workbook, note);
  for await (const _ of workbook.archive.pieces(sheet.part, listener)) yield listener.rows.splice(0);
}
