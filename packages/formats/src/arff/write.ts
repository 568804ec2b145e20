import { datePrinter } from "@mlee/cells";
import { type Attribute, type Dataset, isSparse, type RelationalAttribute } from "@mlee/core-data";
import { type CellText, cellTexts, joinCells, lineChunks } from "../output/cell-texts.ts";
import { refuseFinerDates, withLosslessDates } from "../output/date-patterns.ts";
import { rowSpeller, type SpeltCell } from "../output/spelt-rows.ts";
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
  const lineOf = denseLines(bag, attribute.attributes);
  return Array.from({ length: bag.rowCount }, (_, row) => lineOf(row)).join("\n");
}

function bagWord(bag: Dataset, attribute: Attribute): string {
  return arffWord(bagText(bag, attribute as RelationalAttribute));
}

function weightText({ weights }: Dataset, row: number): string {
  return weights === undefined || weights[row] === 1 ? "" : `,{${weights[row]}}`;
}

function denseLines(data: Dataset, attributes: readonly Attribute[]): CellText {
  const cells = attributes.map((attribute, column) => {
    const print = attribute.type === "date" ? datePrinter(attribute.format) : undefined;
    const quantity = print && ((time: number): string => arffWord(print(time)));
    return cellTexts(data, column, { missing: "?", quantity, text: arffWord, bag: (bag) => bagWord(bag, attribute) });
  });
  return (row) => joinCells(cells, row, ",") + weightText(data, row);
}

function sparseLines(data: Dataset, attributes: readonly Attribute[]): CellText {
  const spell = rowSpeller(data, attributes);
  const wordOf = (cell: SpeltCell, attribute: Attribute): string => {
    if (typeof cell === "string") return attribute.type === "numeric" ? cell : arffWord(cell);
    return cell === null ? "?" : bagWord(cell, attribute);
  };
  return (row) => {
    const { cells, columns = [] } = spell(row);
    const entries = columns.map((column, at) => `${column} ${wordOf(cells[at], attributes[column])}`);
    return `{${entries.join(",")}}${weightText(data, row)}`;
  };
}

export async function* writeArff(batches: AsyncIterable<Dataset>): AsyncIterable<string> {
  let attributes: Attribute[] | undefined;
  for await (const data of batches) {
    if (attributes === undefined) {
      attributes = withLosslessDates(data.attributes, [data]);
      yield `@relation ${arffWord(data.relation)}\n\n${declarations(attributes, "")}\n@data\n`;
    } else {
      refuseFinerDates(attributes, data);
    }
    yield* lineChunks(data.rowCount, isSparse(data) ? sparseLines(data, attributes) : denseLines(data, attributes));
  }
}
