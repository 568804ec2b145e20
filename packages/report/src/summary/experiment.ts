import { poolScored } from "@mlee/evaluation";
import {
  type ExperimentRecord,
  judgeExperiment,
  type LearnerRecord,
  scoredFolds,
  type Verdict,
  withoutRows,
} from "@mlee/results";
import { type Confusion, summariseConfusion } from "./confusion.ts";
import { type CurveSummary, summariseCurves } from "./curves.ts";
import { type Scatter, summariseScatter } from "./scatter.ts";

/** Only so many classes, the largest, get curves and a bar of their own. */
const MAX_CLASSES = 30;

/** What is drawn of one learner's predictions: a scatter for numbers, and the others for classes. */
export interface PredictionSummary {
  readonly label: string;
  readonly confusion?: Confusion;
  readonly curves?: CurveSummary;
  readonly scatter?: Scatter;
}

/** All that a report needs of an experiment. It is plain data, and does not grow with the rows. */
export interface ExperimentSummary {
  /** Without anything per row. */
  readonly record: ExperimentRecord;
  readonly verdict: Verdict;
  /** @internal */
  readonly isBrief: boolean;
  /** @internal */
  readonly isWeighted: boolean;
  /** @internal Each class's share of the test rows. */
  readonly classShares: readonly number[];
  /** @internal The codes of the classes that are drawn one by one. */
  readonly shownClasses: readonly number[];
  /** @internal Of the learners that have a rank, best first. */
  readonly predictions: readonly PredictionSummary[];
  /** The lines of the .dct file, by name. A caller may add them. */
  readonly characteristics?: Readonly<Record<string, string | undefined>>;
  /** The command that runs it again, and what its reader must know. `reportOn` of `@mlee/jobs` adds them. */
  readonly rerun?: { readonly command: string; readonly caveats: readonly string[] };
}

/** How much of an experiment is kept. */
export interface SummaryOptions {
  /** Keeps the best learner's predictions alone, with one set of curves: for a report on many experiments. */
  readonly brief?: boolean;
}

function classSharesOf({ classes, folds }: ExperimentRecord): number[] {
  const totals = new Float64Array(classes.length);
  for (const { truth } of classes.length > 0 ? folds : []) {
    if (truth === undefined) continue;
    const { actual, weights } = truth;
    for (let row = 0; row < actual.length; row++) {
      if (actual[row] >= 0) totals[actual[row]] += weights === undefined ? 1 : weights[row];
    }
  }
  const total = totals.reduce((sum, weight) => sum + weight, 0);
  return Array.from(totals, (weight) => (total > 0 ? weight / total : 0));
}

function largestClasses(shares: readonly number[]): number[] {
  const bySize = [...shares.keys()].filter((code) => shares[code] > 0).sort((a, b) => shares[b] - shares[a]);
  return bySize.slice(0, MAX_CLASSES).sort((a, b) => a - b);
}

function summarisePredictions(
  record: ExperimentRecord,
  learner: LearnerRecord,
  classes: readonly number[],
): PredictionSummary[] {
  const folds = scoredFolds(record, learner);
  if (folds === undefined) return [];
  const { label } = learner;
  // A pooled copy of the probabilities would cost as much as the curves do.
  const scored = poolScored(folds.map((fold) => ({ ...fold, probabilities: undefined })));
  if (scored.classCount === 0) return [{ label, scatter: summariseScatter(scored) }];
  return [{ label, confusion: summariseConfusion(scored), curves: summariseCurves(folds, classes, learner.rankings) }];
}

/** Reduces a record to what a report shows, after which the record can be let go. */
export function summariseExperiment(
  record: ExperimentRecord,
  { brief = false }: SummaryOptions = {},
): ExperimentSummary {
  const verdict = judgeExperiment(record);
  const classShares = classSharesOf(record);
  const shownClasses = largestClasses(classShares);
  const withCurves = brief && shownClasses.length > 2 ? [] : shownClasses;
  const ranked = verdict.standings.filter(({ rank }) => rank !== undefined).slice(0, brief ? 1 : undefined);
  const learners = ranked.flatMap(({ label }) => record.learners.filter((learner) => learner.label === label));
  return {
    record: withoutRows(record),
    verdict,
    isBrief: brief,
    isWeighted: record.folds.some(({ truth }) => truth?.weights !== undefined),
    classShares,
    shownClasses,
    predictions: learners.flatMap((learner) => summarisePredictions(record, learner, withCurves)),
  };
}
