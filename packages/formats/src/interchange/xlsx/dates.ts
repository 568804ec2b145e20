// A workbook holds a date as a count of days. Only the cell's number format says that it is one.

import { DAY } from "@mlee/cells";
import { formatDate } from "@mlee/core-data/text";

const DAY_ZERO = Date.UTC(1899, 11, 30);
const DAY_ZERO_1904 = Date.UTC(1904, 0, 1);
/** Excel takes 1900 for a leap year, so its counts before 1 March 1900 are one off. */
const FIRST_TRUE_DAY = 61;
const BUILT_IN_DATES = new Set([14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58]);

/** Times of day and durations are no dates. */
export function isDateFormat(id: number, code: string | undefined): boolean {
  if (code === undefined) return BUILT_IN_DATES.has(id);
  return /[dy]|mmm/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));
}

/** ISO 8601, as short as it can be; undefined beyond the range of dates. */
export function isoDate(time: number): string | undefined {
  return Number.isNaN(new Date(time).getTime()) ? undefined : formatDate(time);
}

export function timeOfSerial(days: number, counts1904: boolean): number {
  if (counts1904) return DAY_ZERO_1904 + Math.round(days * DAY);
  return DAY_ZERO + Math.round((days > 0 && days < FIRST_TRUE_DAY - 1 ? days + 1 : days) * DAY);
}

/** Undefined for a time that spreadsheet programs would not all show as the same date. */
export function serialOfTime(time: number): number | undefined {
  const days = (time - DAY_ZERO) / DAY;
  return days >= FIRST_TRUE_DAY && time < Date.UTC(10_000, 0, 1) ? days : undefined;
}
