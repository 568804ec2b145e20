// The top-level columns of another tool's file, with what Arrow and pandas say of them in its metadata.
import { quote } from "@mlee/core-data/text";
import type { DataType } from "@uwdata/flechette";
import type { NoteListener } from "../../options.ts";
import { type Json, parseJson } from "../json/parser.ts";
import { asList, asObject } from "../json/shapes.ts";
import type { ParquetFile } from "./file.ts";
import { type Decoder, decoderOf, type Kind, kindOf, leavesOf } from "./values.ts";

export interface Field {
  readonly name: string;
  /** Unset for records and lists. */
  readonly kind?: Kind;
  /** Whether the kind holds for every value, so that none need be looked at. */
  readonly isPlain: boolean;
  /** The labels of an ordered categorical, in their order. */
  readonly order?: readonly string[];
  readonly decode: Decoder;
  /** For a column that is not stored: its value in a row. */
  readonly valueAt?: (row: number) => number;
}

/** Parquet's own types say neither that a number is a duration nor that labels are ordered. */
async function arrowHints(file: ParquetFile): Promise<{ durations: Map<string, number>; ordered: Set<string> }> {
  const hints = { durations: new Map<string, number>(), ordered: new Set<string>() };
  const message = file.metadata("ARROW:schema");
  if (message === undefined) return hints;
  const { tableFromIPC, Type } = await import("@uwdata/flechette");
  const leafTypes = (type: DataType): DataType[] =>
    "children" in type ? type.children.flatMap((child) => leafTypes(child.type)) : [type];
  const { fields } = file.attempt(() => tableFromIPC(new Uint8Array(Buffer.from(message, "base64"))).schema);
  const types = new Map(fields.map(({ name, type }) => [name, leafTypes(type)]));
  for (const column of file.columns) {
    for (const [at, { path, element }] of leavesOf(column).entries()) {
      const type = types.get(column.element.name)?.[at];
      if (type?.typeId === Type.Duration && element.type === "INT64")
        hints.durations.set(path.join("."), [1, 1e3, 1e6, 1e9][type.unit]);
      if (type?.typeId === Type.Dictionary && type.ordered && kindOf(element) === "text")
        hints.ordered.add(path.join("."));
    }
  }
  return hints;
}

function pandasList(file: ParquetFile, key: string): Json[] {
  return file.attempt(() =>
    asList(asObject(parseJson(file.metadata("pandas") ?? "{}"), "pandas' metadata").get(key) ?? [], key),
  );
}

/** Of an evenly spaced index, pandas saves only the name, the ends and the step. */
function rangeIndex(file: ParquetFile, note: NoteListener): Field[] {
  const [range] = pandasList(file, "index_columns");
  if (!(range instanceof Map)) return [];
  const name = range.get("name");
  if (typeof name !== "string" || file.columns.some(({ element }) => element.name === name)) return [];
  const [start, stop, step] = ["start", "stop", "step"].map((key) => Number(range.get(key)));
  if (Math.ceil((stop - start) / step) === file.rowCount)
    return [{ name, kind: "number", isPlain: true, decode: Number, valueAt: (row) => start + row * step }];
  note(`pandas did not save the index ${quote(name)} with the parts; call reset_index() before saving`);
  return [];
}

export async function fieldsOf(file: ParquetFile, note: NoteListener): Promise<Field[]> {
  const { durations, ordered } = await arrowHints(file);
  const fields = rangeIndex(file, note);
  for (const column of file.columns) {
    const { name, type, precision, repetition_type } = column.element;
    const kind = type === undefined || repetition_type === "REPEATED" ? undefined : kindOf(column.element);
    const mayBeLong = kind === "number" && (precision ? precision > 15 : type === "INT64" && !file.isSafe(name));
    const isPlain = kind !== undefined && !mayBeLong;
    const order = ordered.has(name) ? await file.dictionary(name) : undefined;
    fields.push({ name, kind, isPlain, order, decode: decoderOf(column, durations) });
  }
  return fields;
}

/**
 * The names as the user of pandas saw them: the index, which is stored last, and then the columns, including those that
 * became folders.
 */
export function pandasOrder(file: ParquetFile): unknown[] {
  const columns = pandasList(file, "columns").map((column) => column instanceof Map && column.get("field_name"));
  const index = pandasList(file, "index_columns").flatMap((level): unknown[] =>
    level instanceof Map ? [level.get("name")].filter((name) => !columns.includes(name)) : [level],
  );
  return [...new Set([...index, ...columns])];
}
