// JSON that declares no types, in the layouts that programs commonly write.

import { MleeError } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import type { Input, ReadContext, TableReader } from "../../format.ts";
import { deferred } from "../deferred.ts";
import { inferredReader, type LooseCell, type LooseChunks, type LooseTable } from "../inferred/table.ts";
import { type Json, type JsonObject, jsonText } from "./parser.ts";
import { readPlainJson } from "./plain.ts";
import { type JsonRows, listTable, looseCell, recordTable } from "./records.ts";
import { isRow, type JsonChunks, memberElements, type Outline, outlineOf, topValues } from "./stream.ts";
import { readWekaJson } from "./weka.ts";

/** The members that APIs most often put their rows in. */
const ROW_MEMBERS = ["data", "rows", "records", "results", "items"];

function rowTable(rows: JsonRows, isLists: boolean, input: Input, context: ReadContext, names?: string[]): LooseTable {
  return isLists ? listTable(rows, input.name, context, names) : recordTable(rows, input.name, context);
}

/** `{"age": [31, 45]}`, or `{"age": {"0": 31, "1": 45}}` as pandas writes by default. */
function columnTable(members: JsonObject, file: string): LooseTable {
  const lengths = new Set([...members.values()].filter(Array.isArray).map((cells) => cells.length));
  if (lengths.size > 1) {
    throw new MleeError("input", `expected lists of one length, found ${listOf([...lengths].map(String))}`, { file });
  }
  const byKey = new Map<unknown, { value: LooseCell[]; positions: number[]; line: number }>();
  for (const [position, cells] of [...members.values()].entries()) {
    for (const [key, cell] of (cells as Json[] | JsonObject).entries()) {
      const row = byKey.get(key) ?? { value: [], positions: [], line: byKey.size + 1 };
      byKey.set(key, row);
      row.value.push(looseCell(cell));
      row.positions.push(position);
    }
  }
  async function* rows(): LooseChunks {
    yield [...byKey.values()];
  }
  return { rows, header: () => [...members.keys()] };
}

/** Whether the members are columns, not rows by their id. Row numbers tell, and else the mixing of types. */
function holdsColumns(members: JsonObject): boolean {
  const [first] = members.values();
  if (!(first instanceof Map)) return true;
  const isNumbered = (object: JsonObject): boolean => [...object.keys()].every((key) => /^\d+$/.test(key));
  if (isNumbered(first) || isNumbered(members)) return isNumbered(first);
  return new Set([...first.values()].filter((cell) => cell !== null).map((cell) => typeof cell)).size === 1;
}

function wrappedTable({ members, firstRows }: Outline, input: Input, context: ReadContext): LooseTable {
  const lists = [...firstRows.keys()];
  const name = lists.length === 1 ? lists[0] : ROW_MEMBERS.find((usual) => firstRows.has(usual));
  if (name === undefined) {
    const problem = `${listOf(lists.map(quote))} could each be the table; save one of them as a file of its own`;
    throw new MleeError("input", problem, { file: input.name });
  }
  if (members.size > 1) context.note(`the rows are taken from the member ${quote(name)}`);
  const columns = members.get("columns");
  const isNamed = Array.isArray(columns) && !firstRows.has("columns");
  const names = isNamed ? columns.map((label) => (typeof label === "string" ? label : jsonText(label))) : undefined;
  const rows: JsonRows = (pass) => memberElements(input, name, pass);
  return rowTable(rows, Array.isArray(firstRows.get(name)), input, context, names);
}

async function objectReader(input: Input, context: ReadContext): Promise<TableReader> {
  const outline = await outlineOf(input);
  const { members, firstRows, isSequence } = outline;
  const inferred = (table: LooseTable): TableReader => inferredReader(table, input, context);
  if (isSequence) return readJsonLines(input, context);
  // These two are usually known by how they start, but a program may have reordered their members.
  if (members.get("header") instanceof Map && members.has("data")) {
    if ((members.get("header") as JsonObject).has("attributes")) return readWekaJson(input, context);
  }
  if (firstRows.get("attributes") instanceof Map && members.has("rows")) return readPlainJson(input, context);
  if (firstRows.size > 0) return inferred(wrappedTable(outline, input, context));
  const values = [...members.values()];
  if (values.length === 0 || !values.every(isRow)) return readJsonLines(input, context);
  if (holdsColumns(members)) return inferred(columnTable(members, input.name));
  context.note("each member is taken for a row, and its name is left out");
  async function* records(): JsonChunks {
    yield values.map((value, row) => ({ value, line: row + 1 }));
  }
  return inferred(recordTable(records, input.name, context));
}

export function readJsonLines(input: Input, context: ReadContext): TableReader {
  const rows: JsonRows = (pass) => topValues(input, "sequence", pass);
  return inferredReader(rowTable(rows, /^\s*\[/.test(input.head.text), input, context), input, context);
}

export function readJson(input: Input, context: ReadContext): TableReader {
  const { text } = input.head;
  if (/^\s*\{/.test(text)) return deferred(() => objectReader(input, context));
  const rows: JsonRows = (pass) => topValues(input, "elements", pass);
  return inferredReader(rowTable(rows, /^\s*\[\s*\[/.test(text), input, context), input, context);
}
