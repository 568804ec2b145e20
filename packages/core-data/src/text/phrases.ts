import { isDate } from "./dates.ts";
import { onOneLine } from "./one-line.ts";

const MAX_QUOTE_LENGTH = 60;

/** A user's text for a message: quoted, on one line, and cut if long. */
export function quote(text: string): string {
  const isLong = text.length > MAX_QUOTE_LENGTH;
  // The cut must not fall between the two halves of a character.
  const shown = isLong ? `${text.slice(0, MAX_QUOTE_LENGTH).replace(/[\ud800-\udbff]$/, "")}...` : text;
  // JSON leaves C1 controls, line separators and changes of writing direction raw, and a terminal acts on them.
  return onOneLine(JSON.stringify(shown));
}

/** Whatever a caller gave, for the end of a message: `"a"`, `3`, `[1, "a"]`, `an object`. */
export function showValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `the BigInt ${value}`;
  if (typeof value === "function") return "a function";
  if (isDate(value)) return Number.isNaN(value.getTime()) ? "an invalid Date" : "a Date";
  if (!Array.isArray(value)) return typeof value === "object" && value !== null ? "an object" : String(value);
  const items = value.slice(0, 5).map((item) => (Array.isArray(item) ? "[...]" : showValue(item)));
  return `[${items.join(", ")}${value.length > items.length ? ", ..." : ""}]`;
}

/** `a, b and c`; past `max` items, `a, b and 7 more`. */
export function listOf(items: readonly string[], conjunction: "and" | "or" = "and", max = 8): string {
  const shown = items.length > max ? [...items.slice(0, max), `${items.length - max} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** `1 row`, `2 rows`. */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

/** A number for people to read: at most `decimals` places and no trailing zeros; `?` for NaN. A tiny value keeps 3 digits. */
export function formatNumber(value: number, decimals = 4): string {
  if (Number.isNaN(value)) return "?";
  const rounded = Number(value.toFixed(decimals));
  return String(rounded === 0 && Math.abs(value) > 1e-300 && decimals >= 4 ? Number(value.toPrecision(3)) : rounded);
}

/** With its first letter as a capital. */
export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
