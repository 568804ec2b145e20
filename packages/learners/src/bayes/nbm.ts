import {
  classesOf,
  type Dataset,
  inputsOf,
  MleeError,
  type Schema,
  type SparseColumn,
  type StopSignal,
  sparseColumnOf,
} from "@mlee/core-data";
import { formatNumber, formatTable, quote } from "@mlee/core-data/text";
import { countedWeights, defineBuiltIn } from "../define.ts";
import { addClassWeights, examplesOf, normaliseRows, priorsOf, priorTable, startScores } from "./priors.ts";

interface MultinomialState {
  readonly classWeights: Float64Array;
  /** How often each word occurs in each class: word after word, a number per class. */
  readonly counts: Float64Array;
}

const MAX_WORDS_PRINTED = 200;

/** The rows in which a word occurs, and how often. */
function occurrencesOf(data: Dataset, index: number): SparseColumn {
  const column = sparseColumnOf(data, index);
  for (const count of column.values) {
    if (count < 0 || count === Infinity) {
      const problem = `nbm needs finite counts of at least 0, but ${quote(data.attributes[index].name)} holds ${count}`;
      throw new MleeError("unsupported", `${problem}; leave it out with --ignore, or use nb`);
    }
  }
  return column;
}

function learn(known: MultinomialState, data: Dataset, signal: StopSignal): MultinomialState {
  const examples = examplesOf(data);
  const { classes, weights, classCount } = examples;
  const counts = known.counts.slice();
  for (const [word, index] of inputsOf(data).entries()) {
    signal.throwIfAborted();
    const { rows, values } = occurrencesOf(data, index);
    for (let entry = 0; entry < rows.length; entry++) {
      const row = rows[entry];
      if (values[entry] > 0) counts[word * classCount + classes[row]] += values[entry] * weights[row];
    }
  }
  return { classWeights: addClassWeights(known.classWeights, examples), counts };
}

function emptyState(schema: Schema): MultinomialState {
  const classCount = classesOf(schema).length;
  return { classWeights: new Float64Array(classCount), counts: new Float64Array(inputsOf(schema).length * classCount) };
}

/** Laid out as the counts, with Laplace's correction. */
function wordProbabilities({ classWeights, counts }: MultinomialState): Float64Array {
  const classCount = classWeights.length;
  const totals = new Float64Array(classCount);
  for (let at = 0; at < counts.length; at++) totals[at % classCount] += counts[at] + 1;
  return counts.map((count, at) => (count + 1) / totals[at % classCount]);
}

/** In place. Taking the highest off first keeps long documents from underflowing. */
function exponentiateRows(logScores: Float64Array, classCount: number): Float64Array {
  for (let start = 0; start < logScores.length; start += classCount) {
    let highest = -Infinity;
    for (let at = start; at < start + classCount; at++) if (logScores[at] > highest) highest = logScores[at];
    for (let at = start; at < start + classCount; at++) {
      // Counts near the largest number overflow, which leaves a score that is NaN or as infinite as the highest.
      logScores[at] = logScores[at] < highest ? Math.exp(logScores[at] - highest) : 1;
    }
  }
  return logScores;
}

function predict(state: MultinomialState, data: Dataset, signal: StopSignal): Float64Array {
  const classCount = state.classWeights.length;
  const logProbabilities = wordProbabilities(state).map(Math.log);
  const logScores = startScores(priorsOf(state.classWeights).map(Math.log), data.rowCount);
  for (const [word, index] of inputsOf(data).entries()) {
    signal.throwIfAborted();
    const { rows, values } = occurrencesOf(data, index);
    for (let entry = 0; entry < rows.length; entry++) {
      if (!(values[entry] > 0)) continue;
      for (let label = 0; label < classCount; label++) {
        logScores[rows[entry] * classCount + label] += values[entry] * logProbabilities[word * classCount + label];
      }
    }
  }
  return normaliseRows(exponentiateRows(logScores, classCount), classCount);
}

function describe(state: MultinomialState, schema: Schema): string {
  const classCount = state.classWeights.length;
  const probabilities = wordProbabilities(state);
  const words = inputsOf(schema).map((index, word) => {
    const perClass = Array.from(probabilities.subarray(word * classCount, (word + 1) * classCount));
    const spread = Math.max(...perClass) / Math.min(...perClass);
    return { name: schema.attributes[index].name, perClass, spread };
  });
  const isCut = words.length > MAX_WORDS_PRINTED;
  const shown = isCut ? words.toSorted((a, b) => b.spread - a.spread).slice(0, MAX_WORDS_PRINTED) : words;
  const lines = shown.map(({ name, perClass }) => [`  ${name}`, ...perClass.map((share) => formatNumber(share, 6))]);
  const table = formatTable([...priorTable(state.classWeights, schema), [], ["P(word | class)"], ...lines]);
  const note = isCut ? `\n\nThese are the ${shown.length} of ${words.length} words that differ most by class.` : "";
  return `Multinomial naive Bayes\n\n${table}${note}`;
}

/** Naive Bayes for word counts. It visits only the cells that are not 0, so sparse data stays sparse. */
export const nbm = defineBuiltIn({
  name: "nbm",
  aliases: ["weka.classifiers.bayes.NaiveBayesMultinomial", "weka.classifiers.bayes.NaiveBayesMultinomialUpdateable"],
  summary: "Multinomial naive Bayes, for word counts",
  citation:
    "A. McCallum and K. Nigam (1998). A comparison of event models for naive Bayes text classification. AAAI-98 Workshop on Learning for Text Categorization, 41-48.",
  differences: ["A missing count is taken as 0.", "A negative count is refused in test rows too."],
  capabilities: { attributes: ["numeric"], targets: ["nominal"], missing: true, weights: true },
  limits: [countedWeights],
  fit: (train, _options, { signal }) => learn(emptyState(train), train, signal),
  update: (state, batch, _options, { signal }) => learn(state, batch, signal),
  predict: (state, rows, _options, signal) => predict(state, rows, signal),
  describe,
});
