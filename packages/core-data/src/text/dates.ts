/** Epoch milliseconds in ISO 8601, UTC, without the parts that are zero: `2001-04-03`, `2001-04-03T12:12:12`. */
export function formatDate(milliseconds: number): string {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) return Number.isNaN(milliseconds) ? "?" : String(milliseconds);
  return date.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, "");
}
