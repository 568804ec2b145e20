// Deciding a column's type from its distinct texts.

import { type Column, MISSING_CODE, MleeError } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { countOf, listOf, quote } from "@mlee/core-data/text";
import { fitDates, fitMonths } from "./date-fit.ts";
import { patternOf } from "./dates/usual.ts";
import { badValueText, undeclaredLabelText } from "./faults.ts";
import { FEW_VALUES, type Fit, type Habits, type Reading, spreadOf } from "./fit.ts";
import { knownLabels } from "./known-labels.ts";
import { commonestSpellings, fixedLabels, gatheredLabels, likeLabels, wordsReading } from "./labels.ts";
import { isPlaceholder } from "./missing.ts";
import { fitNumbers, holdsNumber } from "./number-fit.ts";
import { isCode, spelledNumber } from "./numbers.ts";
import type { CellOptions, NoteListener } from "./options.ts";
import { type ColumnRule, flagFor, withRecordedCells } from "./rules.ts";
import type { Tally } from "./tally.ts";

/** What inference needs besides the cells. */
export interface Inference extends Habits {
  readonly note: NoteListener;
  readonly problems: { report(file: string, line: number | undefined, message: string): void };
  readonly file: string;
  /** False if the columns have no names. */
  readonly hasHeader?: boolean;
}

/** For cells that come from no file: the first problem is thrown. */
export function inferenceInMemory(options: CellOptions & { readonly onNote?: NoteListener }): Inference {
  const report = (_: string, row: number | undefined, message: string): never => {
    throw new MleeError("input", row === undefined ? message : `row ${row}: ${message}`);
  };
  return { options: withRecordedCells(options), note: options.onNote ?? (() => {}), problems: { report }, file: "" };
}

/** More distinct numbers than this are no set of labels such as grades or chromosomes. */
const MANY_VALUES = 25;
/** Fewer labels than this say nothing of whether they are names. */
const MIN_NAMES = 5;
const MAX_RECORDED_WORDS = 20;
/** A range, or a number with a remark: unlike the code "PC 17599", it has a value that would be lost. */
const NEAR_NUMBER =
  /^(?:\d{1,4}(?:[.,]\d+)?\s?(?:[-–±]|to)\s?\d{1,4}(?!\d)|[\d.,]+(?:\s\D|[*?†])|(?:about|approx|around|ca|over|under)\b\D*\d|\D*\d+[.,]\d+\D*$)/i;
const MAX_STRAY_SHARE = 0.1;
const SCREENED_TEXTS = 200;

/** Whether a text looks like a number or a date, however it is spelt. */
export function isQuantityText(text: string): boolean {
  return (spelledNumber(text, ".") ?? spelledNumber(text, ",") ?? patternOf(text, "dmy")) !== undefined;
}

/** Whether the values vary so much that making a label of each would be absurd. */
function isVaried({ cells, distinct }: Fit): boolean {
  return distinct > MANY_VALUES || (distinct > FEW_VALUES && distinct > cells / 2);
}

function wordsOf({ texts }: Tally, { strays }: Fit): string[] {
  return strays.map((code) => texts[code].trim()).filter((text) => !isPlaceholder(text));
}

/** Whether the words among a column's numbers or dates are slips, or a few ways to say that there is no value. */
function isConvincing(tally: Tally, fit: Fit): boolean {
  const { cells, distinct, wordCells, strays } = fit;
  if (wordCells === 0) return strays.length === 0 ? cells > 0 : distinct > 1;
  if (wordCells === 1) return distinct > 1;
  if (distinct > FEW_VALUES && wordCells <= MAX_STRAY_SHARE * (cells + wordCells)) return true;
  const words = wordsOf(tally, fit);
  return isVaried(fit) && words.length <= FEW_VALUES && !words.some(isCodeWord);
}

/** Whether a word with digits is a code such as "PC 17599", and no remark such as "see note 3". */
function isCodeWord(word: string): boolean {
  return /\d/.test(word) && !/^\p{L}\p{Ll}{2,} /u.test(word);
}

/** Whether the words are varied measurements, whose units or factors differ or are unknown. */
function areMeasurements(words: readonly string[], { wordCells }: Fit): boolean {
  const areVaried = words.length > FEW_VALUES && words.length > wordCells / 2;
  return areVaried && words.every(holdsNumber) && words.some((word) => /\d[.,]\d+\s?\p{L}/u.test(word));
}

function kindOf({ attribute }: Fit): string {
  return attribute.type === "date" ? "dates" : "numbers";
}

function straysText(tally: Tally, { strays }: Fit): string {
  const places = strays.slice(0, 3).map((code) => `${quote(tally.texts[code])} (line ${tally.lines[code]})`);
  return listOf(strays.length > 3 ? [...places, `${strays.length - 3} more`] : places);
}

