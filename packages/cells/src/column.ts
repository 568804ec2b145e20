// Deciding a column's type from its distinct texts.

import { type Attribute, type Column, labelsOf, MISSING_CODE } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { countOf, listOf, quote } from "@mlee/core-data/text";
import { badValueText, undeclaredLabelText } from "./faults.ts";
import { commonestSpellings, fixedLabels, gatheredLabels, likeLabels, wordsReading } from "./labels.ts";
import { isCode } from "./numbers.ts";
import type { NoteListener } from "./options.ts";
import { type Fit, fitDates, fitNumbers, type Habits, isNumberText, isQuantityText } from "./quantities.ts";
import { type ColumnRule, flagFor } from "./rules.ts";
import type { Tally } from "./tally.ts";

/** What inference needs besides the cells. */
export interface Inference extends Habits {
  readonly note: NoteListener;
  readonly problems: { report(file: string, line: number | undefined, message: string): void };
  readonly file: string;
}

/** How the texts of one column become values. */
export interface Reading {
  readonly attribute: Attribute;
  /** A text's number, time or code; NaN for missing. Absent for strings. */
  readonly parse?: (text: string) => number;
  /** What `parse` gives for the texts that the reading was inferred from, so that none is parsed twice. */
  readonly parsed?: { readonly texts: readonly string[]; readonly values: Float64Array };
}

/** Up to this many distinct numbers may well be labels, as in "2, 3, 4, 5more". */
const FEW_VALUES = 10;
const MAX_STRAY_SHARE = 0.1;
const SCREENED_TEXTS = 200;

/** Whether the words among a column's numbers or dates are so few that they are slips. */
function isConvincing({ cells, distinct, wordCells, strays }: Fit): boolean {
  if (wordCells === 0) return strays.length === 0 ? cells > 0 : distinct > 1;
  if (wordCells === 1) return distinct > 1;
  return distinct > FEW_VALUES && wordCells <= MAX_STRAY_SHARE * (cells + wordCells);
}

function kindOf({ attribute }: Fit): string {
  return attribute.type === "date" ? "dates" : "numbers";
}

function straysText(tally: Tally, { strays }: Fit): string {
  const places = strays.slice(0, 3).map((code) => `${quote(tally.texts[code])} (line ${tally.lines[code]})`);
  return listOf(strays.length > 3 ? [...places, `${strays.length - 3} more`] : places);
}

function accept(tally: Tally, fit: Fit, { note }: Inference): Reading {
  const { name } = fit.attribute;
  if (fit.guess !== undefined) note(fit.guess);
  if (fit.strays.length > 0) {
    const cells = countOf(sumOf(fit.strays.map((code) => tally.counts[code])), "cell");
    const remedy = `${flagFor("--nominal", name)} keeps every value as a label`;
    note(`${quote(name)} holds ${kindOf(fit)}, but for ${straysText(tally, fit)}: ${cells} read as missing; ${remedy}`);
  }
  return fit;
}

/** For a type that is not ours to guess. Only what the training data's own reading would forgive is forgiven. */
function insist(tally: Tally, fit: Fit, rule: ColumnRule, inference: Inference): Reading {
  const forgiven = rule.type === undefined && fit.wordCells <= Math.max(1, fit.cells);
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

function forcedNominal(tally: Tally, rule: ColumnRule, { file, problems }: Inference): Reading {
  const { name, labels, like, mergesSpellings } = rule;
  if (labels === undefined) {
    const known = like === undefined ? [] : labelsOf(like);
    return mergesSpellings
      ? likeLabels(name, commonestSpellings(known, tally))
      : gatheredLabels(name, known, tally.texts);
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
  const step = Math.ceil(texts.length / SCREENED_TEXTS);
  return step <= 1 || texts.some((text, code) => code % step === 0 && passes(text.trim()));
}

/** The first number that reading would damage, if all numbers are whole ones and so may be codes. */
function firstCode({ texts }: Tally, { parsed }: Fit): string | undefined {
  const code = texts.find(isCode);
  const areWhole = (): boolean => texts.every((text, at) => /^\d+$/.test(text) || Number.isNaN(parsed.values[at]));
  return code !== undefined && areWhole() ? code : undefined;
}

function noteMixture(tally: Tally, fit: Fit, { note }: Inference): void {
  if (fit.cells <= fit.wordCells) return;
  const { name, type } = fit.attribute;
  const remedy = `--missing WORD or ${flagFor(`--${type}`, name)} changes that`;
  note(`${quote(name)} mixes ${kindOf(fit)} with ${straysText(tally, fit)}, so it is read as labels; ${remedy}`);
}

/** Nothing if the column is better read as words. */
function guessQuantities(tally: Tally, rule: ColumnRule, inference: Inference): Reading | undefined {
  const { dateFormat } = inference.options;
  const patterned = dateFormat === undefined ? undefined : fitDates(tally, rule, inference);
  // Under a pattern such as yyyyMMdd, dates look like numbers.
  if (patterned?.cells && patterned.strays.length === 0 && /[Md]/.test(dateFormat ?? ""))
    return accept(tally, patterned, inference);
  if (!mayHold(tally, isQuantityText) && !patterned?.cells) return undefined;
  if (!mayHold(tally, isNumberText)) {
    const dates = patterned ?? fitDates(tally, rule, inference);
    if (isConvincing(dates)) return accept(tally, dates, inference);
    noteMixture(tally, dates, inference);
    return undefined;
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
  if (isConvincing(numbers)) return accept(tally, numbers, inference);
  const dates = patterned ?? fitDates(tally, rule, inference);
  if (isConvincing(dates)) return accept(tally, dates, inference);
  noteMixture(tally, numbers.cells >= dates.cells ? numbers : dates, inference);
  return undefined;
}

/** Decides a column's type, and how its texts are read. */
export function inferReading(tally: Tally, rule: ColumnRule, inference: Inference): Reading {
  const type = rule.type ?? rule.like?.type;
  if (type === "nominal") return forcedNominal(tally, rule, inference);
  if (type === "string" || type === "relational") return { attribute: { name: rule.name, type: "string" } };
  if (type === "date") return insist(tally, fitDates(tally, rule, inference), rule, inference);
  if (type === "numeric") return insist(tally, fitNumbers(tally, rule, inference), rule, inference);
  return guessQuantities(tally, rule, inference) ?? wordsReading(tally, rule.name, inference.note);
}

/** The column for cells given as positions in `texts`. It may reuse `codes`. */
export function columnOfCodes(codes: Int32Array, texts: readonly string[], reading: Reading): Column {
  const { attribute, parse } = reading;
  if (parse === undefined)
    return { kind: "texts", values: Array.from(codes, (code) => (code < 0 ? null : texts[code])) };
  const parsed = reading.parsed?.texts === texts ? reading.parsed.values : Float64Array.from(texts, parse);
  if (attribute.type === "nominal") {
    for (let row = 0; row < codes.length; row++) {
      if (codes[row] >= 0) codes[row] = parsed[codes[row]] >= 0 ? parsed[codes[row]] : MISSING_CODE;
    }
    return { kind: "codes", values: codes };
  }
  const values = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = codes[row] < 0 ? NaN : parsed[codes[row]];
  return { kind: "numbers", values };
}
