import {
  type Dataset,
  labelsOf,
  numbered,
  numbersOf,
  type OptionValues,
  option,
  type StopSignal,
  withoutJavaPackage,
} from "@mlee/core-data";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { allRows } from "../rows/row-filter.ts";
import { type Field, replaceFields } from "../shared/assemble.ts";
import { chooseInputs, optionFault } from "../shared/choose.ts";
import {
  COUNT,
  EMPTY_TEXT,
  ON,
  POSITIVE_COUNT,
  rangeOptions,
  switchOption,
  TEXT,
  UNSUPERVISED,
} from "../shared/options.ts";
import { chooseTerms } from "./dictionary.ts";
import { countTerms, documentFrequencies } from "./documents.ts";
import { englishStopWords } from "./stop-words.ts";
import { TOKENISERS } from "./tokenisers.ts";
import { columnsOf, lengthsOf, scaledTo, weighed } from "./vectors.ts";

const NORMALISING = ["none", "all", "later"] as const;
const WEKA_STOP_LISTS = new Map(Object.entries({ Null: "none", Rainbow: "english" }));

const options = {
  ...rangeOptions("turn into words"),
  tokens: option(TEXT.default("words"), {
    flag: "-tokenizer",
    help: "words, letters, (ngrams min=1 max=3) or (characters min=1 max=3); words and ngrams also take delimiters=",
  }),
  lowerCase: option(ON, { switches: { "-L": true }, help: "put all tokens in lower case" }),
  stopList: option(z.enum(["none", "english"]).default("none"), {
    flag: "-stopwords-handler",
    translate: (text) => WEKA_STOP_LISTS.get(withoutJavaPackage(text.trim())),
    switches: { "-S": "english" },
    help: "a list of tokens to leave out",
  }),
  stopWords: option(z.array(TEXT).default([]), { help: "further tokens to leave out, in any case" }),
  words: option(POSITIVE_COUNT.default(1000), { flag: "-W", help: "number of most frequent words to keep, plus ties" }),
  minCount: option(COUNT.default(1), { flag: "-M", help: "minimum number of occurrences of a word" }),
  perClass: option(ON, { switches: { "-O": false }, help: "apply words and minCount to each class separately" }),
  counts: option(ON, { switches: { "-C": true }, help: "give how often a word occurs, and not just 1 or 0" }),
  log: switchOption("turn a frequency f into log(1 + f)", "-T"),
  idf: switchOption("multiply by log(training rows / those with the word)", "-I"),
  normalise: option(z.enum(NORMALISING).default("none"), {
    flag: "-N",
    translate: numbered(NORMALISING),
    help: "rows to scale to the training rows' mean length",
  }),
  prefix: option(EMPTY_TEXT, { flag: "-P", help: "put before each new attribute's name" }),
};
type Options = OptionValues<typeof options>;

interface Vocabulary {
  /** The string attributes. */
  readonly indices: readonly number[];
  readonly terms: readonly string[];
  /** Per term, its inverse document frequency, or 1. */
  readonly factors: Float64Array;
  readonly meanLength: number;
}

/** Rows without a class count with the first, as in Weka. */
function groupsOf(train: Dataset, perClass: boolean): number[][] {
  const classes = perClass && train.target !== undefined ? labelsOf(train.attributes[train.target]) : [];
  if (classes.length === 0 || train.target === undefined) return [Array.from(allRows(train))];
  const groups = classes.map((): number[] => []);
  for (const [row, code] of numbersOf(train, train.target).entries()) groups[code || 0].push(row);
  return groups;
}

function learnVocabulary(train: Dataset, indices: number[], settings: Options, signal: StopSignal): Vocabulary {
  const listed = settings.stopList === "english" ? englishStopWords() : [];
  const stopped = new Set([...listed, ...settings.stopWords].map((word) => word.toLowerCase()));
  const numbers = new Map<string, number>();
  const spellings: string[] = [];
  const numberOf = (token: string): number => {
    const term = settings.lowerCase ? token.toLowerCase() : token;
    let number = numbers.get(term);
    if (number === undefined) {
      number = stopped.has(term.toLowerCase()) ? -1 : spellings.push(term) - 1;
      numbers.set(term, number);
    }
    return number;
  };
  const documents = countTerms(train, indices, TOKENISERS.read(settings.tokens), numberOf, signal);
  const chosen = chooseTerms(documents, spellings, groupsOf(train, settings.perClass), settings);
  const frequencies = documentFrequencies(documents, spellings.length);
  const factors = new Float64Array(spellings.length);
  for (const term of chosen) factors[term] = settings.idf ? Math.log(train.rowCount / frequencies[term]) : 1;
  const totalLength = lengthsOf(weighed(documents, factors, settings)).reduce((sum, length) => sum + length, 0);
  return {
    indices,
    terms: chosen.map((term) => spellings[term]),
    factors: Float64Array.from(chosen, (term) => factors[term]),
    meanLength: totalLength / Math.max(1, train.rowCount),
  };
}

function vectorise(vocabulary: Vocabulary, rows: Dataset, settings: Options, normalise: boolean): Dataset {
  const { indices, terms, factors, meanLength } = vocabulary;
  const numbers = new Map(terms.map((term, number) => [term, number]));
  const numberOf = (token: string): number => numbers.get(settings.lowerCase ? token.toLowerCase() : token) ?? -1;
  const documents = weighed(countTerms(rows, indices, TOKENISERS.read(settings.tokens), numberOf), factors, settings);
  const columns = columnsOf(normalise ? scaledTo(documents, meanLength) : documents, terms.length);
  const fields = columns.map((column, term): Field => {
    return { attribute: { name: settings.prefix + terms[term], type: "numeric" }, column };
  });
  return replaceFields(rows, indices, () => [], fields);
}

/** Replaces texts by a sparse numeric attribute for each frequent word of the training rows. */
export const wordVector = defineBuiltIn({
  name: "word-vector",
  aliases: [
    {
      name: `${UNSUPERVISED}.StringToWordVector`,
      defaults: () => ({ tokens: "WordTokenizer", lowerCase: false, counts: false }),
    },
  ],
  summary: "Replaces texts by a sparse attribute for each frequent word",
  differences: [
    "The English stop list (-S, Rainbow) is mlee's own and shorter: it holds function words only.",
    "A word that is also the name of an attribute gets a suffix.",
  ],
  options,
  flags: {
    "-stemmer": { only: /^\s*(?:weka\.core\.stemmers\.)?NullStemmer\s*$/ },
    "-prune-rate": { only: /^(?:-\d+|0)(?:\.0)?$/ },
  },
  check: ({ tokens }) => TOKENISERS.problemWith(tokens),
  keepsRows: true,
  fit(train, settings, { signal }) {
    const indices = chooseInputs("word-vector", train, settings, ["string"]);
    if (indices.length > 0) return learnVocabulary(train, indices, settings, signal);
    const problem = "the range holds no string attribute, other than the target";
    throw optionFault("word-vector", "attributes", `${problem}; to read a column as text, give --string COLUMN`);
  },
  apply: (vocabulary, rows, settings) => vectorise(vocabulary, rows, settings, settings.normalise !== "none"),
  applyToTraining: (vocabulary, train, settings) =>
    vectorise(vocabulary, train, settings, settings.normalise === "all"),
});
