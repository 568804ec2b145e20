// Trying a column's texts as dates, and settling the order of day and month.
import type { Attribute, DateAttribute } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { DAY, weekdayOf } from "./dates/calendar.ts";
import { type DateParser, parseIso, patternParser } from "./dates/parse.ts";
import { ISO_PATTERN } from "./dates/pattern.ts";
import { datePrinter } from "./dates/print.ts";
import { type DayOrder, monthPatternOf, orderOfPattern, patternOf, usualDateParser } from "./dates/usual.ts";
import { type Fit, fitOf, type Habits, spreadOf } from "./fit.ts";
import { isMissingQuantity } from "./missing.ts";
import type { ColumnRule } from "./rules.ts";
import type { Tally } from "./tally.ts";

/** Dates in the other order are slips up to this share, and beyond it a sign of two sources. */
const MAX_SLIPS = 0.01;
const SAMPLED_TEXTS = 100;
const PROBE = Date.UTC(2001, 10, 23);
const EPOCH_MILLISECONDS = /^-?\d{11,13}$/;

/** Whether a text starts with a day and a month as numbers. */
function hasOrder(text: string): boolean {
  return /^\D*\d\d?([-/.]) ?\d\d?\1/.test(text) && Number.isNaN(parseIso(text));
}

const ownParsers = new WeakMap<Attribute, DateParser | undefined>();

/** The parser of an attribute's pattern, unless that is one of the usual spellings. */
function ownParser(attribute: DateAttribute): DateParser | undefined {
  const { format } = attribute;
  if (format !== undefined && !ownParsers.has(attribute)) {
    const [parse, text] = [patternParser(format), datePrinter(format)(PROBE)];
    const isUsual = usualDateParser(orderOfPattern(format) ?? "mdy")(text) === parse(text);
    ownParsers.set(attribute, isUsual ? undefined : parse);
  }
  return ownParsers.get(attribute);
}

function fitOrder(tally: Tally, { name, like, record }: ColumnRule, order: DayOrder): Fit {
  const isMissing = (text: string): boolean => record?.missing?.includes(text) === true;
  const parseUsual = usualDateParser(order);
  if (like?.type === "date") {
    const parseOwn = ownParser(like);
    const parse = (text: string): number => {
      const time = parseOwn?.(text) ?? NaN;
      if (!Number.isNaN(time)) return time;
      return EPOCH_MILLISECONDS.test(text) ? Number(text) : parseUsual(text);
    };
    return fitOf(tally, like, parse, isMissing);
  }
  const example = tally.texts.find((text) => !Number.isNaN(parseUsual(text.trim())))?.trim() ?? "";
  const format = patternOf(example, order) ?? ISO_PATTERN;
  return fitOf(tally, { name, type: "date", ...(format !== ISO_PATTERN && { format }) }, parseUsual, isMissing);
}

function daysOf({ parsed }: Fit): number[] {
  const days = new Set(parsed.values.map((time) => Math.floor(time / DAY)));
  return [...days].filter(Number.isFinite).sort((a, b) => a - b);
}

/** The longest gap between two days over the shortest. */
function unevenness(days: readonly number[]): number {
  const gaps = days.slice(1).map((day, at) => day - days[at]);
  return gaps.reduce((a, b) => Math.max(a, b)) / gaps.reduce((a, b) => Math.min(a, b));
}

/** Whether days form a series, perhaps with a few gaps, or are all working days, where the `others` do not. */
function isMoreRegular(days: readonly number[], others: readonly number[]): boolean {
  if (days.length < 4) return false;
  const [own, other] = [unevenness(days), unevenness(others)];
  // Months differ in length by 11%.
  if ((own < 1.12 && other > 2) || (days.length > 12 && own < 3.5 && other > 10 * own)) return true;
  const weekends = (list: readonly number[]): number => list.filter((day) => weekdayOf(day * DAY) % 6 === 0).length;
  return days.length >= 15 && weekends(days) === 0 && weekends(others) > 2;
}

/** The order that the table, the training data or the custom of a spelling gives to dates that fit both. */
function expectedOrder(example: string, { like, record }: ColumnRule, habits: Habits): DayOrder | undefined {
  const format = like?.type === "date" ? like.format : undefined;
  const trained = record?.dateOrder ?? orderOfPattern(format);
  // Where dates have dots or numbers have decimal commas, the month does not come first.
  if (/^\D*\d+\./.test(example)) return habits.dayOrder ?? (format?.includes("d.") ? trained : undefined) ?? "dmy";
  return habits.dayOrder ?? trained ?? (habits.decimal === "," ? "dmy" : undefined);
}

