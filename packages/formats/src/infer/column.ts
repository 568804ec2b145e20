// Deciding a column's type from its distinct texts.
import { type Attribute, type Column, countOf, labelsOf, listOf, MISSING_CODE, quote } from "@mlee/core-data";
import type { ReadContext } from "../format.ts";
import { badValue, codesByLabel, undeclaredLabel } from "../scan/declared-cells.ts";
import type { DayOrder } from "./dates.ts";
import { isMissingQuantity } from "./missing.ts";
import { type DecimalMark, hasLeadingZero } from "./numbers.ts";
import { type Fit, fitDates, fitNumbers } from "./quantities.ts";
import { type ColumnRule, flagFor } from "./rules.ts";
import type { Tally } from "./tally.ts";

export interface Inference extends Pick<ReadContext, "options" | "note" | "problems"> {
  readonly file: string;
  /** What the table as a whole suggests, for columns that do not show it. */
  readonly decimal: DecimalMark;
  readonly dayOrder: DayOrder;
}

export interface Reading {
  readonly attribute: Attribute;
  /** A text's number, time or code; NaN for missing. Absent for strings. */
  readonly parse?: (text: string) => number;
}

/** Up to this many distinct numbers may well be labels, as in "2, 3, 4, 5more". */
const FEW_VALUES = 10;
const MOST_STRAY_SHARE = 0.1;

