import { fromFloat32 } from "@mlee/core-data/math";
import { significantDigits } from "@mlee/core-data/text";
import type { ValueKind } from "../dialects/dialect.ts";
import { parseTimestamp } from "../timestamp.ts";

/** Stands for a value of its column's kind that a number or a date cannot hold exactly. */
export const INEXACT = Symbol("inexact");

/** A cell from what a driver gives: null if it is missing, undefined if the value is not of its column's kind. */
export type Converted = number | string | null | undefined | typeof INEXACT;

const DECIMAL = /^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|Infinity)$/i;
/** Any decimal of so many characters comes back from a double. */
const EXACT_LENGTH = 15;
/** A long decimal below this is a measurement, such as an average, and is read as the nearest double, as in a file. */
const MIN_CODE = 1e9;
/** What an import of a CSV file leaves in SQLite's numeric columns, and PostgreSQL's NaN. */
const NO_NUMBER = /^(?:|\?|NA|N\/A|NaN|null)$/i;
/** MySQL's dates without a day or month, and PostgreSQL's endless ones. */
const NO_DAY = /^(?:\d{4}-00-|\d{4}-\d\d-00|-?infinity$)/;
export const TRUTH = new Map<unknown, string>([
  [0, "false"],
  [1, "true"],
  ["f", "false"],
  ["t", "true"],
]);

/** Whether two texts spell the same number, as 1.5 and 1.50 do. */
export function isSameDecimal(one: string, other: string): boolean {
  const areNumbers = DECIMAL.test(one) && DECIMAL.test(other);
  return areNumbers && Number(one) === Number(other) && significantDigits(one) === significantDigits(other);
}

function toNumber(value: unknown): Converted {
  if (typeof value === "number") return value;
  if (typeof value !== "string") return undefined;
  if (DECIMAL.test(value)) return Number(value);
  return NO_NUMBER.test(value.trim()) ? null : undefined;
}

/** Drivers give decimals, and integers beyond 2^53, as text. */
function toExactNumber(value: unknown): Converted {
  const number = toNumber(value);
  if (typeof number !== "number" || typeof value !== "string" || value.length <= EXACT_LENGTH) return number;
  if (Math.abs(number) < MIN_CODE) return number;
  if (!isSameDecimal(value, String(number))) return INEXACT;
  // 10^23 is printed with the same digits, but its double is another integer.
  const whole = /^-?\d+(?=(?:\.0*)?$)/.exec(value)?.[0];
  return whole === undefined || BigInt(whole) === BigInt(number) ? number : INEXACT;
}

function toDate(value: unknown): Converted {
  if (typeof value !== "string") return undefined;
  // A zero date is how MySQL writes a missing one.
  if (value === "" || value.startsWith("0000-00-00")) return null;
  if (NO_DAY.test(value)) return INEXACT;
  const time = parseTimestamp(value);
  return Number.isNaN(time) ? undefined : time;
}

/** Bytes are spelt as PostgreSQL spells them. */
export function toText(value: unknown): string {
  return value instanceof Uint8Array ? `\\x${Buffer.from(value).toString("hex")}` : String(value);
}

export interface Conversion {
  convert(value: unknown): Converted;
  readonly expected: string;
  /** Where `convert` can give `INEXACT`: what the column is then not, and how to make it so. */
  readonly inexact?: string;
}

export const CONVERSIONS: Record<ValueKind, Conversion> = {
  number: { convert: toNumber, expected: "a number" },
  decimal: {
    convert: toExactNumber,
    expected: "a number",
    inexact: "has more digits than a number can hold. To round it, CAST it to a double in a query",
  },
  single: { convert: (value) => (typeof value === "number" ? fromFloat32(value) : undefined), expected: "a number" },
  date: {
    convert: toDate,
    expected: "a date such as 2024-01-31 12:00:00",
    inexact: "names no day. To get dates, replace such values in a query",
  },
  boolean: { convert: (value) => (value === "" ? null : TRUTH.get(value)), expected: "0 or 1" },
  text: { convert: toText, expected: "text" },
};
