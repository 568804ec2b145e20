import { type Dataset, option, type SparseRows, type StopSignal } from "@mlee/core-data";
import { logChiSquaredTail } from "@mlee/core-data/math";
import { UNSPACED_LETTER } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { type Field, replaceEach } from "../shared/assemble.ts";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { POSITIVE_COUNT } from "../shared/options.ts";
import { countTerms, documentFrequencies } from "../text/documents.ts";
import { TOKENISERS, type Tokeniser } from "../text/tokenisers.ts";
import { columnsOf } from "../text/vectors.ts";
import { inputsOfType, type Outcome, outcomesOf } from "./inputs.ts";

const MIN_ROWS = 2;

interface Vocabulary {
  readonly index: number;
  readonly words: readonly string[];
}

/** Words in lower case. Scripts that leave no spaces give single characters and pairs. */
function createTokeniser(): Tokeniser {
  const [words, characters] = [TOKENISERS.read("words"), TOKENISERS.read("characters min=1 max=2")];
  return (text) => {
    const tokens = words(text.toLowerCase());
    return UNSPACED_LETTER.test(text)
      ? tokens.flatMap((token) => (UNSPACED_LETTER.test(token) ? characters(token) : token))
      : tokens;
  };
}

/** A numeric target counts by rank, so that a few large values do not make their rows' words look telling. */
function asShares({ values }: Outcome): Float64Array {
  if (values.every((value) => value === 0 || value === 1 || Number.isNaN(value))) return values;
  const order = [...values.keys()].filter((row) => !Number.isNaN(values[row])).sort((a, b) => values[a] - values[b]);
  const shares = values.slice();
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && values[order[end]] === values[order[start]]) end++;
    for (let at = start; at < end; at++) shares[order[at]] = (start + end) / 2 / order.length;
  }
  return shares;
}

/** For each term, the likelihood ratio statistic of its rows' mean against the other rows'. */
function statisticsOf({ starts, indices }: SparseRows, termCount: number, shares: Float64Array): Float64Array {
  const sizes = new Float64Array(termCount);
  const sums = new Float64Array(termCount);
  let [count, total, squares] = [0, 0, 0];
  for (const [row, share] of shares.entries()) {
    if (Number.isNaN(share)) continue;
    [count, total, squares] = [count + 1, total + share, squares + share ** 2];
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      sizes[indices[at]]++;
      sums[indices[at]] += share;
    }
  }
  const mean = total / count;
  const term = (seen: number, expected: number): number => (seen > 1e-9 ? seen * Math.log(seen / expected) : 0);
  const deviance = (sum: number, size: number): number => term(sum, size * mean) + term(size - sum, size * (1 - mean));
  // 1 for a class; ranks vary less than 0 and 1 do.
  const dispersion = (squares / count - mean ** 2) / (mean * (1 - mean));
  return sums.map(
    (sum, at) => (2 * (deviance(sum, sizes[at]) + deviance(total - sum, count - sizes[at]))) / dispersion || 0,
  );
}

/** The words that tell something about the target, strongest first, by Benjamini and Hochberg's procedure. */
function learnWords(
  train: Dataset,
  index: number,
  shares: readonly Float64Array[],
  rate: number,
  signal: StopSignal,
): string[] {
  const numbers = new Map<string, number>();
  const numberOf = (word: string): number => numbers.get(word) ?? numbers.set(word, numbers.size).size - 1;
  const documents = countTerms(train, [index], createTokeniser(), numberOf, signal);
  const frequencies = documentFrequencies(documents, numbers.size);
  const statistics = shares.map((outcome) => statisticsOf(documents, numbers.size, outcome));
  const candidates = [...numbers]
    .filter(([, term]) => frequencies[term] >= MIN_ROWS)
    .map(([word, term]) => ({ word, statistic: Math.max(0, ...statistics.map((each) => each[term])) }))
    .sort((a, b) => b.statistic - a.statistic || (a.word < b.word ? -1 : 1));
  const tests = candidates.length * shares.length;
  const last = candidates.findLastIndex(
    ({ statistic }, at) => statistic > 0 && logChiSquaredTail(statistic, 1) <= Math.log((rate * (at + 1)) / tests),
  );
  return candidates.slice(0, rate >= 1 ? undefined : last + 1).map(({ word }) => word);
}

function wordFields(rows: Dataset, { index, words }: Vocabulary): Field[] {
  const numbers = new Map(words.map((word, number) => [word, number]));
  const documents = countTerms(rows, [index], createTokeniser(), (word) => numbers.get(word) ?? -1);
  return columnsOf({ ...documents, values: documents.values.fill(1) }, words.length).map((column, at) => ({
    attribute: { name: `${rows.attributes[index].name}_${words[at]}`, type: "numeric" },
    column,
  }));
}

/** Replaces each text by a sparse attribute, 1 or 0, for each of its words that tells something about the target. */
export const wordFeatures = defineBuiltIn({
  name: "word-features",
  summary: "Replaces each text by a sparse attribute for each word that is related to the target",
  citation:
    "Benjamini and Hochberg (1995). Controlling the false discovery rate. Journal of the Royal Statistical Society B 57(1), 289-300.",
  options: {
    words: option(POSITIVE_COUNT.default(1000), { help: "maximum number of words for each text attribute" }),
    falseRate: option(z.number().gt(0).max(1).default(0.1), {
      help: "false discovery rate: the share of the chosen words that may be chance findings",
    }),
  },
  capabilities: { ...ANY_TABLE, targets: ["nominal", "numeric", "date"] },
  keepsTarget: true,
  fit(train, { words, falseRate }, { signal }): Vocabulary[] {
    const indices = inputsOfType(train, "string");
    const shares = indices.length > 0 ? outcomesOf(train).map(asShares) : [];
    return indices.map((index) => ({
      index,
      words: learnWords(train, index, shares, falseRate, signal).slice(0, words),
    }));
  },
  apply: (vocabularies, data) => replaceEach(data, vocabularies, wordFields),
});
