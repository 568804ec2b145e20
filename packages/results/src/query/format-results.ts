import { MleeError } from "@mlee/core-data";
import { claimName } from "../compare/columns.ts";
import type { ResultCell } from "./columns.ts";
import type { ResultTable } from "./query.ts";

/** How a table of results is written. */
export interface TableStyle {
  /** A comma if absent. */
  readonly separator?: string;
  /** Whether the first line names the fields. */
  readonly header?: boolean;
  /** For a line without a value; `?` if absent. */
  readonly missing?: string;
  /** For a line that is not there; `missing` if absent. */
  readonly absent?: string;
  /** Whether text keeps only its letters, digits, `_`, `.` and `-`. */
  readonly strip?: boolean;
}

/** undefined for no value, which is also what stripping can leave. */
function textOf(cell: ResultCell, strip: boolean | undefined): string | undefined {
  if (!cell || cell.number !== undefined || !strip) return cell?.text;
  return cell.text.replace(/[^\p{L}\p{N}_.-]/gu, "") || undefined;
}

/** The apostrophe makes a spreadsheet show as text what it would otherwise run as a formula. */
function safeText(cell: ResultCell, strip: boolean | undefined): string | undefined {
  const text = textOf(cell, strip);
  return text !== undefined && cell?.number === undefined && /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
}

/** Delimited text, a line per row, quoted as in CSV so that every value stays one field. */
export function formatResultTable({ fields, rows }: ResultTable, style: TableStyle = {}): string {
  const { separator = ",", missing = "?", absent = missing } = style;
  if (separator === "" || /["\r\n]/.test(separator)) {
    throw new MleeError("usage", "the separator cannot be empty, or hold a double quote or a line break");
  }
  // A spreadsheet may split at its own separator, and so find a formula in the middle of a text.
  const needsQuotes = (text: string): boolean =>
    /["\r\n]|[,;\t]\s*[=+\-@]/.test(text) || [...separator].some((mark) => text.includes(mark));
  const fieldOf = (cell: ResultCell): string => {
    const text = safeText(cell, style.strip) ?? (cell === undefined ? absent : missing);
    return needsQuotes(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = style.header ? [fields.map((text) => ({ text })), ...rows] : rows;
  return lines.map((row) => `${row.map(fieldOf).join(separator)}\n`).join("");
}

/** An object per row, keyed by field, with numbers as numbers and null for no value. */
export function resultRecords(
  { fields, rows }: ResultTable,
  { strip }: Pick<TableStyle, "strip"> = {},
): Record<string, string | number | null>[] {
  const plain = (cell: ResultCell): string | number | null =>
    cell?.number !== undefined && Number.isFinite(cell.number) ? cell.number : (textOf(cell, strip) ?? null);
  return rows.map((row) => Object.fromEntries(fields.map((field, column) => [field, plain(row[column])])));
}

/** The lines of a C4.5 names file that describe the table's columns. They declare no class. */
export function formatResultNames({ fields, rows }: ResultTable, { strip }: Pick<TableStyle, "strip"> = {}): string {
  const taken = new Set<string>();
  const lines = fields.map((field, column) => {
    const name = claimName(field.replace(/[^\p{L}\p{N}]+/gu, "_").replace(/^_|_$/g, ""), taken, "_");
    const cells = rows.map((row) => row[column]);
    if (cells.every((cell) => !cell || cell.number !== undefined)) return `${name}: continuous.\n`;
    const values = [...new Set(cells.map((cell) => safeText(cell, strip)))].filter((text) => text !== undefined);
    return `${name}: ${values.map((text) => text.replace(/[\\,:|]|\.(?=\s|$)/g, "\\$&")).join(", ")}.\n`;
  });
  return lines.join("");
}
