import { datePrinter } from "@mlee/cells";
import { type Attribute, type Dataset, isSparse, type RelationalAttribute, sparseRowsOf } from "@mlee/core-data";
import { type CellText, cellTexts, joinCells, lineChunks, numberText } from "../output/cell-texts.ts";
import { refuseFinerDates, withLosslessDates } from "../output/date-patterns.ts";
import { delimitedChunks } from "../output/delimited.ts";
import { holdsItems } from "../scan/rows.ts";
import { arffWord } from "./tokens.ts";

function typeText(attribute: Attribute): string {
  if (attribute.type === "nominal") return `{${attribute.values.map(arffWord).join(",")}}`;
  if (attribute.type === "date" && attribute.format !== undefined) return `date ${arffWord(attribute.format)}`;
  if (attribute.type !== "numeric" || attribute.bounds === undefined) return attribute.type;
  const { lower = -Infinity, upper = Infinity, lowerOpen, upperOpen } = attribute.bounds;
  return `numeric ${lowerOpen ? "(" : "["}${lower},${upper}${upperOpen ? ")" : "]"}`;
}

function declarations(attributes: readonly Attribute[], indent: string): string {
  const lines = attributes.map((attribute) => {
    const name = arffWord(attribute.name);
    const weight = (attribute.weight ?? 1) === 1 ? "" : ` {${attribute.weight}}`;
    const line = `${indent}@attribute ${name} ${typeText(attribute)}${weight}\n`;
    if (attribute.type !== "relational") return line;
    return `${line}${declarations(attribute.attributes, `${indent}  `)}${indent}@end ${name}\n`;
  });
  return lines.join("");
}

/** A nested table as the text that ARFF puts in quotes. */
export function bagText(bag: Dataset, attribute: RelationalAttribute): string {
  const cells = denseCells(bag, attribute.attributes);
  return Array.from({ length: bag.rowCount }, (_, row) => joinCells(cells, row, ",")).join("\n");
}

/** Spells a number, a time or a code. */
function valuePrinter(attribute: Attribute): (value: number) => string {
  if (attribute.type === "nominal") return (code) => arffWord(attribute.values[code]);
  if (attribute.type !== "date") return numberText;
  const print = datePrinter(attribute.format);
  return (time) => arffWord(print(time));
}

function wordsOf(data: Dataset, attribute: Attribute, column: number): CellText {
  // The header's attribute has the date patterns, which that of the data may lack.
  const bag = (nested: Dataset): string => arffWord(bagText(nested, attribute as RelationalAttribute));
  return cellTexts(data, column, { missing: "?", quantity: valuePrinter(attribute), text: arffWord, bag });
}

function weightText({ weights }: Dataset, row: number): string {
  return weights === undefined || weights[row] === 1 ? "" : `,{${weights[row]}}`;
}

/** A row's weight goes with its last cell. */
function denseCells(data: Dataset, attributes: readonly Attribute[]): CellText[] {
  const cells = attributes.map((attribute, column) => wordsOf(data, attribute, column));
  if (data.weights === undefined) return cells;
  const last = cells.pop();
  return [...cells, (row) => (last?.(row) ?? "") + weightText(data, row)];
}

function sparseLines(data: Dataset, attributes: readonly Attribute[]): CellText {
  const valued = [...attributes.keys()].filter((column) => !holdsItems(attributes[column]));
  const printers = valued.map((column) => valuePrinter(attributes[column]));
  const { starts, indices, values } = sparseRowsOf(data, valued);
  // Texts have no zero, so every row lists them.
  const items = attributes.flatMap((attribute, column) =>
    holdsItems(attribute) ? [{ column, textOf: wordsOf(data, attribute, column) }] : [],
  );
  return (row) => {
    const entries = items.map(({ column, textOf }) => ({ column, text: textOf(row) }));
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const text = Number.isNaN(values[at]) ? "?" : printers[indices[at]](values[at]);
      entries.push({ column: valued[indices[at]], text });
    }
    if (items.length > 0) entries.sort((a, b) => a.column - b.column);
    return `{${entries.map(({ column, text }) => `${column} ${text}`).join(",")}}${weightText(data, row)}`;
  };
}

export async function* writeArff(batches: AsyncIterable<Dataset>): AsyncIterable<string | Uint8Array> {
  let attributes: Attribute[] | undefined;
  for await (const data of batches) {
    if (attributes === undefined) {
      attributes = withLosslessDates(data.attributes, [data]);
      yield `@relation ${arffWord(data.relation)}\n\n${declarations(attributes, "")}\n@data\n`;
    } else {
      refuseFinerDates(attributes, data);
    }
    if (isSparse(data)) yield* lineChunks(data.rowCount, sparseLines(data, attributes));
    else yield* delimitedChunks(data.rowCount, denseCells(data, attributes), ",");
  }
}