function accept(tally: Tally, fit: Fit, { note }: Inference): Reading {
  for (const message of fit.notes ?? []) note(message);
  if (fit.strays.length === 0) return fit;
  const { name } = fit.attribute;
  const cells = countOf(sumOf(fit.strays.map((code) => tally.counts[code])), "cell");
  const remedy = `${flagFor("--nominal", name)} keeps every value as a label`;
  note(`${quote(name)} holds ${kindOf(fit)}, but for ${straysText(tally, fit)}: ${cells} read as missing; ${remedy}`);
  const missing = wordsOf(tally, fit).slice(0, MAX_RECORDED_WORDS);
  return missing.length === 0 ? fit : { ...fit, record: { ...fit.record, missing } };
}

/** For a type that is not ours to guess. Only what the training data's own reading would forgive is forgiven. */
function insist(tally: Tally, fit: Fit, rule: ColumnRule, inference: Inference): Reading {
  // With --numeric, a column that `judge` refuses is read as its message says.
  const forgiven =
    rule.type === undefined
      ? fit.wordCells <= fit.cells
      : (nearNumbers(tally, fit).length > 0 || (isVaried(fit) && wordsOf(tally, fit).length > FEW_VALUES)) &&
        fit.wordCells < fit.cells;
  if (forgiven || fit.strays.length === 0) return accept(tally, fit, inference);
  const { attribute } = fit;
  const expected =
    attribute.type === "date" ? `a date${attribute.format ? ` as ${attribute.format}` : ""}` : "a number";
  for (const code of fit.strays) {
    const text = tally.texts[code];
    const message = badValueText(attribute.name, expected, text, `; ${flagFor("--missing", text)} reads it as missing`);
    inference.problems.report(inference.file, tally.lines[code], message);
  }
  return fit;
}

function forcedNominal(tally: Tally, rule: ColumnRule, inference: Inference): Reading {
  const { name, labels, like, mergesSpellings } = rule;
  const { file, problems, options, note } = inference;
  if (labels === undefined) {
    const mark = options.decimal ?? inference.decimal ?? options.like?.reading?.decimal ?? ".";
    if (like?.type === "nominal") return knownLabels(tally, rule, like, mark, note);
    return mergesSpellings ? likeLabels(name, commonestSpellings([], tally)) : gatheredLabels(name, tally.texts);
  }
  const reading = mergesSpellings ? likeLabels(name, labels) : fixedLabels({ name, type: "nominal", values: labels });
  for (const [code, text] of tally.texts.entries()) {
    if (Number.isNaN(reading.parse?.(text))) {
      problems.report(file, tally.lines[code], undeclaredLabelText(reading.attribute, text));
    }
  }
  return reading;
}

/** Whether any of a spread of the texts passes. This spares trying a million names as numbers and as dates. */
function mayHold({ texts }: Tally, passes: (text: string) => boolean): boolean {
  return texts.length <= SCREENED_TEXTS || spreadOf(texts, SCREENED_TEXTS).some((text) => passes(text.trim()));
}

/** The first number that reading would damage, if all numbers are whole ones and so may be codes. */
function firstCode({ texts }: Tally, { parsed }: Fit): string | undefined {
  const code = texts.find(isCode);
  const areWhole = (): boolean => texts.every((text, at) => /^-?\d+$/.test(text) || Number.isNaN(parsed.values[at]));
  return code !== undefined && areWhole() ? code : undefined;
}

/** The strays that have a value of their own, which reading them as missing would lose. */
function nearNumbers(tally: Tally, fit: Fit): string[] {
  return fit.attribute.type === "numeric" ? wordsOf(tally, fit).filter((word) => NEAR_NUMBER.test(word)) : [];
}

/** The fit, if the column holds numbers or dates; nothing if it is better read as labels. */
function judge(tally: Tally, fit: Fit, inference: Inference): Reading | undefined {
  const { name, type } = fit.attribute;
  const near = nearNumbers(tally, fit);
  const isSound = isConvincing(tally, fit);
  if (isSound && near.length === 0) return accept(tally, fit, inference);
  const words = wordsOf(tally, fit);
  if (!isSound && type === "numeric" && areMeasurements(words, fit)) {
    const remedy = `write them in one unit, or ${flagFor("--nominal", name)} keeps them as labels`;
    return {
      ...fit,
      doubt: `${quote(name)} has unknown factors or several units, as in ${straysText(tally, fit)}; ${remedy}`,
    };
  }
  if (!isSound && fit.cells <= fit.wordCells) return undefined;
  const problem = `${quote(name)} mixes ${kindOf(fit)} with ${straysText(tally, fit)}`;
  // Among codes, such as tickets, those that are all digits are no numbers.
  const areCodes = words.filter((word) => isCodeWord(word) && !NEAR_NUMBER.test(word)).length >= words.length / 2;
  if (isSound || (type === "numeric" && isVaried(fit) && !areCodes)) {
    const remedy = `${flagFor("--numeric", name)} reads them as missing, and ${flagFor("--nominal", name)} keeps all as labels`;
    return { ...fit, doubt: `${problem}; correct such cells as ${quote(near[0] ?? words[0])}, or ${remedy}` };
  }
  inference.note(`${problem}, so it is read as labels; --missing WORD or ${flagFor(`--${type}`, name)} changes that`);
  return undefined;
}

