import { DAY, dayStart, MONTHS, WEEKDAYS, weekStart } from "./calendar.ts";
import { patternParser } from "./parse.ts";
import { type Field, ISO_PATTERN, partsOf } from "./pattern.ts";

/** Spells epoch milliseconds. */
export type DatePrinter = (time: number) => string;

function midnightOf(date: Date): number {
  return Math.floor(date.getTime() / DAY) * DAY;
}

function weeksSince(first: number, date: Date): number {
  return (weekStart(midnightOf(date)) - weekStart(first)) / (7 * DAY) + 1;
}

function weekYear(date: Date): number {
  return new Date(weekStart(midnightOf(date)) + 6 * DAY).getUTCFullYear();
}

/** The value of each pattern letter that is printed as a number. */
const NUMBERS: Readonly<Record<string, (date: Date) => number>> = {
  y: (date) => Math.max(date.getUTCFullYear(), 1 - date.getUTCFullYear()),
  Y: weekYear,
  M: (date) => date.getUTCMonth() + 1,
  L: (date) => date.getUTCMonth() + 1,
  d: (date) => date.getUTCDate(),
  D: (date) => (midnightOf(date) - dayStart(date.getUTCFullYear(), 1, 1)) / DAY + 1,
  w: (date) => weeksSince(dayStart(weekYear(date), 1, 1), date),
  W: (date) => weeksSince(dayStart(date.getUTCFullYear(), date.getUTCMonth() + 1, 1), date),
  F: (date) => Math.ceil(date.getUTCDate() / 7),
  u: (date) => date.getUTCDay() || 7,
  H: (date) => date.getUTCHours(),
  k: (date) => date.getUTCHours() || 24,
  K: (date) => date.getUTCHours() % 12,
  h: (date) => date.getUTCHours() % 12 || 12,
  m: (date) => date.getUTCMinutes(),
  s: (date) => date.getUTCSeconds(),
  S: (date) => date.getUTCMilliseconds(),
};

function textOf({ letter, width }: Field, date: Date): string {
  const named = (name: string): string => (width > 3 ? name : name.slice(0, 3));
  if (letter === "G") return date.getUTCFullYear() > 0 ? "AD" : "BC";
  if (letter === "a") return date.getUTCHours() < 12 ? "AM" : "PM";
  if (letter === "E") return named(WEEKDAYS[date.getUTCDay()]);
  if (letter === "z") return "UTC";
  if (letter === "Z") return "+0000";
  if (letter === "X") return "Z";
  if ("ML".includes(letter) && width >= 3) return named(MONTHS[date.getUTCMonth()]);
  const value = NUMBERS[letter](date);
  return String("yY".includes(letter) && width === 2 ? value % 100 : value).padStart(width, "0");
}

/** Prints dates in UTC by a pattern of Java's SimpleDateFormat. */
export function datePrinter(pattern: string = ISO_PATTERN): DatePrinter {
  const parts = partsOf(pattern);
  return (time) => {
    const date = new Date(time);
    let text = "";
    for (const part of parts) text += typeof part === "string" ? part : textOf(part, date);
    return text;
  };
}

/** Whether printing by the pattern and parsing again gives back every one of the times. NaN is passed over. */
export function keepsAll(pattern: string, times: Float64Array): boolean {
  const print = datePrinter(pattern);
  const parse = patternParser(pattern);
  return times.every((time) => Number.isNaN(time) || parse(print(time)) === Math.trunc(time));
}

/** The preferred pattern if it loses nothing of the times, and else one that does not. */
export function losslessPattern(preferred: string | undefined, times: Float64Array): string {
  const candidates = [preferred ?? ISO_PATTERN, ISO_PATTERN, `${ISO_PATTERN}.SSS`];
  return candidates.find((pattern) => keepsAll(pattern, times)) ?? `${ISO_PATTERN}.SSS G`;
}
