// Trying a column's texts as numbers or as dates.
import type { Attribute } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { type DateParser, parseIso, patternParser } from "./dates/parse.ts";
import { ISO_PATTERN } from "./dates/pattern.ts";
import { type DayOrder, orderOfPattern, patternOf, usualDateParser } from "./dates/usual.ts";
import { isMissingQuantity, isPlaceholder } from "./missing.ts";
import { type DecimalMark, evidentMark, otherMark, plainNumber, spelledNumber } from "./numbers.ts";
import type { CellOptions } from "./options.ts";
import { type ColumnRule, flagFor } from "./rules.ts";
import type { Tally } from "./tally.ts";

/** What the user says and what the table as a whole suggests, for columns that do not show how they are spelt. */
export interface Habits {
  readonly options: CellOptions;
  readonly decimal: DecimalMark;
  readonly dayOrder: DayOrder;
}

/** How well one way of reading suits a column. */
export interface Fit {
  readonly attribute: Attribute;
  /** NaN for a text that is missing or does not fit. */
  readonly parse: (text: string) => number;
  /** The tally's texts, and what `parse` gives for each. */
  readonly parsed: { readonly texts: readonly string[]; readonly values: Float64Array };
  /** How many cells fit, and how many distinct texts. */
  readonly cells: number;
  readonly distinct: number;
  /** The codes of the texts that do not fit. */
  readonly strays: readonly number[];
  /** How many cells hold a stray that is no mere placeholder. */
  readonly wordCells: number;
  /** What the user must be told if this reading is taken. */
  readonly guess?: string;
}

function fitOf(tally: Tally, attribute: Attribute, parseTrimmed: (text: string) => number): Fit {
  const parse = (text: string): number => parseTrimmed(text.trim());
  const strays: number[] = [];
  let cells = tally.absorbed;
  let distinct = 0;
  let wordCells = 0;
  const { texts } = tally;
  const values = new Float64Array(texts.length);
  for (let code = 0; code < texts.length; code++) {
    const text = texts[code];
    values[code] = parse(text);
    if (!Number.isNaN(values[code])) {
      cells += tally.counts[code];
      distinct++;
    } else if (!isMissingQuantity(text.trim())) {
      strays.push(code);
      if (!isPlaceholder(text.trim())) wordCells += tally.counts[code];
    }
  }
  return { attribute, parse, parsed: { texts, values }, cells, distinct, strays, wordCells };
}

/** The unit, with its space, that follows nearly all of several numbers, as in "12 kg"; "" if there is none. */
function sharedUnit(texts: readonly string[]): string {
  const units = texts.flatMap((text) => /^[+-]?[\d.,]+(\s[\p{L}°/²³]{1,5})$/u.exec(text)?.[1] ?? []);
  const isShared = units.length > 4 && units.length >= 0.8 * texts.length && units.every((unit) => unit === units[0]);
  return isShared ? units[0] : "";
}

export function fitNumbers(tally: Tally, { name }: ColumnRule, { options, decimal: usual }: Habits): Fit {
  const texts = tally.texts.map((text) => text.trim());
  const unit = sharedUnit(texts);
  const bare = (text: string): string => (unit !== "" && text.endsWith(unit) ? text.slice(0, -unit.length) : text);
  const evident = options.decimal ?? evidentMark(texts.map(bare));
  const mark = evident ?? usual;
  // Cells that were typed by several hands may have either mark.
  const spare = options.decimal ?? otherMark(mark);
  const parse = (text: string): number => spelledNumber(bare(text), mark) ?? plainNumber(text, spare) ?? NaN;
  const fit = fitOf(tally, { name, type: "numeric" }, parse);
  const isUnusual = (text: string): boolean => plainNumber(text, usual) === undefined && !Number.isNaN(fit.parse(text));
  const example = texts.find(isUnusual);
  if (example === undefined) return fit;
  const isAmbiguous = evident === undefined && spelledNumber(bare(example), otherMark(mark)) !== fit.parse(example);
  const remedy = isAmbiguous
    ? `--decimal ${otherMark(mark)} reads it the other way`
    : `${flagFor("--nominal", name)} keeps the text`;
  return { ...fit, guess: `in ${quote(name)}, ${quote(example)} is read as ${fit.parse(example)}; ${remedy}` };
}

function fitOrder(tally: Tally, name: string, order: DayOrder): Fit {
  const parse = usualDateParser(order);
  const example = tally.texts.find((text) => !Number.isNaN(parse(text.trim())))?.trim() ?? "";
  const format = patternOf(example, order);
  return fitOf(tally, { name, type: "date", ...(format !== undefined && format !== ISO_PATTERN && { format }) }, parse);
}

/** Finds the spelling. `usual` is the order of day and month to assume when the column does not show it. */
function fitUsualDates(tally: Tally, name: string, usual: DayOrder): Fit {
  const isOpen = (text: string): boolean => /^\D*\d\d?([-/.]) ?\d\d?\1/.test(text) && Number.isNaN(parseIso(text));
  const example = tally.texts.find(isOpen)?.trim();
  if (example === undefined) return fitOrder(tally, name, usual);
  const order = /^\D*\d+\./.test(example) ? "day first" : usual;
  const other = order === "day first" ? "month first" : "day first";
  const fit = fitOrder(tally, name, order);
  const parseOther = usualDateParser(other);
  const rulesOutOther = (text: string, code: number): boolean =>
    !Number.isNaN(fit.parsed.values[code]) && Number.isNaN(parseOther(text.trim()));
  if (fit.strays.length === 0 && tally.texts.some(rulesOutOther)) return fit;
  const rival = fitOrder(tally, name, other);
  if (fit.cells !== rival.cells) return fit.cells > rival.cells ? fit : rival;
  const remedy = `${flagFor("--date-format", patternOf(example, other) ?? "PATTERN")} reads them ${other}`;
  return {
    ...fit,
    guess: `the dates of ${quote(name)}, such as ${quote(example)}, are ambiguous, and read ${order}; ${remedy}`,
  };
}

function withFallback(first: DateParser, second: DateParser): DateParser {
  return (text) => {
    const time = first(text);
    return Number.isNaN(time) ? second(text) : time;
  };
}

export function fitDates(tally: Tally, { name, type, like }: ColumnRule, { options, dayOrder }: Habits): Fit {
  const format = options.dateFormat;
  if (format !== undefined) {
    const fit = fitOf(tally, { name, type: "date", format }, patternParser(format));
    // The pattern need not be meant for every column of dates.
    if (type === "date" || fit.cells > 0) return fit;
  }
  if (like?.type !== "date") return fitUsualDates(tally, name, dayOrder);
  const parseUsual = usualDateParser(orderOfPattern(like.format));
  return fitOf(
    tally,
    like,
    like.format === undefined ? parseUsual : withFallback(parseUsual, patternParser(like.format)),
  );
}

export function isNumberText(cell: string): boolean {
  return (spelledNumber(cell, ".") ?? spelledNumber(cell, ",")) !== undefined;
}

/** Whether a cell looks like a number or a date, however it is spelt. */
export function isQuantityText(cell: string): boolean {
  return isNumberText(cell) || patternOf(cell, "day first") !== undefined;
}
