// The judgement of one experiment. Whatever shows a leaderboard takes it from here.
import { countOf, listOf } from "@mlee/core-data/text";
import { whyUntestable } from "../record/pairs.ts";
import type { ExperimentRecord } from "../record/record.ts";
import { checkAlpha, DEFAULT_ALPHA, levelOf, type Pairwise, pairwiseOf, recordedTest } from "./pairwise.ts";
import { ranked, type Standing, standingOf } from "./standings.ts";

/** Which learner is best in one experiment, and whether the difference is real. */
export interface Verdict {
  /** Every learner; best first, then those without a rank. */
  readonly standings: readonly Standing[];
  /** What ranks them, and what their intervals are for. */
  readonly measure: string;
  readonly direction: "lower" | "higher";
  readonly alpha: number;
  /** The test in words, with its correction and level. undefined if none could be made. */
  readonly test: string | undefined;
  /** Of the learners that have a rank, in their order. */
  readonly pairwise: Pairwise;
  /** The best, and those that cannot be told apart from it. Empty without a test. */
  readonly amongBest: readonly string[];
  /** The learner that is significantly better than all others, if there is one. */
  readonly winner: string | undefined;
  /** The answer, in one plain sentence. A line before it warns of columns that give the target exactly. */
  readonly sentence: string;
  /** What limits the test in this design, and what to do about it. */
  readonly caveats: readonly string[];
}

function testName({ folds, design }: ExperimentRecord, learnerCount: number, alpha: number): string {
  const splits = countOf(folds.length, design.method === "cv" || design.method === "loo" ? "fold" : "split");
  const correction = learnerCount > 2 ? `, with Holm's correction for ${learnerCount - 1} comparisons` : "";
  return `corrected t-test over the test rows${folds.length > 1 ? ` of ${splits}` : ""} at ${levelOf(alpha)}${correction}`;
}

function caveatsOf({ design, folds }: ExperimentRecord, isTested: boolean): string[] {
  return isTested || (folds.length > 1 && whyUntestable({ design }) === undefined)
    ? []
    : ["Cross-validation would allow a test."];
}

/** `error`, `AUC` or `Recall(bad)`, as it stands in a sentence. */
function measureWord({ measure, classes }: ExperimentRecord): string {
  return measure.name === "Error" || (measure.name === "RMSE" && classes.length === 0) ? "error" : measure.name;
}

/** The sentence after any opening clause. `amongBest` is undefined if there was no test. */
function claim(record: ExperimentRecord, scored: readonly Standing[], amongBest?: readonly string[]): string {
  const leaders = scored.filter(({ rank }) => rank === 1).map(({ label }) => label);
  const best = `${record.measure.direction === "lower" ? "lowest" : "highest"} ${measureWord(record)}`;
  const lead = `${listOf(leaders)} ${leaders.length === 1 ? "has" : "share"} the ${best}`;
  if (amongBest === undefined) {
    const reason = whyUntestable(record) ?? `there are too few test ${record.design.isGrouped ? "groups" : "rows"}`;
    return `${lead}, but no test can tell whether that is more than chance, since ${reason}.`;
  }
  const rivals = amongBest.filter((label) => !leaders.includes(label));
  const worse = scored.map(({ label }) => label).filter((label) => !amongBest.includes(label));
  if (amongBest.length === 1) {
    const others = worse.length === 1 ? worse[0] : "every other learner";
    return `${leaders[0]} is the best: its lead over ${others} is too large to be chance.`;
  }
  if (rivals.length === 0) {
    if (worse.length === 0) return `${listOf(leaders)} have the same ${measureWord(record)}.`;
    return `${lead}, and their lead over ${worse.length === 1 ? worse[0] : "the others"} is too large to be chance.`;
  }
  const others = worse.length === 0 && rivals.length > 1 ? "each of the others" : listOf(rivals, "or");
  return `${lead}, but ${leaders.length === 1 ? "its" : "their"} lead over ${others} could be chance.`;
}

function sentenceOf(record: ExperimentRecord, standings: readonly Standing[], amongBest?: readonly string[]): string {
  const scored = standings.filter(({ rank }) => rank !== undefined);
  if (scored.length === 0) return "No learner has a result, so there is nothing to compare.";
  if (scored.length === 1) return `Only ${scored[0].label} has a result, so there is nothing to compare it with.`;
  const hasUnfinished = standings.some(({ status }) => status === "incomplete");
  const untried = record.setup.NotTried?.split(" ").filter((label) => !standings.some((own) => own.label === label));
  const limit = untried?.length ? ` Not tried, and so perhaps better: ${listOf(untried)}.` : "";
  return `${hasUnfinished ? "Of the learners that finished, " : ""}${claim(record, scored, amongBest)}${limit}`;
}

/** Ranks an experiment's learners by its measure, and tests their differences at the level `alpha`, by default 0.05. */
export function judgeExperiment(record: ExperimentRecord, { alpha = DEFAULT_ALPHA }: { alpha?: number } = {}): Verdict {
  checkAlpha(alpha);
  const order = ranked(record.learners.map(standingOf), record.measure);
  const labels = order.filter(({ rank }) => rank !== undefined).map(({ label }) => label);
  const recorded = recordedTest(record.pairs, "DifferenceP");
  const pairwise = pairwiseOf(labels, (first, second) => recorded(labels[first], labels[second]), "with the better");
  const isTested = pairwise.p[0]?.slice(1).some((p) => !Number.isNaN(p)) ?? false;
  // Worse is only what every learner of rank 1 beats, so that the order among those does not matter.
  const leaders = pairwise.adjustedP.filter((_, at) => order[at].rank === 1);
  const amongBest = isTested ? labels.filter((_, at) => !leaders.every((row) => row[at] <= alpha)) : [];
  const standings = order.map((standing) =>
    isTested && standing.rank !== undefined ? { ...standing, amongBest: amongBest.includes(standing.label) } : standing,
  );
  return {
    standings,
    measure: record.measure.name,
    direction: record.measure.direction,
    alpha,
    test: isTested ? testName(record, labels.length, alpha) : undefined,
    pairwise,
    amongBest,
    winner: amongBest.length === 1 ? amongBest[0] : undefined,
    sentence: [record.setup.Warning ?? [], sentenceOf(record, standings, isTested ? amongBest : undefined)]
      .flat()
      .join("\n"),
    caveats: labels.length < 2 || amongBest.length === 1 ? [] : caveatsOf(record, isTested),
  };
}
