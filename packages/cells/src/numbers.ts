// Numbers as people and spreadsheets write them.

import { pow } from "@mlee/core-data/math";

/** What stands between the whole part and the fraction. */
export type DecimalMark = "." | ",";

const GROUPED: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^[1-9]\d{0,2}(?:([,'’\s])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ",": /^[1-9]\d{0,2}([.'’\s])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};
const DRESSED = /^([+\-−]?)(\p{Sc}?)\s?([+\-−]?)([\d.,][\d.,'’\s]*?(?:e[+-]?\d+)?)\s?([\p{Sc}%]?)$/iu;
const IP_ADDRESS = /^(?:[12]\d\d\.){3}[12]\d\d$/;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A number in the same syntax, or infinity or NaN by name; undefined for any other text. */
export function parseNumber(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return /^[+-]?nan$/i.test(text) ? NaN : undefined;
}

/** A number with nothing but a sign, a decimal mark and an exponent. */
export function plainNumber(text: string, mark: DecimalMark): number | undefined {
  if (mark === ".") return parseNumber(text);
  return text.includes(".") ? undefined : parseNumber(text.replace(",", "."));
}

/** A value times a power of ten, without the noise that makes 1.1 * 100 more than 110. */
export function shifted(value: number, power: number): number {
  return power === 0 ? value : Number((value * pow(10, power)).toPrecision(15));
}

/** A number that may also have grouped thousands, a currency sign, a per cent sign, or a loss in brackets or with its sign last. */
export function spelledNumber(text: string, mark: DecimalMark): number | undefined {
  const plain = plainNumber(text, mark);
  if (plain !== undefined || text.length > 60 || /\d[-/:]\d|^[A-Za-z]/.test(text)) return plain;
  if (IP_ADDRESS.test(text)) return undefined;
  // "(1)" and "(1,234)" may as well be a label and a pair.
  const loss = /^\((.*(?:\p{Sc}.*|\d\.\d+))\)$/u.exec(text);
  const signed = loss === null ? text.replace(/^(.*\d[.,]\d+)-$/, "-$1") : `-${loss[1]}`;
  const match = DRESSED.exec(signed.replace(/[！-ｚ]/g, (fullWidth) => fullWidth.normalize("NFKC")));
  if (match === null) return undefined;
  const [, outerSign, , innerSign, digits, unit] = match;
  if (outerSign !== "" && innerSign !== "") return undefined;
  const size = plainNumber(
    GROUPED[mark].test(digits) ? digits.replace(mark === "." ? /[^\d.]/g : /[^\d,]/g, "") : digits,
    mark,
  );
  if (size === undefined) return undefined;
  const scaled = unit === "%" ? shifted(size, -2) : size;
  return /[-−]/.test(outerSign + innerSign) ? -scaled : scaled;
}

/** A comma for a point, and a point for a comma. */
export function otherMark(mark: DecimalMark): DecimalMark {
  return mark === "." ? "," : ".";
}

/** The mark under which more of the texts are numbers, if there is one. */
export function evidentMark(texts: Iterable<string>): DecimalMark | undefined {
  let lead = 0;
  for (const text of texts) {
    if (!/\d[.,]|[.,]\d/.test(text)) continue;
    if (spelledNumber(text, ".") !== undefined) lead++;
    if (spelledNumber(text, ",") !== undefined) lead--;
  }
  return lead === 0 ? undefined : lead > 0 ? "." : ",";
}

/** Whole numbers of up to so many digits are all exact as doubles. */
const EXACT_DIGITS = 15;

/** Whether a double neither is this whole number nor is printed as it, as with most 64-bit identifiers. */
export function losesDigits(text: string): boolean {
  if (text.length <= EXACT_DIGITS || !/^-?\d{1,40}$/.test(text)) return false;
  const value = Number(text);
  return String(value) !== text && BigInt(value) !== BigInt(text);
}

/** Whether a text is a code, such as 007 or a very long identifier, which reading as a number would damage. */
export function isCode(text: string): boolean {
  return /^0\d+$/.test(text) || losesDigits(text);
}