function sum(counts: readonly number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

/** Whether the words among a column's numbers or dates are so few that they are slips. */
function isConvincing({ cells, distinct, wordCells, strays }: Fit): boolean {
  if (wordCells === 0) return strays.length === 0 ? cells > 0 : distinct > 1;
  if (wordCells === 1) return distinct > 1;
  return distinct > FEW_VALUES && wordCells <= MOST_STRAY_SHARE * (cells + wordCells);
}

function straysText(tally: Tally, { strays }: Fit): string {
  const places = strays.slice(0, 3).map((code) => `${quote(tally.texts[code])} (line ${tally.lines[code]})`);
  return listOf(strays.length > 3 ? [...places, `${strays.length - 3} more`] : places);
}

function accept(tally: Tally, fit: Fit, { note }: Inference): Reading {
  const { name, type } = fit.attribute;
  if (fit.guess !== undefined) note(fit.guess);
  if (fit.strays.length > 0) {
    const cells = countOf(sum(fit.strays.map((code) => tally.counts[code])), "cell");
    const kind = type === "date" ? "dates" : "numbers";
    const remedy = `${flagFor("--nominal", name)} keeps every value as a label`;
    note(`${quote(name)} holds ${kind}, but for ${straysText(tally, fit)}: ${cells} read as missing; ${remedy}`);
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
    const { message } = badValue(attribute, expected, text, `; ${flagFor("--missing", text)} reads it as missing`);
    inference.problems.report(inference.file, tally.lines[code], message);
  }
  return fit;
}

function nominalReading(attribute: Attribute): Reading {
  const codes = codesByLabel(labelsOf(attribute));
  return { attribute, parse: (text) => codes.get(text) ?? NaN };
}

function forcedNominal(tally: Tally, { name, labels, like }: ColumnRule, { file, problems }: Inference): Reading {
  const values = labels ?? [...new Set([...(like === undefined ? [] : labelsOf(like)), ...tally.texts])];
  const reading = nominalReading({ name, type: "nominal", values });
  for (const [code, text] of tally.texts.entries()) {
    if (Number.isNaN(reading.parse?.(text))) {
      problems.report(file, tally.lines[code], undeclaredLabel(reading.attribute, text).message);
    }
  }
  return reading;
}

/** Labels repeat or are short. Free text runs to several words, and most of it is said only once. */
function isFreeText({ texts, counts }: Tally): boolean {
  const sample = texts.slice(0, 1000);
  const words = sum(sample.map((text) => text.trim().split(/\s+/).length)) / sample.length;
  const length = sum(sample.map((text) => text.length)) / sample.length;
  const distinctShare = texts.length / sum(counts);
  if (texts.length > 2 * FEW_VALUES) return distinctShare > 0.5 ? words >= 3 || length > 50 : words >= 8;
  return texts.length > 2 && distinctShare > 0.75 && (words >= 5 || length > 50);
}

function textReading(tally: Tally, name: string, { note }: Inference): Reading {
  if (tally.absorbed > 0 || isFreeText(tally)) {
    note(`${quote(name)} is read as free text; ${flagFor("--nominal", name)} makes labels of it`);
    return { attribute: { name, type: "string" } };
  }
  const doubtful = tally.texts.find((text) => text.trim() !== "" && isMissingQuantity(text));
  if (doubtful !== undefined) {
    note(`${quote(doubtful)} is a label in columns of labels; ${flagFor("--missing", doubtful)} reads it as missing`);
  }
  return nominalReading({ name, type: "nominal", values: tally.texts });
}

function guessReading(tally: Tally, rule: ColumnRule, numbers: Fit, dates: () => Fit, inference: Inference): Reading {
  const { name } = rule;
  if (numbers.cells === 0 && numbers.strays.length === 0) return numbers;
  const patterned = inference.options.dateFormat === undefined ? undefined : dates();
  // Under a pattern such as yyyyMMdd, dates look like numbers.
  if (patterned?.strays.length === 0 && /[Md]/.test(inference.options.dateFormat ?? ""))
    return accept(tally, patterned, inference);
  const code = tally.texts.find(hasLeadingZero);
  if (code !== undefined && tally.texts.every((text) => /^\d+$/.test(text) || Number.isNaN(numbers.parse(text)))) {
    const remedy = `${flagFor("--numeric", name)} reads numbers`;
    inference.note(`${quote(name)} has leading zeros, as in ${quote(code)}, so it is read as labels; ${remedy}`);
    return textReading(tally, name, inference);
  }
  if (isConvincing(numbers)) return accept(tally, numbers, inference);
  const times = patterned ?? dates();
  if (isConvincing(times)) return accept(tally, times, inference);
  const best = numbers.cells >= times.cells ? numbers : times;
  if (best.cells > best.wordCells) {
    const remedy = `--missing WORD or ${flagFor(`--${best.attribute.type}`, name)} changes that`;
    const kind = best === numbers ? "numbers" : "dates";
    inference.note(`${quote(name)} mixes ${kind} with ${straysText(tally, best)}, so it is read as labels; ${remedy}`);
  }
  return textReading(tally, name, inference);
}

export function inferReading(tally: Tally, rule: ColumnRule, inference: Inference): Reading {
  const { options, decimal, dayOrder } = inference;
  const type = rule.type ?? rule.like?.type;
  if (type === "nominal") return forcedNominal(tally, rule, inference);
  if (type === "string" || type === "relational") return { attribute: { name: rule.name, type: "string" } };
  const dates = (): Fit => fitDates(tally, rule, options.dateFormat, dayOrder);
  if (type === "date") return insist(tally, dates(), rule, inference);
  const numbers = fitNumbers(tally, rule, decimal, options.decimal !== undefined);
  if (type === "numeric") return insist(tally, numbers, rule, inference);
  return guessReading(tally, rule, numbers, dates, inference);
}

/** The column for cells given as positions in `texts`. It may reuse `codes`. */
export function columnOfCodes(codes: Int32Array, texts: readonly string[], { attribute, parse }: Reading): Column {
  if (parse === undefined)
    return { kind: "texts", values: Array.from(codes, (code) => (code < 0 ? null : texts[code])) };
  const parsed = Float64Array.from(texts, (text) => parse(text));
  if (attribute.type === "nominal") {
    const recoded = Int32Array.from(parsed, (code) => (Number.isNaN(code) ? MISSING_CODE : code));
    for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) codes[row] = recoded[codes[row]];
    return { kind: "codes", values: codes };
  }
  const values = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = codes[row] < 0 ? NaN : parsed[codes[row]];
  return { kind: "numbers", values };
}
