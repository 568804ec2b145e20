// Columns of words: labels, or free text.

import { type Attribute, labelsOf } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { quote, UNSPACED_LETTER } from "@mlee/core-data/text";
import type { Reading } from "./fit.ts";
import { isMissingQuantity } from "./missing.ts";
import type { NoteListener } from "./options.ts";
import { flagFor } from "./rules.ts";
import type { Tally } from "./tally.ts";

/** A column with no more distinct texts than this is judged more strictly: labels can be long, too. */
const FEW_TEXTS = 20;

const UNSPACED_PAIR = new RegExp(`(${UNSPACED_LETTER.source}{2})`, "u");

/** Roughly the words of a text, or the items of a list. Scripts without blanks get a word for every two letters. */
export function wordsIn(text: string): string[] {
  const words = text.trim().split(/[\s;|]+/);
  return UNSPACED_PAIR.test(text) ? words.flatMap((word) => word.split(UNSPACED_PAIR).filter(Boolean)) : words;
}

/** Labels repeat or are short. Free text runs to several words, and most of it is said only once. */
function isFreeText({ texts, counts }: Tally): boolean {
  const sample = texts.slice(0, 1000);
  const words = sumOf(sample.map((text) => wordsIn(text).length)) / sample.length;
  const isLong = sumOf(sample.map((text) => text.length)) / sample.length > 50;
  const distinctShare = texts.length / sumOf(counts);
  if (texts.length > FEW_TEXTS) return distinctShare > 0.5 ? words >= 3 || isLong : words >= 12 && distinctShare > 0.05;
  return texts.length > 2 && distinctShare > 0.75 && (words >= 5 || isLong);
}

/** In Unicode's composed form, which a text below U+0300 has already. */
export function composed(text: string): string {
  return /[\u0300-\uffff]/.test(text) ? text.normalize() : text;
}

/** Each label's position. */
export function codesByLabel(labels: readonly string[]): Map<string, number> {
  return new Map(labels.map((label, code) => [label, code]));
}

/** For labels that are fixed beforehand. */
export function fixedLabels(attribute: Attribute): Reading {
  const codes = codesByLabel(labelsOf(attribute));
  return { attribute, parse: (text) => codes.get(text) ?? NaN };
}

/** Labels in order of first appearance. An accent typed as a character of its own makes no new label. */
export function gatheredLabels(name: string, texts: readonly string[]): Reading {
  const values: string[] = [];
  const codes = new Map<string, number>();
  const parsed = new Float64Array(texts.length);
  for (let at = 0; at < texts.length; at++) {
    const key = composed(texts[at]);
    const code = codes.get(key);
    if (code === undefined) codes.set(key, values.length);
    parsed[at] = code ?? values.push(texts[at]) - 1;
  }
  return {
    attribute: { name, type: "nominal", values },
    parse: (text) => codes.get(composed(text)) ?? NaN,
    parsed: { texts, values: parsed },
  };
}

/** 1 for a way to say yes, and 0 for a way to say no. */
export function truthOf(text: string): number | undefined {
  if (/^(?:true|yes|t|y|1(?:\.0+)?)$/i.test(text)) return 1;
  return /^(?:false|no|f|n|0(?:\.0+)?)$/i.test(text) ? 0 : undefined;
}

/** What labels share that differ only in capitals, blanks, a hyphen between words or a final dot. */
export function likenessOf(label: string): string {
  return (/[^ -~]/.test(label) ? label.normalize("NFKC") : label)
    .toLowerCase()
    .replace(/\s+|\.$|(?<=\p{L}{2})[-_](?=\p{L}{2})/gu, "");
}

/** A reading of `labels` that also takes what looks like one of them for it. */
export function likeLabels(name: string, labels: readonly string[]): Reading {
  const exact = codesByLabel(labels);
  const alike = new Map(labels.map((label, code) => [likenessOf(label), code] as const).reverse());
  return {
    attribute: { name, type: "nominal", values: labels },
    parse: (text) => exact.get(text) ?? alike.get(likenessOf(text)) ?? NaN,
  };
}

/** The `known` labels, and then the commonest spelling of each group of texts that looks like none of them. */
export function commonestSpellings(known: readonly string[], { texts, counts }: Tally): string[] {
  const taken = new Set(known.map(likenessOf));
  const commonest = new Map<string, number>();
  for (const [at, text] of texts.entries()) {
    const key = likenessOf(text);
    const leader = commonest.get(key);
    if (!taken.has(key) && (leader === undefined || counts[at] > counts[leader])) commonest.set(key, at);
  }
  return [...known, ...Array.from(commonest.values(), (at) => texts[at])];
}

export function wordsReading(tally: Tally, name: string, note: NoteListener): Reading {
  if (tally.absorbed > 0 || isFreeText(tally)) {
    note(`${quote(name)} is read as free text; ${flagFor("--nominal", name)} makes labels of it`);
    return { attribute: { name, type: "string" } };
  }
  const doubtful = tally.texts.find(isMissingQuantity);
  if (doubtful !== undefined) {
    note(
      `among labels, ${quote(doubtful)} is read as one of them; ${flagFor("--missing", doubtful)} reads it as missing`,
    );
  }
  return gatheredLabels(name, tally.texts);
}
