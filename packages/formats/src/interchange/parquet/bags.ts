// A relational cell is stored as JSON: {"rows": [[...]], "weights": [...]}, with the weights only if some is not 1.
import type { Dataset } from "@mlee/core-data";
import type { RawCell, RawRow } from "../declared/rows.ts";
import { jsonRows } from "../json/cells.ts";
import { type Json, jsonNumber } from "../json/parser.ts";
import { asList, asObject, asText } from "../json/shapes.ts";

export function bagJson(bag: Dataset): string {
  return `{"rows":${jsonRows(bag, jsonNumber, bagJson)}${bag.weights === undefined ? "" : `,"weights":[${bag.weights.join()}]`}}`;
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
