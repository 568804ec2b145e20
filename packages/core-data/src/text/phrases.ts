import { isDate } from "./dates.ts";

const LONGEST_QUOTE = 60;

// JSON leaves these raw, but a terminal acts on them: C1 controls, line separators and changes of writing direction.
const UNSEEN = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** A user's text for a message: quoted, on one line, and cut if long. */
export function quote(text: string): string {
  const isLong = text.length > LONGEST_QUOTE;
  // The cut must not fall between the two halves of a character.
  const shown = isLong ? `${text.slice(0, LONGEST_QUOTE).replace(/[\ud800-\udbff]$/, "")}...` : text;
  return JSON.stringify(shown).replace(UNSEEN, (unseen) => `\\u${unseen.charCodeAt(0).toString(16).padStart(4, "0")}`);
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

/** `a, b and c`; past `most` items, `a, b and 7 more`. */
export function listOf(items: readonly string[], conjunction: "and" | "or" = "and", most = 8): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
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
