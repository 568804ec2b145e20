// The learners over all data sets.
import { listOf } from "@mlee/core-data/text";
import { friedmanTest, nemenyiTest, signTest, wilcoxonTest } from "@mlee/evaluation";
import { pairwiseOf } from "../judge/pairwise.ts";
import type { Settings } from "./cells.ts";
import type { ComparisonOptions, ComparisonRanking, ComparisonRow, ComparisonTotal } from "./comparison.ts";

/** A row per data set and a column per learner, in which lower is better and NaN is no result. */
export interface Losses {
  readonly dataSets: readonly string[];
  readonly learners: readonly string[];
  readonly values: readonly (readonly number[])[];
}

function keep(
  losses: Losses,
  row: (values: readonly number[]) => boolean,
  column: (values: number[]) => boolean,
): Losses {
  const rows = losses.values.map(row);
  const columns = losses.learners.map((_, at) => column(losses.values.map((values) => values[at])));
  return {
    dataSets: losses.dataSets.filter((_, at) => rows[at]),
    learners: losses.learners.filter((_, at) => columns[at]),
    values: losses.values.filter((_, at) => rows[at]).map((values) => values.filter((_, at) => columns[at])),
  };
}

const any = (): boolean => true;
const isFull = (values: readonly number[]): boolean => !values.some(Number.isNaN);
const resultCount = (values: readonly number[]): number => values.filter((value) => !Number.isNaN(value)).length;

/** Ranks mean the same on every data set only if each ranks the same learners. */
function withoutGaps(all: Losses, missing: ComparisonOptions["missing"], notes: string[]): Losses {
  const contested = keep(all, (values) => resultCount(values) >= (missing === "last" ? 1 : 2), any);
  const losses = keep(contested, any, (values) => resultCount(values) > 0);
  if (missing === "last") {
    if (!losses.values.every(isFull)) notes.push("In the mean ranks, a learner without a result comes last.");
    const values = losses.values.map((row) => row.map((value) => (Number.isNaN(value) ? Infinity : value)));
    return { ...losses, values };
  }
  const [byTables, byLearners] = [keep(losses, isFull, any), keep(losses, any, isFull)];
  const size = ({ dataSets, learners }: Losses): number =>
    learners.length < 2 ? 0 : dataSets.length * learners.length;
  const kept =
    (missing ?? (size(byLearners) > size(byTables) ? "learners" : "tables")) === "tables" ? byTables : byLearners;
  const dataSets = all.dataSets.filter((name) => !kept.dataSets.includes(name));
  const learners = all.learners.filter((name) => !kept.learners.includes(name));
  if (dataSets.length > 0)
    notes.push(`The mean ranks leave out ${listOf(dataSets)}, where not every learner has a result.`);
  if (learners.length > 0 && kept.dataSets.length > 1) {
    notes.push(`The mean ranks leave out ${listOf(learners)}, for lack of a result on some data sets.`);
  }
  return kept;
}

function cliquesOf(learners: readonly string[], meanRanks: readonly number[], criticalDifference: number): string[][] {
  const ends = meanRanks.map((rank) => meanRanks.findLastIndex((other) => other - rank < criticalDifference));
  return ends.flatMap((end, start) => (end > start && end !== ends[start - 1] ? [learners.slice(start, end + 1)] : []));
}

export function rankingOf(
  all: Losses,
  alpha: number,
  missing: ComparisonOptions["missing"],
  notes: string[],
): ComparisonRanking | undefined {
  if (all.learners.length < 2) return undefined;
  const { dataSets, learners: given, values } = withoutGaps(all, missing, notes);
  if (dataSets.length === 0 || given.length < 2) return undefined;
  const { meanRanks: ranks, ...friedman } = friedmanTest(values);
  const order = [...given.keys()].sort((a, b) => ranks[a] - ranks[b]);
  const [learners, meanRanks] = [order.map((at) => given[at]), order.map((at) => ranks[at])];
  const base = { learners, meanRanks, dataSets, friedman };
  if (dataSets.length < 2) return { ...base, p: NaN, criticalDifference: NaN, nemenyiP: [], cliques: [] };
  // For two learners Friedman's test approximates the sign test, and with few data sets does so badly.
  const beats = (one: number, other: number): number[] => values.map((row) => Number(row[one] < row[other]));
  const p = given.length === 2 ? signTest(beats(0, 1), beats(1, 0)).p : friedman.imanDavenport.p;
  const { criticalDifference, p: nemenyiP } = nemenyiTest(meanRanks, dataSets.length, alpha);
  const cliques = p <= alpha ? cliquesOf(learners, meanRanks, criticalDifference) : [learners];
  return { ...base, p, criticalDifference, nemenyiP, cliques };
}

/** The rows have the baseline first. */
export function totalsOf(
  learners: readonly string[],
  rows: readonly ComparisonRow[],
  settings: Settings,
): ComparisonTotal[] {
  // In units, the data set with the largest numbers would outweigh the rest; so each pair is scaled to a sum of 1.
  const scaled = (own: number, other: number): number =>
    settings.criterion.hasUnits && own + other > 0 ? own / (own + other) : own;
  const across = (test: typeof signTest): number[] => {
    const testPair = (first: number, second: number): number => {
      const ours = rows.map(({ cells }) => scaled(cells[first].value, cells[second].value));
      const theirs = rows.map(({ cells }) => scaled(cells[second].value, cells[first].value));
      const shared = ours.filter((value, row) => !Number.isNaN(value - theirs[row])).length;
      return shared < 2 ? NaN : test(ours, theirs).p;
    };
    const { p, adjustedP } = pairwiseOf(learners, testPair, "all pairs");
    return (settings.correction === "holm" ? adjustedP : p)[0].with(0, NaN);
  };
  const [wilcoxon, sign] = [across(wilcoxonTest), across(signTest)];
  return learners.map((learner, at) => {
    const count = (outcome: string): number => rows.filter(({ cells }) => cells[at].outcome === outcome).length;
    const tally = { wins: count("better"), ties: count("tie") + count("equivalent"), losses: count("worse") };
    return { learner, ...tally, wilcoxonP: wilcoxon[at], signP: sign[at] };
  });
}
