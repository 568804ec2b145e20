/** Epoch milliseconds in ISO 8601, UTC, without the parts that are zero: `2001-04-03`, `2001-04-03T12:12:12`. */
export function formatDate(milliseconds: number): string {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) return Number.isNaN(milliseconds) ? "?" : String(milliseconds);
  return date.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, "");
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;

/** The epoch milliseconds of an ISO 8601 date, which is in UTC unless it names a zone; NaN for any other text. */
export function parseIsoDate(text: string): number {
  const match = ISO_DATE.exec(text.trim());
  if (match === null) return NaN;
  const [, day, time = "00:00", zone = "Z"] = match;
  // Date.parse would take 30 February for a day in March.
  return formatDate(Date.parse(day)) === day ? Date.parse(`${day}T${time}${zone}`) : NaN;
}

/** True for a Date of any realm, which `instanceof` is not. */
export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === "[object Date]";
}
