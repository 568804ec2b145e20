import { literalPattern } from "@mlee/core-data/text";
import {
  DAY,
  dayStart,
  fullYear,
  MINUTE,
  MONTHS,
  WEEKDAYS,
  weekdayOf,
  weekStart,
  ZONE_SYNTAX,
  zoneOffset,
} from "./calendar.ts";
import { type Field, isNumeric, type Part, partsOf } from "./pattern.ts";

/** Epoch milliseconds, or NaN if the text is no such date. */
export type DateParser = (text: string) => number;

/** The value of each pattern letter that was met. */
type Fields = Partial<Record<string, number>>;

const RANGES: Readonly<Record<string, readonly [number, number]>> = {
  M: [1, 12],
  d: [1, 31],
  D: [1, 366],
  w: [1, 53],
  W: [1, 6],
  F: [1, 5],
  u: [1, 7],
  H: [0, 23],
  k: [1, 24],
  K: [0, 11],
  h: [1, 12],
  m: [0, 59],
  s: [0, 59],
  S: [0, 999],
};

function namesSyntax(names: readonly string[]): string {
  return [...names, ...names.map((name) => name.slice(0, 3))].join("|");
}

function syntaxOf(part: Part, next: Part | undefined): string {
  if (typeof part === "string") return literalPattern(part);
  // Only fields that touch, as in yyyyMMdd, have a fixed width.
  if (isNumeric(part)) return isNumeric(next) ? `(\\d{${part.width}})` : " *(\\d{1,9})(?!\\d)";
  if (part.letter === "G") return "(AD|BC)";
  if (part.letter === "a") return "(AM|PM)";
  if (part.letter === "E") return `(${namesSyntax(WEEKDAYS)})`;
  return "ML".includes(part.letter) ? `(Sept\\b|${namesSyntax(MONTHS)})` : `(${ZONE_SYNTAX})`;
}

function positionOf(names: readonly string[], text: string): number {
  const start = text.slice(0, 3).toLowerCase();
  return names.findIndex((name) => name.toLowerCase().startsWith(start));
}

/** The value of a few digits. `Number` is several times slower. */
function wholeNumber(digits: string): number {
  let value = 0;
  for (let at = 0; at < digits.length; at++) value = 10 * value + (digits.charCodeAt(at) - 0x30);
  return value;
}

function readerOf(field: Field): (text: string) => number {
  const { letter, width } = field;
  if ("yY".includes(letter) && width <= 2) return (text) => (text.length === 2 ? fullYear(Number(text)) : Number(text));
  // Java would refuse more than three digits; they can only be a finer fraction of a second.
  if (letter === "S") return (text) => wholeNumber(text.slice(0, 3));
  if (isNumeric(field)) return wholeNumber;
  if (letter === "G" || letter === "a") return (text) => (/^(BC|PM)$/i.test(text) ? 1 : 0);
  if (letter === "E") return (text) => positionOf(WEEKDAYS, text);
  return "ML".includes(letter) ? (text) => positionOf(MONTHS, text) + 1 : zoneOffset;
}

function midnightOf(fields: Fields): number {
  const written = fields.y ?? fields.Y ?? 1970;
  const year = fields.G === 1 ? 1 - written : written;
  const month = fields.M ?? 1;
  const weekday = fields.E ?? (fields.u === undefined ? undefined : fields.u % 7);
  if (fields.d !== undefined || fields.D !== undefined) {
    const midnight = fields.d === undefined ? dayStart(year, 1, fields.D ?? 1) : dayStart(year, month, fields.d);
    const end = fields.d === undefined ? dayStart(year + 1, 1, 1) : dayStart(year, month + 1, 1);
    return midnight < end && (weekday === undefined || weekday === weekdayOf(midnight)) ? midnight : NaN;
  }
  const first = dayStart(year, fields.w === undefined ? month : 1, 1);
  const week = fields.w ?? fields.W;
  if (week !== undefined) return weekStart(first) + (7 * (week - 1) + (weekday ?? 0)) * DAY;
  if (weekday === undefined) return first;
  return first + (((weekday - weekdayOf(first) + 7) % 7) + 7 * ((fields.F ?? 1) - 1)) * DAY;
}

function timeOf(fields: Fields): number {
  const halfDayHour = ((fields.h ?? fields.K ?? 0) % 12) + 12 * (fields.a ?? 0);
  const hour = (fields.H ?? fields.k ?? halfDayHour) % 24;
  const clock = (hour * 60 + (fields.m ?? 0)) * MINUTE + (fields.s ?? 0) * 1000 + (fields.S ?? 0);
  return midnightOf(fields) + clock - (fields.z ?? fields.Z ?? fields.X ?? 0);
}

/** A parser for a pattern of Java's SimpleDateFormat. With `allowTail` it ignores text after the date, as Java does. */
export function patternParser(pattern: string, allowTail = false): DateParser {
  const parts = partsOf(pattern);
  const fields = parts
    .filter((part) => typeof part !== "string")
    .map((field) => {
      const letter = field.letter === "L" ? "M" : field.letter;
      const [min, max] = RANGES[letter] ?? [-Infinity, Infinity];
      return { letter, min, max, read: readerOf(field) };
    });
  // Every match sets the same letters, so one object serves for all.
  const values: Fields = {};
  const syntax = parts.map((part, index) => syntaxOf(part, parts[index + 1])).join("");
  const expression = new RegExp(`^${syntax}${allowTail ? "" : "$"}`, "i");
  return (text) => {
    const match = expression.exec(text);
    if (match === null) return NaN;
    for (let index = 0; index < fields.length; index++) {
      const { letter, min, max, read } = fields[index];
      const value = read(match[index + 1]);
      if (value < min || value > max) return NaN;
      values[letter] = value;
    }
    return timeOf(values);
  };
}

const ISO =
  /^(\d{4}|[+-]\d{6})-(\d\d?)-(\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?)?$/;

/** An ISO 8601 date, with or without a time, a fraction of a second and a zone. */
export function parseIso(text: string): number {
  const match = ISO.exec(text);
  if (match === null) return NaN;
  const year = Number(match[1]);
  const month = wholeNumber(match[2]);
  const day = wholeNumber(match[3]);
  const hour = wholeNumber(match[4] ?? "");
  const minute = wholeNumber(match[5] ?? "");
  const second = wholeNumber(match[6] ?? "");
  if (month < 1 || month > 12 || day < 1 || hour > 23 || minute > 59 || second > 59) return NaN;
  const midnight = dayStart(year, month, day);
  if (day > 28 && midnight >= dayStart(year, month + 1, 1)) return NaN;
  const milliseconds = match[7] === undefined ? 0 : Number(match[7].slice(0, 3).padEnd(3, "0"));
  const offset = match[8] === undefined ? 0 : zoneOffset(match[8]);
  return midnight + (hour * 60 + minute) * MINUTE + second * 1000 + milliseconds - offset;
}

/** The parser for a date attribute's `format`. */
export function dateParser(pattern: string | undefined): DateParser {
  return pattern === undefined ? parseIso : patternParser(pattern);
}
