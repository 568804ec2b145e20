import { Readable } from "node:stream";
import { DAY } from "@mlee/cells";
import { type Attribute, type Dataset, MleeError, numbersOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import yazl from "yazl";
import { type CellText, cellTexts, lineChunks } from "../../output/cell-texts.ts";
import { jsonRows } from "../json/cells.ts";
import { isoText } from "../json/write.ts";
import { isoDate, serialOfTime } from "./dates.ts";
import { DECLARATION, FIXED_PARTS, MAIN_NAMESPACE, SHEET_PART, STYLES, WORKBOOK_PART, workbookXml } from "./parts.ts";
import { CELL_CHARACTERS, SHEET_COLUMNS, SHEET_ROWS } from "./size.ts";
import { escapedText } from "./text.ts";

const [MIN_WIDTH, DATE_WIDTH, MAX_WIDTH] = [10, 24, 40];
const FROZEN_HEADER = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
/** A fixed time, so that the same table gives the same bytes. */
const ENTRY = { mtime: new Date(2000, 0, 1), forceDosTimestamp: true };

// A cell is spelt here from after its place, `<c r="A1"`, and as "" if it is missing.

function textCell(text: string, attribute: string): string {
  if (text.length > CELL_CHARACTERS) {
    const problem = `a cell holds at most ${CELL_CHARACTERS} characters, but a text of ${quote(attribute)} has ${text.length}`;
    throw new MleeError("unsupported", `${problem}; save this table as CSV or Parquet`);
  }
  return ` s="${STYLES.text}" t="inlineStr"><is><t xml:space="preserve">${escapedText(text)}</t></is></c>`;
}

function dateStyle(times: Float64Array): number {
  const areWhole = (unit: number): boolean => times.every((time) => Number.isNaN(time) || time % unit === 0);
  if (areWhole(DAY)) return STYLES.day;
  return areWhole(1000) ? STYLES.second : STYLES.millisecond;
}

/** Infinite numbers and dates that a workbook lacks are written as text. */
function cellsOf(data: Dataset, column: number): CellText {
  const { name, type } = data.attributes[column];
  const asText = (text: string): string => textCell(text, name);
  const style = type === "date" ? dateStyle(numbersOf(data, column)) : undefined;
  const asNumber = (value: number): string => (Number.isFinite(value) ? `><v>${value}</v></c>` : asText(`${value}`));
  const asDate = (time: number): string => {
    const serial = serialOfTime(time);
    return serial === undefined ? asText(isoDate(time) ?? "") : ` s="${style}"><v>${serial}</v></c>`;
  };
  const bag = (nested: Dataset): string => asText(jsonRows(nested, isoText));
  return cellTexts(data, column, { missing: "", quantity: type === "date" ? asDate : asNumber, text: asText, bag });
}

/** A, B, ..., Z, AA, AB for 0, 1, ... */
function lettersOf(column: number): string {
  return (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

function rowXml(cells: readonly string[], letters: readonly string[], line: number): string {
  const placed = cells.map((cell, column) => cell && `<c r="${letters[column]}${line}"${cell}`);
  return `<row r="${line}">${placed.join("")}</row>`;
}

function sheetStart(attributes: readonly Attribute[]): string {
  // A date in too narrow a column shows as ####.
  const columns = attributes.map(({ name, type }, column) => {
    const width = Math.min(MAX_WIDTH, Math.max(name.length + 2, type === "date" ? DATE_WIDTH : MIN_WIDTH));
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`;
  });
  const view = `<sheetViews><sheetView workbookViewId="0">${FROZEN_HEADER}</sheetView></sheetViews>`;
  return `${DECLARATION}<worksheet xmlns="${MAIN_NAMESPACE}">${view}<cols>${columns.join("")}</cols><sheetData>`;
}

async function* sheetXml(batches: AsyncIterable<Dataset>, onEnd: (relation: string) => void): AsyncIterable<string> {
  let line = 0;
  let relation = "";
  for await (const data of batches) {
    const { attributes, rowCount } = data;
    if (attributes.length > SHEET_COLUMNS || Math.max(line, 1) + rowCount > SHEET_ROWS) {
      const problem = `a sheet holds at most ${SHEET_ROWS - 1} rows of ${SHEET_COLUMNS} columns`;
      throw new MleeError("unsupported", `${problem}; save this table as CSV or Parquet`);
    }
    const letters = attributes.map((_, column) => lettersOf(column));
    if (line === 0) {
      const names = attributes.map(({ name }) => textCell(name, name));
      yield sheetStart(attributes) + rowXml(names, letters, ++line);
    }
    const columns = attributes.map((_, column) => cellsOf(data, column));
    const cellsAt = (row: number): string[] => columns.map((cellOf) => cellOf(row));
    yield* lineChunks(rowCount, (row) => rowXml(cellsAt(row), letters, line + row + 1));
    line += rowCount;
    relation = data.relation;
  }
  yield "</sheetData></worksheet>";
  onEnd(relation);
}

export async function* writeXlsx(batches: AsyncIterable<Dataset>): AsyncIterable<Uint8Array> {
  const zip = new yazl.ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error): Readable => output.destroy(error);
  const add = (part: string, xml: string): void => zip.addBuffer(Buffer.from(DECLARATION + xml), part, ENTRY);
  function finish(relation: string): void {
    add(WORKBOOK_PART, workbookXml(relation));
    zip.end();
  }
  zip.on("error", fail);
  for (const [part, xml] of FIXED_PARTS) add(part, xml);
  const sheet = Readable.from(sheetXml(batches, finish), { objectMode: false }).on("error", fail);
  zip.addReadStream(sheet, SHEET_PART, ENTRY);
  try {
    yield* output;
  } finally {
    sheet.destroy();
  }
}
