// A relational cell is stored as JSON: {"rows": [[...]], "weights": [...]}, with the weights only if some is not 1.
import { bagsOf, type Dataset } from "@mlee/core-data";
import { joinCells } from "../../output/cell-texts.ts";
import type { RawCell, RawRow } from "../declared/rows.ts";
import { jsonCells } from "../json/cells.ts";
import { type Json, jsonNumber } from "../json/parser.ts";
import { asList, asObject, asText } from "../json/shapes.ts";

export function bagJson(bag: Dataset): string {
  const cells = jsonCells(bag, jsonNumber).map((cellText, column) => {
    if (bag.attributes[column].type !== "relational") return cellText;
    const inner = bagsOf(bag, column);
    return (row: number) => (inner[row] === null ? "null" : bagJson(inner[row]));
  });
  const rows = Array.from({ length: bag.rowCount }, (_, row) => `[${joinCells(cells, row, ",")}]`);
  return `{"rows":[${rows.join()}]${bag.weights === undefined ? "" : `,"weights":[${bag.weights.join()}]`}}`;
}

function rawCell(cell: Json): RawCell {
  if (cell instanceof Map) return bagRows(cell);
  return cell === null || typeof cell === "number" ? cell : asText(cell, "each nested cell");
}

export function bagRows(json: Json): RawRow[] {
  const bag = asObject(json, "a nested table");
  const weights = asList(bag.get("weights") ?? [], "its weights");
  return asList(bag.get("rows"), "its rows").map((row, index) => ({
    cells: asList(row, "each nested row").map(rawCell),
    weight: Number(weights[index] ?? 1),
  }));
}
