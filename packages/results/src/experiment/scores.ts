// Measures, and the .stats file that holds them.
import type { Predictions } from "@mlee/core-data";
import { computeMeasures, type Scored } from "@mlee/evaluation";
import { checkFormatVersion, FORMAT_VERSION, formatLines, parseLines } from "../lines/lines.ts";
import { compareText } from "../query/find-files.ts";
import type { FoldId } from "./files.ts";
import type { FoldTruth } from "./fold-files.ts";
import { taskKey } from "./measurement.ts";

/** Figures by the names of the measures, such as `Error` and `AUC`. */
export type Measures = Readonly<Record<string, number>>;

/** One learner's predictions on one fold, with their measures. */
export interface FoldScore extends FoldId {
  readonly scored: Scored;
  readonly measures: Measures;
}

/** The tests of two learners' errors. `first` is the label that sorts first. */
export interface PairRecord {
  readonly first: string;
  readonly second: string;
  /** `McNemarP` (classes only), `CorrectedTP`, `WilcoxonP` and `DifferenceP`, none corrected for the number of pairs. */
  readonly p: Measures;
}

/** One learner's measures, as .stats holds them. */
export interface LearnerScore {
  readonly label: string;
  readonly folds: readonly (FoldId & { readonly measures: Measures })[];
  /** Over all test rows. undefined unless every fold has predictions: a part must not pass for the whole. */
  readonly pooled: Measures | undefined;
  /** Those in which it is the first. */
  readonly pairs: readonly PairRecord[];
}

/** Computes the measures of one learner on one fold. */
export function scoreFold(
  { repeat, fold }: FoldId,
  truth: FoldTruth,
  predictions: Predictions,
  classCount: number,
): FoldScore {
  const { values: predicted, probabilities } = predictions;
  const scored = { classCount, actual: truth.actual, weights: truth.weights, predicted, probabilities };
  return { repeat, fold, scored, measures: computeMeasures(scored) };
}

/** The text of .stats, a few lines at a time. */
export function* statsTexts(learners: readonly LearnerScore[]): Generator<string> {
  const lines = (measures: Measures, qualifiers: string): string =>
    formatLines(Object.entries(measures).map(([name, value]) => [`${name} ${qualifiers}`, value]));
  const pairs = learners.toSorted((a, b) => compareText(a.label, b.label)).flatMap((learner) => learner.pairs);
  yield formatLines([["FormatVersion", FORMAT_VERSION]]);
  for (const { label, pooled } of learners) yield lines(pooled ?? {}, label);
  for (const { first, second, p } of pairs) yield lines(p, `${first} ${second}`);
  for (const { label, folds } of learners) for (const fold of folds) yield lines(fold.measures, taskKey(label, fold));
}

export function formatStats(learners: readonly LearnerScore[]): string {
  return [...statsTexts(learners)].join("");
}

interface Stats {
  readonly labels: ReadonlySet<string>;
  /** By a learner's label, and by `taskKey`. */
  readonly measures: ReadonlyMap<string, Measures>;
  readonly pairs: readonly PairRecord[];
}

/** Reads what `formatStats` wrote. */
export function parseStats(text: string, file: string): Stats {
  const measures = new Map<string, Record<string, number>>();
  for (const [key, value] of parseLines(text)) {
    if (key === "FormatVersion") checkFormatVersion(file, value);
    const space = key.indexOf(" ");
    if (space < 0) continue;
    const qualifiers = key.slice(space + 1);
    const own = measures.get(qualifiers) ?? {};
    own[key.slice(0, space)] = Number(value);
    measures.set(qualifiers, own);
  }
  const labels = new Set<string>();
  const pairs: PairRecord[] = [];
  for (const [qualifiers, p] of measures) {
    const [first, second] = qualifiers.split(" ");
    if ("DifferenceP" in p) pairs.push({ first, second, p });
    else if ("Error" in p) labels.add(first);
  }
  return { labels, measures, pairs };
}