/** The order that a sample shows. Trying it first spares reading a long column in both. */
function likelyOrder({ texts }: Tally): DayOrder | undefined {
  const shows = (order: DayOrder, other: DayOrder): boolean => {
    const [parse, parseOther] = [usualDateParser(order), usualDateParser(other)];
    return spreadOf(texts, SAMPLED_TEXTS).some((text) => !Number.isNaN(parse(text)) && Number.isNaN(parseOther(text)));
  };
  if (texts.length <= SAMPLED_TEXTS) return undefined;
  if (shows("dmy", "mdy")) return "dmy";
  return shows("mdy", "dmy") ? "mdy" : undefined;
}

/** As in 2011-12, which would pass for a December. */
function isSeason(text: string): boolean {
  return /^\d{4}\D\d\d$/.test(text) && (Number(text.slice(0, 4)) + 1) % 100 === Number(text.slice(5));
}

/** The fit if every text names a month. Seasons, weeks and case numbers look alike, so no stray is allowed. */
export function fitMonths(tally: Tally, name: string): Fit | undefined {
  const format = monthPatternOf(tally.texts.find((text) => !isMissingQuantity(text))?.trim() ?? "");
  if (format === undefined) return undefined;
  const fit = fitOf(tally, { name, type: "date", format }, patternParser(format), () => false);
  return fit.wordCells === 0 && tally.texts.filter(isSeason).length < fit.distinct ? fit : undefined;
}

export function fitDates(tally: Tally, rule: ColumnRule, habits: Habits): Fit {
  const { name, type, like } = rule;
  const { dateFormat: format, dateOrder } = habits.options;
  if (format !== undefined) {
    const fit = fitOf(tally, { name, type: "date", format }, patternParser(format), () => false);
    // The pattern need not be meant for every column of dates.
    if (type === "date" || fit.cells > 0) return fit;
  }
  const example = tally.texts.find(hasOrder)?.trim();
  if (example === undefined) return fitOrder(tally, rule, "mdy");
  const expected = dateOrder ?? expectedOrder(example, rule, habits);
  const order = dateOrder ?? likelyOrder(tally) ?? expected ?? "mdy";
  const otherOrder = order === "dmy" ? "mdy" : "dmy";
  const settled = (fit: Fit, found: DayOrder): Fit => ({ ...fit, record: { dateOrder: found } });
  const fit = fitOrder(tally, rule, order);
  if (dateOrder !== undefined || (like?.type === "date" && ownParser(like) && fit.strays.length === 0)) {
    return settled(fit, order);
  }
  const parseOther = usualDateParser(otherOrder);
  const rulesOutOther = (text: string, code: number): boolean =>
    !Number.isNaN(fit.parsed.values[code]) && hasOrder(text) && Number.isNaN(parseOther(text.trim()));
  if (fit.strays.length === 0 && tally.texts.some(rulesOutOther)) return { ...settled(fit, order), showsOrder: true };

  const rival = fitOrder(tally, rule, otherOrder);
  const fitOnly = (a: Fit, b: Fit): string[] =>
    tally.texts.filter((_, code) => !Number.isNaN(a.parsed.values[code]) && Number.isNaN(b.parsed.values[code]));
  const [own, other] = [fitOnly(fit, rival), fitOnly(rival, fit)];
  const shown = (isOwn: boolean): Fit => ({
    ...(isOwn ? settled(fit, order) : settled(rival, otherOrder)),
    showsOrder: true,
  });
  const remedy = "--date-order dmy reads the day first, and --date-order mdy the month";
  if (Math.min(own.length, other.length) > MAX_SLIPS * Math.max(own.length, other.length)) {
    const problem = `${quote(name)} has dates in both orders of day and month, as in ${quote(own[0])} and ${quote(other[0])}`;
    const doubt = `${problem}; write them in one order`;
    // Together, the two orders show that these are dates.
    const strays = fit.strays.filter((code) => Number.isNaN(rival.parsed.values[code]));
    return { ...fit, doubt, strays, wordCells: 0 };
  }
  if (own.length !== other.length) return shown(own.length > other.length);
  const open = tally.texts.find((_, code) => !Object.is(fit.parsed.values[code], rival.parsed.values[code]));
  if (expected !== undefined) return settled(fit, order);
  if (open === undefined) return fit;
  const [days, otherDays] = [daysOf(fit), daysOf(rival)];
  const isOwn = isMoreRegular(days, otherDays);
  if (isOwn !== isMoreRegular(otherDays, days)) return shown(isOwn);
  return {
    ...fit,
    doubt: `the dates of ${quote(name)}, such as ${quote(open)}, fit both orders of day and month; ${remedy}`,
  };
}
