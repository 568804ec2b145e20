// Labels that are spellings of one another.
import { likenessOf, truthOf } from "@mlee/cells";
import { type Dataset, inputsOf, labelsOf, targetIndex } from "@mlee/core-data";
import { differenceScore, hasNumbers, labelCounts, sampleOf, valuesOf } from "../sample.ts";

const SAMPLE_SIZE = 5000;
const MAX_WITNESSES = 30;
/** Each test costs a pass over the sample, so only the commonest labels are tested. */
const MAX_TESTED = 30;
/** The evidence that spellings mean different things. Words need more of it than short codes do. */
const CODE_SCORE = 3;
const WORD_SCORE = 4;
const MAX_CODE_LENGTH = 5;
const PAIRS_OF_LETTERS = ["fm", "ny", "ft"];

function withoutBlanks(label: string): string {
  return label.normalize("NFKC").replace(/\s+/g, "");
}

function isWord(label: string): boolean {
  return /\p{L}{3}/u.test(label) || /^(?:no|ok)\.?$/i.test(label.trim());
}

/** Whether a label has its capitals where a typist might put them: nowhere, everywhere, or at the start of words. */
function isTyped(label: string): boolean {
  return label.split(/\P{L}+/u).every((word) => /^(?:\p{L}?\P{Lu}*|\P{Ll}*)$/u.test(word));
}

/** Groups of two or more codes whose labels look alike, the commonest label first. */
function lookalikesOf(data: Dataset, index: number): number[][] {
  const labels = labelsOf(data.attributes[index]);
  const areTruths = labels.every((label) => truthOf(label.trim()) !== undefined);
  const groups = new Map<unknown, number[]>();
  for (const [code, label] of labels.entries()) {
    const key = areTruths ? truthOf(label.trim()) : likenessOf(label);
    if (groups.get(key)?.push(code) === undefined) groups.set(key, [code]);
  }
  if (groups.size === labels.length) return [];
  const counts = labelCounts(data, index);
  return [...groups.values()]
    .map((codes) => codes.filter((code) => counts[code] > 0).sort((a, b) => counts[b] - counts[a]))
    .filter((codes) => codes.length > 1)
    .sort((a, b) => counts[b[0]] - counts[a[0]]);
}

/** The evidence that rows with these labels differ: in the target or, if they are the target's, in the inputs. */
function distinctionScore(sample: Dataset, index: number, codes: readonly number[]): number {
  const groups = valuesOf(sample, index).map((code) => codes.indexOf(code));
  const inputs = (): number[] => inputsOf(sample).filter((at) => hasNumbers(sample, at));
  const witnesses = index === sample.target ? inputs().slice(0, MAX_WITNESSES) : [targetIndex(sample)];
  return Math.max(0, ...witnesses.map((witness) => differenceScore(groups, codes.length, sample, witness)));
}

/** Whether the form of short codes says that their case has a meaning, as in a and A, Aa and AA, or bB4 and Bb4. */
function areCaseCodes(labels: readonly string[], all: readonly string[]): boolean {
  if (labels.some(isWord)) return false;
  if (!labels.every(isTyped)) return true;
  const key = likenessOf(labels[0]);
  if (key.length > 1) return /^(\p{L})\1|^\p{L}{1,2}\d$/u.test(key);
  return !PAIRS_OF_LETTERS.includes([...new Set(all.map(likenessOf))].sort().join("")) && !all.some(isWord);
}

/** For each label that is another spelling of a commoner one, that one. */
export function findSpellings(data: Dataset, index: number): Map<string, string> {
  const all = labelsOf(data.attributes[index]);
  const lookalikes = lookalikesOf(data, index);
  if (lookalikes.length === 0) return new Map();
  const sample = sampleOf(data, SAMPLE_SIZE);
  const groups = lookalikes.map((codes, rank) => {
    const labels = codes.map((code) => all[code]);
    const differInBlanks = new Set(labels.map(withoutBlanks)).size === 1;
    const isOdd = likenessOf(labels[0]).length <= MAX_CODE_LENGTH && !labels.every(isTyped);
    const isCode = !differInBlanks && (isOdd || !labels.some(isWord));
    // Two classes that are one word cannot be told from a word's spellings by the inputs, which may show who typed it.
    const isTested = rank < MAX_TESTED && !differInBlanks && (isCode || index !== data.target);
    const differ = isTested && distinctionScore(sample, index, codes) > (isCode ? CODE_SCORE : WORD_SCORE);
    const isRandomCase = !differInBlanks && labels.every((label) => /\d/.test(label)) && !labels.every(isTyped);
    return { labels, isCode, matters: differ || isRandomCase || (isCode && areCaseCodes(labels, all)) };
  });
  // Where the case of one code matters, that of the others does too.
  const codesMatter = groups.some(({ isCode, matters }) => isCode && matters);
  const merged = groups.filter(({ isCode, matters }) => !matters && !(isCode && codesMatter));
  return new Map(merged.flatMap(({ labels: [first, ...others] }) => others.map((label) => [label, first] as const)));
}
