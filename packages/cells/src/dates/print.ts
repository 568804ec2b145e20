import { DAY, dayStart, MONTHS, WEEKDAYS, weekStart } from "./calendar.ts";
import { patternParser } from "./parse.ts";
import { type Field, ISO_PATTERN, partsOf } from "./pattern.ts";

/** Spells epoch milliseconds. */
export type DatePrinter = (time: number) => string;

function weeksSince(first: number, midnight: number): number {
  return (weekStart(midnight) - weekStart(first)) / (7 * DAY) + 1;
}

function numberOf(letter: string, date: Date): number {
  const year = date.getUTCFullYear();
  const midnight = Math.floor(date.getTime() / DAY) * DAY;
  const weekYear = (): number => new Date(weekStart(midnight) + 6 * DAY).getUTCFullYear();
  switch (letter) {
    case "y":
      return year > 0 ? year : 1 - year;
    case "Y":
      return weekYear();
    case "M":
    case "L":
      return date.getUTCMonth() + 1;
    case "d":
      return date.getUTCDate();
    case "D":
      return (midnight - dayStart(year, 1, 1)) / DAY + 1;
    case "w":
      return weeksSince(dayStart(weekYear(), 1, 1), midnight);
    case "W":
      return weeksSince(dayStart(year, date.getUTCMonth() + 1, 1), midnight);
    case "F":
      return Math.ceil(date.getUTCDate() / 7);
    case "u":
      return date.getUTCDay() || 7;
    case "H":
      return date.getUTCHours();
    case "k":
      return date.getUTCHours() || 24;
    case "K":
      return date.getUTCHours() % 12;
    case "h":
      return date.getUTCHours() % 12 || 12;
    case "m":
      return date.getUTCMinutes();
    case "s":
      return date.getUTCSeconds();
    default:
      return date.getUTCMilliseconds();
  }
}

function textOf({ letter, width }: Field, date: Date): string {
  const named = (name: string): string => (width > 3 ? name : name.slice(0, 3));
  if (letter === "G") return date.getUTCFullYear() > 0 ? "AD" : "BC";
  if (letter === "a") return date.getUTCHours() < 12 ? "AM" : "PM";
  if (letter === "E") return named(WEEKDAYS[date.getUTCDay()]);
  if (letter === "z") return "UTC";
  if (letter === "Z") return "+0000";
  if (letter === "X") return "Z";
  if ("ML".includes(letter) && width >= 3) return named(MONTHS[date.getUTCMonth()]);
  const value = numberOf(letter, date);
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
