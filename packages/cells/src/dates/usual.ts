// The usual spellings of dates, each turned into a pattern of Java's SimpleDateFormat.
import { type DateParser, parseIso, patternParser } from "./parse.ts";

export type DayOrder = "dmy" | "mdy";

const REMEMBERED_SHAPES = 32;
const TIME = /^(T|,? +|, ?)\d\d?:\d\d(:\d\d(\.\d{3,9})?)?( ?[AP]M)?( ?(?:[A-Z]{1,4}|(?:GMT|UTC)?[+-][\d:]+))?$/i;

function timePattern(text: string): string | undefined {
  if (text === "") return "";
  const match = TIME.exec(text);
  if (match === null) return undefined;
  const [, gap, seconds, fraction, half, zone] = match;
  const spaced = (part: string | undefined, letters: string): string =>
    part === undefined ? "" : `${part.startsWith(" ") ? " " : ""}${letters}`;
  const clock = `${half ? "hh" : "HH"}:mm${seconds ? ":ss" : ""}${fraction ? ".SSS" : ""}`;
  return (/t/i.test(gap) ? "'T'" : gap) + clock + spaced(half, "a") + spaced(zone, /\d:\d|Z$/.test(zone) ? "XXX" : "z");
}

const nameLetters = (name: string, letter: string): string => letter.repeat(name.length > 3 ? 4 : 3);
const yearLetters = (digits: string): string => "y".repeat(digits.length);

type Shape = readonly [RegExp, (match: RegExpExecArray, order: DayOrder) => string];

const inOrder = ([, gap, year]: RegExpExecArray, order: DayOrder): string =>
  [...(order === "dmy" ? ["dd", "MM"] : ["MM", "dd"]), yearLetters(year)].join(gap);

const SHAPES: readonly Shape[] = [
  [/^\d{4}([-/.])\d\d?\1\d\d?/, ([, gap]) => ["yyyy", "MM", "dd"].join(gap)],
  [/^\d\d?([-/]|\. ?)\d\d?\1(\d{4})/, inOrder],
  // Short years need slashes or full days and months, lest version numbers pass for dates.
  [/^\d\d?(\/)\d\d?\/(\d\d)/, inOrder],
  [/^\d\d([-.])\d\d\1(\d\d)/, inOrder],
  [
    /^\d\d?(\. |[-/ ]?)([a-z]{3,9})(, |[-/ ]?)(\d{4}|\d\d)/i,
    ([, before, month, after, year]) => `dd${before}${nameLetters(month, "M")}${after}${yearLetters(year)}`,
  ],
  [
    /^([a-z]{3,9})(\.? |-)\d\d?(,? |-)\d{4}/i,
    ([, month, before, after]) => `${nameLetters(month, "M")}${before}dd${after}yyyy`,
  ],
];

/** The pattern that a text has the shape of, if any. */
export function patternOf(text: string, order: DayOrder): string | undefined {
  if (text.length > 64) return undefined;
  if (/^[a-z]{3} [a-z]{3} \d\d [\d:]{8} \S+ \d{4}$/i.test(text)) return "EEE MMM dd HH:mm:ss z yyyy";
  const weekday = /^((?:mon|tue|wed|thu|fri|sat|sun)[a-z]*)(,? )/i.exec(text);
  const rest = text.slice(weekday?.[0].length);
  for (const [shape, datePattern] of SHAPES) {
    const match = shape.exec(rest);
    const time = match === null ? undefined : timePattern(rest.slice(match[0].length));
    if (match === null || time === undefined) continue;
    return (weekday === null ? "" : nameLetters(weekday[1], "E") + weekday[2]) + datePattern(match, order) + time;
  }
  return undefined;
}

/** The pattern of a text that may name a month of a year, as `2021-03`, `03/2021` and `Mar 2021` do. */
export function monthPatternOf(text: string): string | undefined {
  const [, before, month, after] =
    /^(?:(?:19|20)\d\d([-/]))?(\d\d|[a-z]{3,9})(?:([-/ ])(?:19|20)\d\d)?$/i.exec(text) ?? [];
  if ((before === undefined) === (after === undefined)) return undefined;
  const letters = month.length === 2 ? "MM" : nameLetters(month, "M");
  return before === undefined ? `${letters}${after}yyyy` : `yyyy${before}${letters}`;
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** Whether two texts differ in nothing but digits, and so have the same pattern. */
function isSameShape(a: string, b: string): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) {
    const code = a.charCodeAt(at);
    if (isDigit(code) ? !isDigit(b.charCodeAt(at)) : code !== b.charCodeAt(at)) return false;
  }
  return true;
}

/** Parses any usual spelling, also where one column mixes them. */
export function usualDateParser(order: DayOrder): DateParser {
  const parsers = new Map<string, DateParser>();
  // Finding a pattern costs more than parsing by it, and a column has few shapes.
  const shapes: { example: string; parse: DateParser }[] = [];
  return (text) => {
    const iso = parseIso(text);
    if (!Number.isNaN(iso)) return iso;
    for (const { example, parse } of shapes) if (isSameShape(example, text)) return parse(text);
    const pattern = patternOf(text, order);
    if (pattern === undefined) return NaN;
    const parse = parsers.get(pattern) ?? patternParser(pattern);
    parsers.set(pattern, parse);
    if (shapes.length < REMEMBERED_SHAPES) shapes.push({ example: text, parse });
    return parse(text);
  };
}

/** The order of a pattern that has the day and the month as numbers before the year. */
export function orderOfPattern(pattern = ""): DayOrder | undefined {
  if (/^[^yM]*d+\W+MM?\W/.test(pattern)) return "dmy";
  return /^[^ydM]*MM?\W+d/.test(pattern) ? "mdy" : undefined;
}
