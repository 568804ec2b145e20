const LONGEST_QUOTE = 60;

/** A user's text for a message: quoted, on one line, and cut if long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text);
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
