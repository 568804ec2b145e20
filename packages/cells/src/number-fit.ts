// Trying a column's texts as numbers, with the units, factors and limits that stand beside them.
import { pow, sumOf } from "@mlee/core-data/math";
import { quote } from "@mlee/core-data/text";
import { chooseMark } from "./decimal-mark.ts";
import { FEW_VALUES, type Fit, fitOf, type Habits } from "./fit.ts";
import { truthOf } from "./labels.ts";
import { otherMark, parseNumber, plainNumber, shifted, spelledNumber } from "./numbers.ts";
import { type ColumnRule, flagFor } from "./rules.ts";
import { likelier, sizesOf } from "./sizes.ts";
import type { Tally } from "./tally.ts";

const AFFIXED =
  /^([<>]=?|[≤≥~≈]|over|under|above|below|(?:less|more) than|at least|up to)?\s?(.*\d(?:\s?%)?)(\s?)([\p{L}°/²³]{0,8})(?:(?<=\p{L}{2})\.)?(\s?\p{Sc}?\)?)(\+| or (?:more|less))?$/iu;
/** Those in capitals count only so, or after a currency sign: g, t and mm are units. */
const POWERS = new Map(
  Object.entries({
    3: "k thousand tsd 千",
    4: "万 萬",
    5: "lakh",
    6: "m MM mn mio mln million",
    7: "crore",
    8: "亿 億",
    9: "b G bn mrd billion",
    12: "T tn trillion",
  }).flatMap(([power, words]) => words.split(" ").map((word) => [word, Number(power)] as const)),
);
/** These may as well be units, or parts of codes. */
const BARE_LETTER = /^(?:[a-z]|MM)$/i;

/** A text taken apart, as "<$1.5K" is into a limit, "$1.5" and "K". */
interface Parts {
  readonly text: string;
  readonly body: string;
  /** A currency sign, "%" or "". */
  readonly sign: string;
  /** The letters after the number, and the power of ten that they may stand for. */
  readonly word: string;
  readonly power: number | undefined;
  readonly isSpaced: boolean;
  readonly isLimit: boolean;
  /** The value of the body, once the decimal mark is known. */
  value: number;
}

function partsOf(text: string): Parts {
  const match = text.length > 60 ? null : AFFIXED.exec(text);
  const [, limit = "", number = text, gap = "", word = "", tail = "", plus = ""] = match ?? [];
  const body = word === "" && limit + plus === "" ? text : number + tail;
  const sign = /[\p{Sc}%]/u.exec(body)?.[0] ?? "";
  const power =
    word === "" ? undefined : (POWERS.get(word.toLowerCase()) ?? POWERS.get(sign ? word.toUpperCase() : word));
  return { text, body, sign, word, power, isSpaced: gap !== "", isLimit: limit + plus !== "", value: NaN };
}

/** Whether a text holds a number, whatever stands beside it. */
export function holdsNumber(text: string): boolean {
  const { body } = partsOf(text);
  return (spelledNumber(body, ".") ?? spelledNumber(body, ",")) !== undefined;
}

function hasFraction({ value }: Parts): boolean {
  return !Number.isInteger(value);
}

/** Whether letters stand for factors. They do not in "12 m", in the seats 12A and 12B, or in the races 5K and 10K. */
function hasFactors(numbers: readonly Parts[], isMeasured: boolean): boolean {
  const worded = numbers.filter(({ word }) => word !== "");
  const scaled = worded.filter(({ power }) => power !== undefined);
  if (scaled.length === 0 || scaled.length < 0.9 * worded.length) return false;
  if (scaled.some(({ sign, word }) => sign !== "" || !BARE_LETTER.test(word))) return true;
  const powers = new Set(scaled.map(({ power }) => power));
  if (powers.size > 1 && scaled.some(hasFraction)) return true;
  if (!scaled.some((each) => /[kKM]/.test(each.word) || (each.word === "B" && hasFraction(each)))) return false;
  // A scale goes from thousands to millions. Small whole numbers that leap from K to B are seats.
  if (powers.has(3) && powers.has(6)) return isMeasured || numbers.length > 3;
  if (powers.has(3) && powers.size > 1 && numbers.every(({ value }) => value < 100)) return false;
  const isUniform = numbers.every(({ word, value }) => word === scaled[0].word || value === 0);
  if (isUniform) return isMeasured && (scaled[0].word === "k" || !scaled[0].isSpaced);
  return isMeasured || scaled.some(hasFraction);
}

/** A cell whose letter may as well be a unit: kelvins from 200K up, millimetres, or bytes if 512B stands beside 1.2K. */
function doubtfulFactor(numbers: readonly Parts[]): Parts | undefined {
  if (numbers.some(({ sign, word }) => sign !== "" || word === "")) return undefined;
  if (numbers.every(({ word, value }) => word === "MM" || (word === "K" && value >= 200))) return numbers[0];
  const billions = numbers.filter(({ word }) => word === "B");
  return numbers.some(({ word }) => word === "K") && !billions.some(hasFraction) ? billions[0] : undefined;
}

