import type { ValueKind } from "../dialects/dialect.ts";
import { parseTimestamp } from "../timestamp.ts";

/** A cell from what a driver gives: null if it is missing, undefined if the value is not of its column's kind. */
export type Converted = number | string | null | undefined;

const DECIMAL = /^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|Infinity)$/i;
/** What an import of a CSV file leaves in SQLite's numeric columns, and PostgreSQL's NaN. */
const NO_NUMBER = /^(?:|\?|NA|N\/A|NaN|null)$/i;
/** MySQL's zero dates and PostgreSQL's endless ones. */
const NO_DATE = /^(?:$|\d{4}-00-|\d{4}-\d\d-00|-?infinity$)/;
const TRUTH = new Map<unknown, string>([
  [0, "false"],
  [1, "true"],
  ["f", "false"],
  ["t", "true"],
]);

function toNumber(value: unknown): Converted {
  if (typeof value === "number") return value;
  if (typeof value !== "string") return undefined;
  if (DECIMAL.test(value)) return Number(value);
  return NO_NUMBER.test(value.trim()) ? null : undefined;
}

/** MySQL's BIT arrives as bytes. */
function toInteger(value: unknown): Converted {
  return value instanceof Uint8Array ? value.reduce((sum, byte) => sum * 256 + byte, 0) : toNumber(value);
}

/** 5.1, not 5.099999904632568: the shortest decimal that is the same 32-bit float. */
function toShortestSingle(value: unknown): Converted {
  if (typeof value !== "number") return undefined;
  for (let digits = 6; digits < 9; digits++) {
    const decimal = Number(value.toPrecision(digits));
    if (Math.fround(decimal) === value) return decimal;
  }
  return Number(value.toPrecision(9));
}

function toDate(value: unknown): Converted {
  if (typeof value !== "string") return undefined;
  if (NO_DATE.test(value)) return null;
  const time = parseTimestamp(value);
  return Number.isNaN(time) ? undefined : time;
}

export interface Conversion {
  convert(value: unknown): Converted;
  readonly expected: string;
}

export const CONVERSIONS: Record<Exclude<ValueKind, "binary">, Conversion> = {
  integer: { convert: toInteger, expected: "a number" },
  number: { convert: toNumber, expected: "a number" },
  single: { convert: toShortestSingle, expected: "a number" },
  date: { convert: toDate, expected: "a date such as 2024-01-31 12:00:00" },
  boolean: { convert: (value) => (value === "" ? null : TRUTH.get(value)), expected: "0 or 1" },
  text: { convert: (value) => (typeof value === "string" ? value : undefined), expected: "text" },
};
