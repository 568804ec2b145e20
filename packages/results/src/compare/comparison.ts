// The judgement of several experiments, as plain data.
import type { FriedmanResult, MeasureTask } from "@mlee/evaluation";

/** The tests of two learners on one data set. `leaderboard` is that of `judgeExperiment`, and for times `corrected-t`. */
export const COMPARISON_TESTS = [
  "leaderboard",
  "corrected-t",
  "paired-t",
  "wilcoxon",
  "sign",
  "mcnemar",
  "bayes",
] as const;

/** How to compare experiments. */
export interface ComparisonOptions {
  /** As `parseMeasure` reads it, or `Traintime`, `Testtime` or `Time`. By default the one that ranks all the experiments, or else the error. */
  readonly measure?: string;
  /** By default the learner with the best mean rank. */
  readonly baseline?: string;
  /** Only these. By default all. */
  readonly learners?: readonly string[];
  /** By default `leaderboard`. */
  readonly test?: (typeof COMPARISON_TESTS)[number];
  /** By default 0.05. */
  readonly alpha?: number;
  /** For the number of pairs on each data set. By default `holm`, as on the leaderboard. */
  readonly correction?: "holm" | "none";
  /** For `bayes`: the greatest difference that does not matter, by default 0.01. For a measure in units, a share of the baseline's value. */
  readonly rope?: number;
  /**
   * What the mean ranks do where a learner has no result: leave out those `tables` or those `learners`, or rank it
   * `last`. By default, whichever of the first two keeps more results.
   */
  readonly missing?: "tables" | "learners" | "last";
}

/** One learner on one data set. */
export interface ComparisonCell {
  readonly learner: string;
  /**
   * `failed`: a fold failed, timed out, is damaged or has not run. `absent`: it was not tried. `unpaired`: it ran only
   * on other splits than the rest. `undefined`: it ran, but has no value of this measure.
   */
  readonly status: "ok" | "failed" | "unsupported" | "absent" | "unpaired" | "undefined";
  /** As on the leaderboard, or for times the mean per fold; the mean over the seeds. NaN unless `ok`. */
  readonly value: number;
  /** The standard deviation over the folds. */
  readonly deviation: number;
  /** Against the baseline. Only `bayes` finds `equivalent`. undefined for the baseline, and without a test. */
  readonly outcome: "better" | "worse" | "tie" | "equivalent" | undefined;
  readonly p: number;
  /** The one that decides. */
  readonly adjustedP: number;
  /** With `bayes`, the chances of the three outcomes. */
  readonly posterior: { readonly better: number; readonly equivalent: number; readonly worse: number } | undefined;
}

/** One data set. Its seeds count as repetitions. */
export interface ComparisonRow {
  readonly name: string;
  /** The prefixes of the experiments that it rests on. */
  readonly experiments: readonly string[];
  readonly estimation: string;
  /** Over all of its seeds. */
  readonly folds: number;
  /** One for each of the comparison's `learners`. */
  readonly cells: readonly ComparisonCell[];
}

/** One learner against the baseline, over the data sets on which both have a result. */
export interface ComparisonTotal {
  readonly learner: string;
  /** The data sets on which it is significantly better, is neither, and is significantly worse. */
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
  /** Of the two learners' values over the data sets, corrected as the cells are. NaN for the baseline. */
  readonly wilcoxonP: number;
  readonly signP: number;
}

/** The learners' ranks over the data sets: all that a critical-difference diagram shows. */
export interface ComparisonRanking {
  /** Best first. */
  readonly learners: readonly string[];
  readonly meanRanks: readonly number[];
  readonly dataSets: readonly string[];
  readonly friedman: Omit<FriedmanResult, "meanRanks">;
  /** Whether the learners differ at all: Iman and Davenport's, or for two learners the sign test's. */
  readonly p: number;
  /** Nemenyi's. NaN for one data set. */
  readonly criticalDifference: number;
  readonly nemenyiP: readonly (readonly number[])[];
  /** The longest runs of two or more learners that cannot be told apart. One run of all, unless `p` is significant. */
  readonly cliques: readonly (readonly string[])[];
}

/** The experiments of one task: data sets by learners. */
export interface Comparison {
  readonly task: MeasureTask;
  readonly measure: string;
  readonly direction: "lower" | "higher";
  /** The test of the cells, in words, with its level and correction. */
  readonly test: string;
  readonly alpha: number;
  readonly baseline: string;
  /** The baseline, then the others by mean rank. */
  readonly learners: readonly string[];
  readonly rows: readonly ComparisonRow[];
  /** One for each of `learners`. */
  readonly totals: readonly ComparisonTotal[];
  /** undefined unless two learners have results on the same data. */
  readonly ranking: ComparisonRanking | undefined;
  /** The answer, in one plain sentence. */
  readonly sentence: string;
  /** What was merged or left out, and how failed runs were treated. */
  readonly notes: readonly string[];
}