/** The unit that follows nearly all of several numbers, as in "12 kg". */
function sharedUnit(numbers: readonly Parts[], minCount: number): string | undefined {
  const worded = numbers.filter(({ word }) => word !== "");
  if (worded.length < Math.max(minCount, 0.8 * numbers.length)) return undefined;
  const [{ word, isSpaced }] = worded;
  const isUnit =
    isSpaced || minCount === 1 || (worded.length > FEW_VALUES && (/[^A-Z]/.test(word) || worded.some(hasFraction)));
  return isUnit && worded.every((each) => each.word === word) ? word : undefined;
}

/** Capitals matter only in the prefixes milli and mega. */
function isSameUnit(a: string, b: string | undefined): boolean {
  return a === b || (!/^m/i.test(a) && a.toLowerCase() === b?.toLowerCase());
}

/** The powers of ten for cells without and with "%", where a column has both or differs from the training data. */
function percentPowers(numbers: readonly Parts[], rule: ColumnRule): { bare: number; percent: number; doubt?: string } {
  const { name, record, type } = rule;
  const percents = numbers.filter(({ sign }) => sign === "%");
  const valuesOf = (cells: readonly Parts[], power = 0): number[] => cells.map(({ value }) => value * pow(10, power));
  const asWritten = { bare: 0, percent: 0 };
  if (record !== undefined && record.unit !== "%") {
    const cells = percents.filter(({ value }) => value !== 0);
    if (cells.length === 0) return asWritten;
    const side = likelier(record.sizes, valuesOf(cells), valuesOf(cells, 2));
    if (side !== undefined) return { bare: 0, percent: 2 * side };
    const problem = `${quote(name)} had no % sign in the training data, so ${quote(cells[0].text)} is ambiguous`;
    return { ...asWritten, doubt: `${problem}; write the numbers as they were there` };
  }
  if (record === undefined && (percents.length === 0 || type === "numeric")) return asWritten;
  const bare = numbers.filter(({ sign, value }) => sign === "" && value !== 0);
  if (bare.length === 0) return asWritten;
  const side = likelier(record?.sizes ?? sizesOf(valuesOf(percents)), valuesOf(bare), valuesOf(bare, -2));
  if (side !== undefined) return { bare: -2 * side, percent: 0 };
  const [{ text, value }] = bare;
  const problem = `${quote(name)} holds percentages, and ${quote(text)} may be ${value}% or ${shifted(value, 2)}%`;
  const remedy = record === undefined ? `, or ${flagFor("--numeric", name)} reads it as it stands` : "";
  return { ...asWritten, doubt: `${problem}; write the % sign${remedy}` };
}

/** Why the column's signs and units rule out one scale for all of its numbers and those of the training data. */
function unitDoubt(
  numbers: readonly Parts[],
  { name, record, type }: ColumnRule,
  factors: boolean,
): string | undefined {
  const currencies = type === "numeric" ? [] : numbers.filter(({ sign }) => sign !== "" && sign !== "%");
  const expected = record?.unit ?? currencies[0]?.sign;
  const foreign = currencies.find(({ sign }) => sign !== expected);
  if (record?.unit === undefined && foreign !== undefined) {
    const remedy = `${flagFor("--numeric", name)} drops the signs, and ${flagFor("--nominal", name)} keeps the text`;
    return `${quote(name)} mixes currencies, as in ${quote(currencies[0].text)} and ${quote(foreign.text)}; ${remedy}`;
  }
  if (record === undefined) return undefined;
  const isOtherUnit = ({ word, power }: Parts): boolean =>
    word !== "" && !isSameUnit(word, record.unit) && !(factors && power !== undefined);
  const other = foreign ?? numbers.find(isOtherUnit);
  if (other === undefined) return undefined;
  const had = record.unit === undefined ? "had no unit" : `was in ${record.unit}`;
  return `${quote(name)} ${had} in the training data, but here it has ${quote(other.text)}; write the numbers as they were there`;
}

/** Whether the letters are factors, by what the training data showed if it can tell. */
function readsFactors(numbers: readonly Parts[], { record }: ColumnRule, isMeasured: boolean): boolean {
  if (record === undefined) return hasFactors(numbers, isMeasured);
  if (record.factors) return true;
  const scaled = numbers.filter(({ power, word }) => power !== undefined && !isSameUnit(word, record.unit));
  const values = scaled.map(({ value }) => value);
  const multiplied = scaled.map(({ value, power = 0 }) => shifted(value, power));
  return scaled.length > 0 && hasFactors(numbers, true) && likelier(record.sizes, values, multiplied) !== 0;
}

