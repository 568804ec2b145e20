import { MleeError } from "@mlee/core-data";
import { didYouMean, listOf, quote } from "@mlee/core-data/text";
import { type CostMatrix, checkCostMatrix } from "./cost-matrix.ts";

interface TextRow {
  readonly cells: readonly string[];
  readonly line: number;
}

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

function splitCells(line: string, separator: string): string[] {
  const cell = new RegExp(`(?:^|${separator}) *(?:"((?:[^"]|"")*)"|([^${separator}]*))`, "g");
  // The space keeps an empty first cell from being skipped as a match of no length.
  const cells = [...` ${line}`.matchAll(cell)].map((match) => match[1]?.replaceAll('""', '"') ?? match[2].trim());
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

function rowsOf(text: string): TextRow[] {
  const lines = text
    .split(/\r\n?|\n/)
    .map((content, index) => ({ content: content.replace(/^\uFEFF/, ""), line: index + 1 }))
    .filter(({ content }) => !/^\s*([%#]|$)/.test(content));
  const isInline = lines.length === 1 || lines[0]?.content.trimStart().startsWith("[");
  const rows = lines.flatMap(({ content, line }) => {
    if (isInline) {
      return content.split(/[;[\]]/).map((row) => ({ cells: row.match(/[^\s,]+/g) ?? [], line }));
    }
    const separator = [";", "\t", ","].find((mark) => lines[0].content.includes(mark));
    const isWekaSize = /^\s*\d+\s+\d+\s*$/.test(lines[0].content);
    const bySpaces = separator === undefined || isWekaSize;
    return [{ cells: bySpaces ? content.trim().split(/\s+/) : splitCells(content, separator), line }];
  });
  return rows.filter(({ cells }) => cells.length > 0);
}

function numbersIn({ cells, line }: TextRow, file: string | undefined): number[] {
  return cells.map((cell) => {
    if (NUMBER.test(cell)) return Number(cell.replace(",", "."));
    const problem = `expected a number in the cost matrix, as in [0 1; 5 0], found ${quote(cell)}`;
    throw new MleeError("input", problem, { file, line });
  });
}

/** For each class, its position among `labels`. */
function positionsOf(classes: readonly string[], labels: readonly string[], side: string, file?: string): number[] {
  const fault = (problem: string): MleeError => new MleeError("input", `the cost matrix ${problem}`, { file });
  const stranger = labels.find((label) => !classes.includes(label));
  if (stranger !== undefined) {
    const hint = didYouMean(stranger, classes) || ` The classes are ${listOf(classes.map(quote))}.`;
    throw fault(`has a ${side} for ${quote(stranger)}, which is no class.${hint}`);
  }
  return classes.map((label) => {
    const position = labels.indexOf(label);
    if (position >= 0 && position === labels.lastIndexOf(label)) return position;
    throw fault(`must have exactly one ${side} for class ${quote(label)}`);
  });
}

/** Below a header of classes, each row starts with its class, or else the rows are in the header's order. */
function labelledMatrix([header, ...body]: readonly TextRow[], classes: readonly string[], file?: string): CostMatrix {
  const hasRowLabels = body[0].cells.length > classes.length;
  const columnLabels = header.cells.slice(hasRowLabels && header.cells.length > classes.length ? 1 : 0);
  const columns = positionsOf(classes, columnLabels, "column", file);
  const rowLabels = hasRowLabels ? body.map(({ cells }) => cells[0]) : columnLabels;
  const rows = positionsOf(classes, rowLabels, "row", file);
  const costs = body.map(({ cells, line }) => numbersIn({ cells: cells.slice(hasRowLabels ? 1 : 0), line }, file));
  checkCostMatrix(costs, classes.length, file);
  return rows.map((row) => columns.map((column) => costs[row][column]));
}

/** Whether the first row gives the size of the rest, as in Weka's cost files. */
function startsWithSize([{ cells }, ...body]: readonly TextRow[]): boolean {
  return cells.length === 2 && cells.every((cell) => cell === String(body.length));
}

/**
 * Reads `[0 1; 5 0]`, the text of one of Weka's cost files, or CSV. Rows are true classes and columns predicted ones,
 * in the order of `classes` unless a CSV header names them. `file` is for error messages.
 */
export function parseCostMatrix(text: string, classes: readonly string[], file?: string): CostMatrix {
  const all = rowsOf(text);
  const rows = all.length > 2 && startsWithSize(all) ? all.slice(1) : all;
  if (classes.length > 0 && rows.length > 1) {
    const { cells } = rows[0];
    const namesClasses = rows.length > classes.length && cells.every((cell) => classes.includes(cell));
    const hasWords = cells.filter((cell) => !NUMBER.test(cell)).length > (rows.length > classes.length ? 0 : 1);
    if (namesClasses || hasWords) return labelledMatrix(rows, classes, file);
  }
  const costs = rows.map((row) => numbersIn(row, file));
  checkCostMatrix(costs, classes.length, file);
  return costs;
}
