import { checkFormatVersion, FORMAT_VERSION, formatLines, parseLines } from "../lines/lines.ts";
import { compareText } from "../query/find-files.ts";
import type { FoldId } from "./files.ts";
import { taskKey } from "./measurement.ts";

/** Version 1, which has no such line, computed these otherwise or not at all. */
const MEASURES_VERSION = ["MeasuresVersion", 2] as const;
const CHANGED_SINCE_1 = /^(?:MeasuresVersion|AUC|F1|PRAUC|DifferenceP)\b/;

/** Figures by the names of the measures, such as `Error` and `AUC`. */
export type Measures = Readonly<Record<string, number>>;

/** The tests of two learners. `first` is the label that sorts first. */
export interface PairRecord {
  readonly first: string;
  readonly second: string;
  /**
   * `McNemarP` (classes only), `CorrectedTP` and `WilcoxonP` of the error, and `DifferenceP` of the measure that ranks.
   * None is corrected for the number of pairs.
   */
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

/** The text of .stats, a few lines at a time. */
export function* statsTexts(learners: readonly LearnerScore[]): Generator<string> {
  const lines = (measures: Measures, qualifiers: string): string =>
    formatLines(Object.entries(measures).map(([name, value]) => [`${name} ${qualifiers}`, value]));
  const pairs = learners.toSorted((a, b) => compareText(a.label, b.label)).flatMap((learner) => learner.pairs);
  yield formatLines([["FormatVersion", FORMAT_VERSION], MEASURES_VERSION]);
  for (const { label, pooled } of learners) yield lines(pooled ?? {}, label);
  for (const { first, second, p } of pairs) yield lines(p, `${first} ${second}`);
  for (const { label, folds } of learners) for (const fold of folds) yield lines(fold.measures, taskKey(label, fold));
}

export function formatStats(learners: readonly LearnerScore[]): string {
  return [...statsTexts(learners)].join("");
}

function isCurrent(text: string): boolean {
  return text.includes(formatLines([MEASURES_VERSION]).trim());
}

/** Whether the text of a .stats file holds these scores, but for rounding and for what its version computed otherwise. */
export function statsAgree(text: string, learners: readonly LearnerScore[]): boolean {
  const isWhole = isCurrent(text);
  const [found, due] = [text, formatStats(learners)].map((own) =>
    parseLines(own).filter(([key]) => isWhole || !CHANGED_SINCE_1.test(key)),
  );
  const isNear = (a: string, b: string): boolean => a === b || Math.abs(Number(a) / Number(b) - 1) < 1e-9;
  return (
    found.length === due.length && found.every(([key, value], at) => key === due[at][0] && isNear(value, due[at][1]))
  );
}

interface Stats {
  /** False if an earlier version of the measures wrote it. */
  readonly isCurrent: boolean;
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
  return { isCurrent: isCurrent(text), labels, measures, pairs };
}