export function fitNumbers(tally: Tally, rule: ColumnRule, habits: Habits): Fit {
  const { name, record } = rule;
  const { options } = habits;
  const all = tally.texts.map((text) => partsOf(text.trim()));
  const written = all.filter(({ text }) => !tally.numbers.has(text)).map(({ body }) => body);
  const { mark, isShown, isAssumed, doubt: markDoubt } = chooseMark(written, rule, habits);
  // Cells that were typed by several hands may have either mark.
  const spare = options.decimal ?? otherMark(mark);
  const bodyValue = (body: string): number => spelledNumber(body, mark) ?? plainNumber(body, spare) ?? NaN;
  for (const parts of all) parts.value = tally.numbers.has(parts.text) ? Number(parts.text) : bodyValue(parts.body);
  const missing = (options.missing ?? []).flatMap((text) => parseNumber(text) ?? plainNumber(text, mark) ?? []);
  const isMissing = (text: string): boolean =>
    record?.missing?.includes(text) === true || (missing.length > 0 && missing.includes(bodyValue(text)));
  const numbers = all.filter(({ text, value }) => !Number.isNaN(value) && !isMissing(text));

  const isNumeric = (rule.type ?? rule.like?.type) === "numeric";
  const exact = numbers.filter(({ isLimit }) => !isLimit);
  const cells = sumOf(tally.counts);
  // Measurements vary; labels such as "3+" or "5K" are few, and repeat.
  const adorned = sumOf(
    all.map(({ isLimit, word, value }, code) =>
      (isLimit || word !== "") && !Number.isNaN(value) ? tally.counts[code] : 0,
    ),
  );
  const isVaried = numbers.length > FEW_VALUES || (exact.length > 4 && numbers.length > cells / 2);
  const isMeasured = isNumeric || isVaried || (adorned === 1 && numbers.length > 2);
  const factors = readsFactors(numbers, rule, isMeasured);
  // Limits are labels only if they are a large part of a short scale, as "3+" is, or if they are brackets, as "<$5K" is.
  const areRare = adorned <= cells / 10 || all.some(({ text }) => text.startsWith("#"));
  const areSteps =
    factors && numbers.length > 3 && numbers.every(({ isLimit, text }) => !isLimit || text.endsWith("+"));
  const readsLimits =
    isMeasured || areSteps || (exact.length > 3 && exact.some(hasFraction)) || (exact.length > 4 && areRare);
  const word = factors || record !== undefined ? record?.unit : sharedUnit(numbers, isNumeric ? 1 : 5);
  const percent = percentPowers(numbers, rule);
  const isBinary = record?.sizes?.[0] === 1 && record.sizes[1] === 1;
  const numberOf = ({ text, sign, word: own, power, isLimit, value }: Parts): number => {
    if (Number.isNaN(value)) return isBinary ? (truthOf(text) ?? NaN) : NaN;
    if ((isLimit && !readsLimits) || isMissing(text)) return NaN;
    if (own !== "" && !isSameUnit(own, word)) return factors ? shifted(value, power ?? NaN) : NaN;
    return shifted(value, sign === "%" ? percent.percent : percent.bare);
  };
  const parse = (text: string): number => {
    const parts = partsOf(text);
    parts.value = bodyValue(parts.body);
    return numberOf(parts);
  };
  const values = new Float64Array(all.map(numberOf));
  const fit = fitOf(tally, { name, type: "numeric" }, parse, isMissing, values);

  const read = all.filter((_, code) => !Number.isNaN(values[code]));
  const isUnusual = ({ text, isLimit, value }: Parts): boolean =>
    !isLimit &&
    !tally.numbers.has(text) &&
    !Number.isNaN(value) &&
    plainNumber(text, habits.decimal ?? ".") === undefined;
  const rescaled = read.find(({ sign, value }) => value !== 0 && (sign === "%" ? percent.percent : percent.bare) !== 0);
  const example = rescaled ?? (record === undefined ? read.find(isUnusual) : undefined);
  const limit = read.find(({ isLimit }) => isLimit);
  const told = (parts: Parts): string => `in ${quote(name)}, ${quote(parts.text)} is read as ${numberOf(parts)}`;
  const remedy = rule.like === undefined ? `; ${flagFor("--nominal", name)} keeps the text` : "";
  const unclear = factors && !isNumeric ? doubtfulFactor(numbers) : undefined;
  const factorDoubt =
    unclear &&
    `in ${quote(name)}, the letter of ${quote(unclear.text)} may be a factor or a unit; ${flagFor("--numeric", name)} reads a factor, and ${flagFor("--nominal", name)} keeps the text`;
  return {
    ...fit,
    ofNumber: (cell) => (missing.includes(cell) ? NaN : shifted(cell, percent.bare)),
    doubt: markDoubt ?? unitDoubt(numbers, rule, factors) ?? percent.doubt ?? factorDoubt,
    notes: [
      ...(example ? [told(example) + (isAssumed ? "; --decimal , reads it the other way" : remedy)] : []),
      ...(limit ? [`${told(limit)}, and each such cell as the number that it names${remedy}`] : []),
    ],
    record: {
      decimal: isShown ? mark : undefined,
      unit: word ?? read.find(({ sign }) => sign !== "")?.sign,
      factors: factors || undefined,
      sizes: sizesOf(values, tally.sizes),
    },
  };
}
