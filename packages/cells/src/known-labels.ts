// Matching the labels of new rows to those of the training data.
import type { NominalAttribute } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { listOf, quote } from "@mlee/core-data/text";
import { parseIso } from "./dates/parse.ts";
import type { Reading } from "./fit.ts";
import { commonestSpellings, composed, likeLabels, likenessOf, truthOf } from "./labels.ts";
import { isMissingQuantity } from "./missing.ts";
import { type DecimalMark, losesDigits, otherMark, parseNumber, plainNumber, spelledNumber } from "./numbers.ts";
import type { NoteListener } from "./options.ts";
import { type ColumnRule, flagFor } from "./rules.ts";
import type { Tally } from "./tally.ts";

/** In place of a code: a text fits more than one label. */
const SEVERAL = -2;
/** Without a record, an attribute with more labels than this may hold names or ids. */
const MANY_LABELS = 20;
/** If this share of the training cells had a label of their own, any number of new cells may be unseen. */
const MOSTLY_UNIQUE = 0.3;
/** One new label may fill so many cells, however few the others are: a few records may well share it. */
const MAX_CELLS_OF_NEW_LABEL = 20;

type Key = string | number | undefined;

/** What a label and another spelling of it share, from the strictest to the loosest. */
const KEYS = {
  exact: (label: string): Key => label,
  composed,
  likeness: likenessOf,
  number: (label: string): Key => (losesDigits(label) ? undefined : parseNumber(label)),
  date: parseIso,
  truth: truthOf,
};

// Kept between calls, since a model may be asked about one record at a time.
const indexes = new WeakMap<NominalAttribute, Partial<Record<keyof typeof KEYS, Map<Key, number>>>>();

/** The code of the label with the key of a text. That key is not computed if no label has one. */
function find(
  like: NominalAttribute,
  kind: keyof typeof KEYS,
  text: string,
  keyOf: (text: string) => Key = KEYS[kind],
): number | undefined {
  const known = indexes.get(like) ?? {};
  let index = known[kind];
  if (index === undefined) {
    index = new Map();
    for (const [code, label] of like.values.entries()) {
      const key = KEYS[kind](label);
      if (key !== undefined && !Number.isNaN(key)) index.set(key, index.has(key) ? SEVERAL : code);
    }
    indexes.set(like, Object.assign(known, { [kind]: index }));
  }
  return index.size === 0 ? undefined : index.get(keyOf(text));
}

/** Whether the training data has this very label. */
export function isKnownLabel(like: NominalAttribute, text: string): boolean {
  return find(like, "exact", text) !== undefined;
}

function findSpelling(like: NominalAttribute, text: string, mark: DecimalMark): number | undefined {
  const numberOf = (bare: string): Key =>
    losesDigits(bare) ? undefined : (spelledNumber(bare, mark) ?? plainNumber(bare, otherMark(mark)));
  return (
    find(like, "exact", text) ??
    find(like, "composed", text) ??
    find(like, "likeness", text) ??
    find(like, "number", text.trim(), numberOf) ??
    find(like, "date", text)
  );
}

/** Whether labels say yes and no. The F beside M and the 1 beside 2 do not. */
function areTruths({ values }: NominalAttribute): boolean {
  if (values.length > MANY_LABELS) return false;
  const truths = values.filter((label) => truthOf(label) !== undefined);
  const arePlain = truths.length === values.length || truths.every((label) => label.length > 1);
  return arePlain && new Set(truths.map(truthOf)).size === 2;
}

/** The training data's labels, in any spelling that fits just one of them, and then the texts that fit none. */
function matchedLabels(tally: Tally, like: NominalAttribute, mark: DecimalMark): Reading {
  const found = tally.texts.map((text) => findSpelling(like, text, mark));
  const unmatched = tally.texts.filter((_, at) => found[at] === undefined);
  // Where 1 stands beside 2, it need not mean yes.
  const isOtherNumber = (text: string): boolean => /^\d+$/.test(text) && truthOf(text) === undefined;
  const readsTruths = unmatched.length > 0 && areTruths(like) && !unmatched.some(isOtherNumber);
  const unseen = new Map<string, number>();
  const codeOf = (text: string, spelt: number | undefined): number => {
    const code = spelt ?? (readsTruths ? find(like, "truth", text) : undefined);
    if (code !== undefined && code !== SEVERAL) return code;
    if (isMissingQuantity(text.trim())) return NaN;
    if (!unseen.has(text)) unseen.set(text, like.values.length + unseen.size);
    return unseen.get(text) ?? NaN;
  };
  const values = Float64Array.from(tally.texts, (text, at) => codeOf(text, found[at]));
  return {
    attribute: unseen.size === 0 ? like : { ...like, values: [...like.values, ...unseen.keys()] },
    parse: (text) => unseen.get(text) ?? codeOf(text, findSpelling(like, text, mark)),
    parsed: { texts: tally.texts, values },
  };
}

/** Whether so many cells are unseen that the column must be spelt in another way, or be another column. */
function isMismatch(unseenCells: number, cells: number, uniqueShare: number): boolean {
  const expected = cells * uniqueShare;
  return uniqueShare < MOSTLY_UNIQUE && unseenCells > Math.max(cells / 2, expected + 3 * Math.sqrt(expected));
}

/** Reads a column that had labels in the training data. New labels follow the known ones; a model takes them for missing. */
export function knownLabels(
  tally: Tally,
  rule: ColumnRule,
  like: NominalAttribute,
  mark: DecimalMark,
  note: NoteListener,
): Reading {
  const { name, record } = rule;
  const reading = rule.mergesSpellings
    ? likeLabels(name, commonestSpellings(like.values, tally))
    : matchedLabels(tally, like, mark);
  // A new class is a wrong prediction, not a gap.
  if (reading.attribute === like || rule.isTarget) return reading;
  const codes = reading.parsed?.values ?? tally.texts.map((text) => reading.parse?.(text) ?? NaN);
  const unseen = [...tally.texts.keys()].filter((at) => codes[at] >= like.values.length && tally.counts[at] > 0);
  if (unseen.length === 0) return reading;
  const unseenCells = sumOf(unseen.map((at) => tally.counts[at]));
  const cells = sumOf(tally.texts.map((_, at) => (codes[at] >= 0 ? tally.counts[at] : 0)));
  const uniqueShare = record === undefined ? Number(like.values.length > MANY_LABELS) : (record.unique ?? 0);
  const unclear = unseen.find((at) => findSpelling(like, tally.texts[at], mark) === SEVERAL);
  const first = tally.texts[unclear ?? unseen[0]];
  const examples = listOf(unseen.slice(0, 3).map((at) => quote(tally.texts[at])));
  const remedy = `spell them as there, or ${flagFor("--missing", first)} reads one as missing`;
  if (unclear !== undefined) {
    return {
      ...reading,
      doubt: `in ${quote(name)}, ${quote(first)} fits several labels of the training data; ${remedy}`,
    };
  }
  if ((unseen.length > 1 || unseenCells > MAX_CELLS_OF_NEW_LABEL) && isMismatch(unseenCells, cells, uniqueShare)) {
    const known = listOf(like.values.slice(0, 3).map(quote));
    const problem = `${unseenCells} of ${cells} cells of ${quote(name)}, such as ${examples}, match none of the training data's labels`;
    return { ...reading, doubt: `${problem}, such as ${known}; ${remedy}` };
  }
  note(`${quote(name)} has labels that the training data lacked, such as ${examples}; they count as missing`);
  return reading;
}
