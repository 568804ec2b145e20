// Telling a row of names from a row of data, by how it differs from the rows below it.
import { isMissingQuantity, isPlaceholder, isQuantityText } from "@mlee/cells";
import type { Row } from "./row-texts.ts";

/** A header is likely where all cells are words, and doubtful where it holds numbers. */
export type Verdict = "header" | "likely header" | "doubtful header" | "data";

const USUAL_NAME = /^(?:class|target|label|outcome|id|name)$/i;

const UNIT =
  /[/%°µ²³$€£]|^[[(].*[\])]$|^(?:[kcdmnu]?(?:[gmslvawjn]|pa|hz|mol|wh)|[cdfhkt]|hpa|m?bar|psi|rpm|pp[mbt]|db|deg|ft|in|lbs?|oz|min|sec|(?:year|yr|month|week|day|hour|point|count)s?|usd|eur|gbp)$/i;
const TYPE = /^(?:u?int|float|double|real|num|dbl|decimal|continuous|discrete|text|str|bool|date|categor|nominal)/i;

/** Whether a cell names a unit or a type. */
export function isUnit(cell: string): boolean {
  return !isVoid(cell) && (UNIT.test(cell) || TYPE.test(cell));
}

function isVoid(cell: string): boolean {
  return isMissingQuantity(cell) || isPlaceholder(cell);
}

export function valuesBelow(body: readonly Row[], column: number): string[] {
  return body.map((row) => row[column] ?? "").filter((cell) => !isVoid(cell));
}

export function areFewLabels(values: Row): boolean {
  return values.length >= 10 && new Set(values).size <= values.length / 5;
}

function areQuantities(values: Row): boolean {
  return values.filter(isQuantityText).length > values.length / 2;
}

/** Whether cells count up like the default names of a data frame, or like years. */
function countsUp(cells: Row): boolean {
  const first = Number(cells[0]);
  if (cells.length < (first >= 1900 ? 2 : 3)) return false;
  return Number.isInteger(first) && cells.every((cell, step) => cell === String(first + step));
}

/** Whether most of a row's numbers lie outside the range of their columns, as wavelengths that serve as names do. */
function isOutlying(row: Row, body: readonly Row[], columns: readonly number[]): boolean {
  const outside = columns.filter((column) => {
    const below = valuesBelow(body, column).map(Number.parseFloat);
    const value = Number.parseFloat(row[column]);
    return below.every((other) => other < value) || below.every((other) => other > value);
  });
  return outside.length > 0.75 * columns.length;
}

function judgeAgainst(row: Row, body: readonly Row[]): Verdict {
  const quantities: number[] = [];
  // How many cells are labels that come again below, and how many stand alone above a few repeated labels.
  let repeated = 0;
  let novel = 0;
  for (const [column, cell] of row.entries()) {
    if (cell === "" || cell === "?") continue;
    const below = valuesBelow(body, column);
    const holdsQuantities = areQuantities(below);
    if (isQuantityText(cell) && (holdsQuantities || below.length === 0)) quantities.push(column);
    else if (below.includes(cell)) repeated++;
    else if ((holdsQuantities && !isVoid(cell)) || USUAL_NAME.test(cell)) return "header";
    else if (areFewLabels(below)) novel++;
  }
  const sentences = row.filter((cell) => cell.split(" ").length > 4).length;
  if (quantities.length === 0)
    return repeated > novel && repeated + sentences > row.length / 2 ? "data" : "likely header";
  const countsUpIn = (cells: Row): boolean => countsUp(quantities.map((column) => cells[column] ?? ""));
  if (body.length > 0 && countsUpIn(row) && !countsUpIn(body[0])) return "doubtful header";
  const couldBeNames = novel > 0 && repeated === 0 && new Set(row).size === row.length;
  return couldBeNames && isOutlying(row, body, quantities) ? "doubtful header" : "data";
}

export function judgeRow(row: Row, body: readonly Row[]): Verdict {
  // In files that were pasted together, the header comes again below.
  const others = body.filter((other) => row.some((cell, column) => other[column] !== cell));
  return others.length < body.length && judgeAgainst(row, others) === "header" ? "header" : judgeAgainst(row, body);
}

/** Whether a row is the line that Markdown and SQL shells draw under a header. */
function isRule(row: Row): boolean {
  return row.every((cell) => /^(?::?-{3,}[-+]*:?)?$/.test(cell));
}

/** Whether a row has the tags of the Humanitarian Exchange Language, as `#affected+f`, and the rows below have none. */
function isTagRow(row: Row, body: readonly Row[]): boolean {
  const isTag = (cell: string): boolean => /^#[a-z]\w*(?: ?\+\w+)*$/.test(cell);
  return row.every((cell) => cell === "" || isTag(cell)) && row.filter(isTag).length > 1 && !body.flat().some(isTag);
}

/** Whether a row under a header has more names, questions or units: words above the numbers, and no label from below. */
export function isHeaderRow(cells: Row, body: readonly Row[]): boolean {
  if (isRule(cells) || isTagRow(cells, body) || cells.every((cell) => cell === "" || isImportId(cell))) return true;
  // A dash, or a 1 among units, marks a quantity without a unit.
  const areUnits = cells.every((cell) => /^[1-]?$/.test(cell) || isUnit(cell)) && cells.filter(isUnit).length > 1;
  const row = areUnits ? cells.map((cell) => (cell === "1" ? "-" : cell)) : cells;
  if (row.some(isQuantityText) || row.includes("?")) return false;
  const filled = [...row.keys()].filter((column) => row[column] === "-" || !isVoid(row[column]));
  const columns = filled.map((column) => valuesBelow(body, column));
  if (filled.some((column, at) => columns[at].includes(row[column]))) return false;
  const words = filled.filter((_, at) => areQuantities(columns[at])).map((column) => row[column]);
  const quantities = words.length;
  // A row that has its labels, and one word that is no unit for all its numbers, is a case that was not measured.
  const hasLabels = filled.length === row.length && quantities < row.length;
  if (hasLabels && quantities > 1 && new Set(words).size === 1 && !row.some(isUnit)) return false;
  const areLabels = columns.map(areFewLabels);
  // A table of labels alone has no numbers to go by, but a question stands out from its answers.
  if (filled.length > 1 && filled.every((column, at) => areLabels[at] && row[column].includes(" "))) return true;
  // One word among numbers may be a slip, unless the cells beside it are out of place too.
  return (
    quantities > 1 ||
    (quantities === 1 &&
      filled.length === row.length &&
      columns.some((below, at) => areLabels[at] && !areQuantities(below)))
  );
}

/** The last header row of a Qualtrics export has such cells. */
export function isImportId(cell: string): boolean {
  return /^\{["']ImportId["']:/.test(cell);
}
