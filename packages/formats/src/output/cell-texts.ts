import {
  bagsOf,
  cellOf,
  codesOf,
  type Dataset,
  isQuantity,
  labelsOf,
  MISSING_CODE,
  numbersOf,
  presentCellsOf,
  type RelationalAttribute,
  textsOf,
} from "@mlee/core-data";

const CHUNK_CHARACTERS = 1 << 16;

/** Gives the text of one column's cell in a row. */
export type CellText = ((row: number) => string) & {
  /** The column, if the texts of its numbers are those of `numberText`. */
  readonly numbers?: Float64Array;
};

/** The shortest text that reads back as the same number. */
export function numberText(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** Such columns are read cell by cell, since all of them in full may be far larger than the table. */
function listsFewRows({ columns }: Dataset, column: number): boolean {
  return columns[column].kind === "sparse" || presentCellsOf(columns[column]) !== undefined;
}

function lookedUp<Value>(data: Dataset, column: number, missing: string, print: (value: Value) => string): CellText {
  return (row) => {
    const cell = cellOf(data, row, column);
    return cell === null ? missing : print(cell as Value);
  };
}

/** For a numeric or date column, or the codes of a nominal one. */
export function quantityTexts(data: Dataset, column: number, missing: string, print = numberText): CellText {
  if (isQuantity(data.attributes[column]) && listsFewRows(data, column)) return lookedUp(data, column, missing, print);
  const values = numbersOf(data, column);
  const textOf = (row: number): string => (Number.isNaN(values[row]) ? missing : print(values[row]));
  return Object.assign(textOf, { numbers: print === numberText ? values : undefined });
}

/** For a nominal or string column. Each label is spelt only once. */
function labelTexts(data: Dataset, column: number, missing: string, spell: (text: string) => string): CellText {
  if (listsFewRows(data, column)) return lookedUp(data, column, missing, spell);
  if (data.attributes[column].type === "string") {
    const texts = textsOf(data, column);
    return (row) => (texts[row] === null ? missing : spell(texts[row]));
  }
  const labels = labelsOf(data.attributes[column]);
  const codes = codesOf(data, column);
  const spelt = new Array<string | undefined>(labels.length);
  return (row) => {
    const code = codes[row];
    if (code === MISSING_CODE) return missing;
    spelt[code] ??= spell(labels[code]);
    return spelt[code];
  };
}

/** How a format spells the cells of one column. */
export interface Spelling {
  readonly missing: string;
  /** Of numbers or dates. By default `numberText`. */
  readonly quantity?: (value: number) => string;
  readonly text: (text: string) => string;
  readonly bag?: (bag: Dataset, attribute: RelationalAttribute) => string;
}

export function cellTexts(data: Dataset, column: number, { missing, quantity, text, bag }: Spelling): CellText {
  const attribute = data.attributes[column];
  if (isQuantity(attribute)) return quantityTexts(data, column, missing, quantity);
  if (attribute.type !== "relational" || bag === undefined) return labelTexts(data, column, missing, text);
  const bags = bagsOf(data, column);
  return (row) => (bags[row] === null ? missing : bag(bags[row], attribute));
}

export function joinCells(cells: readonly CellText[], row: number, separator: string): string {
  let line = cells.length === 0 ? "" : cells[0](row);
  for (let column = 1; column < cells.length; column++) line += separator + cells[column](row);
  return line;
}

/** A line per row, in pieces of a size that is quick to write. */
export function* lineChunks(rowCount: number, lineOf: (row: number) => string, end = "\n"): Iterable<string> {
  let chunk = "";
  for (let row = 0; row < rowCount; row++) {
    chunk += lineOf(row) + end;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}