/** Nothing if the column is better read as words. */
function guessQuantities(tally: Tally, rule: ColumnRule, inference: Inference): Reading | undefined {
  const { dateFormat } = inference.options;
  const patterned = dateFormat === undefined ? undefined : fitDates(tally, rule, inference);
  // Under a pattern such as yyyyMMdd, dates look like numbers.
  if (patterned?.cells && patterned.strays.length === 0 && /[Md]/.test(dateFormat ?? ""))
    return accept(tally, patterned, inference);
  const months = fitMonths(tally, rule.name);
  if (months !== undefined) return accept(tally, months, inference);
  if (!mayHold(tally, holdsNumber)) {
    if (!mayHold(tally, isQuantityText) && !patterned?.cells) return undefined;
    return judge(tally, patterned ?? fitDates(tally, rule, inference), inference);
  }
  const numbers = fitNumbers(tally, rule, inference);
  if (numbers.cells === 0 && numbers.strays.length === 0) return numbers;
  const code = firstCode(tally, numbers);
  if (code !== undefined) {
    const remedy = `${flagFor("--numeric", rule.name)} reads numbers`;
    const trait = code.startsWith("0") ? "leading zeros" : "more digits than a number can hold";
    inference.note(`${quote(rule.name)} has ${trait}, as in ${quote(code)}, so it is read as labels; ${remedy}`);
    return undefined;
  }
  if (isConvincing(tally, numbers)) return judge(tally, numbers, inference);
  const dates = patterned ?? fitDates(tally, rule, inference);
  return judge(tally, numbers.cells >= dates.cells ? numbers : dates, inference);
}

/** Among many labels, records how many were met just once. */
function withUniqueShare({ texts, counts }: Tally, reading: Reading): Reading {
  if (reading.attribute.type !== "nominal" || texts.length < MIN_NAMES) return reading;
  const once = counts.reduce((sum, count) => sum + Number(count === 1), 0);
  const unique = Math.round((100 * once) / sumOf(counts)) / 100;
  return unique > 0 ? { ...reading, record: { unique } } : reading;
}

/** Decides a column's type, and how its texts are read. */
export function inferReading(tally: Tally, rule: ColumnRule, inference: Inference): Reading {
  const type = rule.type ?? rule.like?.type;
  if (type === "nominal") return withUniqueShare(tally, forcedNominal(tally, rule, inference));
  if (type === "string" || type === "relational") return { attribute: { name: rule.name, type: "string" } };
  if (type === "date") {
    const months = rule.like || inference.options.dateFormat ? undefined : fitMonths(tally, rule.name);
    return insist(tally, months ?? fitDates(tally, rule, inference), rule, inference);
  }
  if (type === "numeric") return insist(tally, fitNumbers(tally, rule, inference), rule, inference);
  return (
    guessQuantities(tally, rule, inference) ?? withUniqueShare(tally, wordsReading(tally, rule.name, inference.note))
  );
}

/** The column for cells given as positions in `texts`. It may reuse `codes`. */
export function columnOfCodes(codes: Int32Array, texts: readonly string[], reading: Reading): Column {
  const { attribute, parse } = reading;
  if (parse === undefined)
    return { kind: "texts", values: Array.from(codes, (code) => (code < 0 ? null : texts[code])) };
  const parsed = reading.parsed?.texts === texts ? reading.parsed.values : new Float64Array(texts.map(parse));
  if (attribute.type === "nominal") {
    // Usually each text is a label of its own, in the same place.
    const isRecoded = parsed.some((code, at) => code !== at);
    for (let row = 0; isRecoded && row < codes.length; row++) {
      if (codes[row] >= 0) codes[row] = parsed[codes[row]] >= 0 ? parsed[codes[row]] : MISSING_CODE;
    }
    return { kind: "codes", values: codes };
  }
  const values = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = codes[row] < 0 ? NaN : parsed[codes[row]];
  return { kind: "numbers", values };
}
