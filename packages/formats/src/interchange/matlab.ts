// A matrix of numbers as text, as Matlab's and Octave's `save -ascii` and `load` have it.

import { parseNumber } from "@mlee/cells";
import { type Dataset, MleeError } from "@mlee/core-data";
import { quote, tryParseJson } from "@mlee/core-data/text";
import type { Input, PassOptions, ReadContext, TableReader, WriteContext } from "../format.ts";
import { joinCells, lineChunks, numberText, quantityTexts } from "../output/cell-texts.ts";
import { Cursor } from "../scan/cursor.ts";
import { wrongCount } from "../scan/declared-cells.ts";
import { holdsItems } from "../scan/rows.ts";
import { inferredReader, type LooseChunks, type LooseRow } from "./inferred/table.ts";

/** The comment in which we keep the names, as a JSON list. */
const NAMES_COMMENT = "% columns: ";
const BINARY_ADVICE =
  'a binary MAT-file cannot be read; save the matrix with "save -ascii", or a table with writetable';

function namesIn(comment: string): string[] | undefined {
  const names = tryParseJson(comment.slice(NAMES_COMMENT.length));
  return Array.isArray(names) ? names.map(String) : undefined;
}

function wordsOf(line: string): string[] {
  const content = line.replace(/[%#].*/s, "").trim();
  if (content === "") return [];
  const cells = content.replace(/[,;]$/, "").trimEnd();
  return cells.split(/\s*[,;]\s*|\s+/);
}

/** Octave writes NA for a missing value. */
function numberIn(word: string): number | null | undefined {
  const value = word === "NA" ? NaN : parseNumber(word);
  return Number.isNaN(value) ? null : value;
}

export function readMatlab(input: Input, context: ReadContext): TableReader {
  if (/^MATLAB \d/.test(input.head.text)) throw new MleeError("input", BINARY_ADVICE, { file: input.name });
  let names: string[] | undefined;
  let width: number | undefined;

  function rowIn(text: string, line: number): LooseRow | undefined {
    if (width === undefined && text.startsWith(NAMES_COMMENT)) names = namesIn(text);
    const words = wordsOf(text);
    if (words.length === 0) return undefined;
    width ??= words.length;
    const value = words.map(numberIn);
    const stray = value.indexOf(undefined);
    if (stray >= 0) context.problems.report(input.name, line, `expected a number, found ${quote(words[stray])}`);
    else if (words.length !== width) context.problems.report(input.name, line, wrongCount(width, words.length).message);
    else return { value, line };
    return undefined;
  }
  async function* rows(pass: PassOptions): LooseChunks {
    const cursor = new Cursor(input, pass);
    try {
      while (await cursor.hasLine()) {
        const chunk: LooseRow[] = [];
        while (cursor.position < cursor.end) {
          const { line } = cursor;
          const row = rowIn(cursor.takeLine(), line);
          if (row !== undefined) chunk.push(row);
        }
        yield chunk;
      }
    } finally {
      await cursor.close();
    }
  }
  function header(): string[] {
    if (names !== undefined && names.length === (width ?? names.length)) return names;
    return Array.from({ length: width ?? 0 }, (_, column) => `att_${column + 1}`);
  }
  return inferredReader({ rows, header }, input, context);
}

function matlabNumber(value: number): string {
  return numberText(value).replace("Infinity", "Inf");
}

function headerText({ attributes }: Dataset, { note }: WriteContext): string {
  let header = `${NAMES_COMMENT}${JSON.stringify(attributes.map(({ name }) => name))}\n`;
  for (const attribute of attributes) {
    const name = quote(attribute.name);
    if (holdsItems(attribute)) {
      throw new MleeError(
        "unsupported",
        `a matrix cannot hold the ${attribute.type} attribute ${name}; remove it first`,
      );
    }
    if (attribute.type === "date") note(`the dates of ${name} are written as milliseconds since 1970`);
    if (attribute.type !== "nominal") continue;
    note(`the labels of ${name} are written as numbers from 0, and listed in a comment`);
    header += `% labels of ${name}, from 0: ${JSON.stringify(attribute.values)}\n`;
  }
  return header;
}

export async function* writeMatlab(batches: AsyncIterable<Dataset>, context: WriteContext): AsyncIterable<string> {
  let isFirst = true;
  for await (const data of batches) {
    if (isFirst) yield headerText(data, context);
    isFirst = false;
    const cells = data.attributes.map((_, column) => quantityTexts(data, column, "NaN", matlabNumber));
    yield* lineChunks(data.rowCount, (row) => joinCells(cells, row, " "));
  }
}
