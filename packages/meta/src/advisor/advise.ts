import { type Dataset, labelledRows, MleeError, type Registry, refusalOf } from "@mlee/core-data";
import { characterise } from "../characteristics/characterise.ts";
import type { AdvisorBase, BaseEntry } from "./base.ts";
import { shippedBase } from "./base-file.ts";
import { type Candidate, candidatesOf } from "./candidates.ts";
import { distancesFrom } from "./distances.ts";
import { featuresOf } from "./features.ts";
import { logRatiosOf, scoresOf } from "./ratios.ts";
import { nearestOf, PLAIN_ZOOM, TUNED_ZOOM, weightsOf, type Zoom } from "./zoom.ts";

/** What `advise` takes. */
export interface AdviseOptions {
  /** By default the shipped one. */
  readonly base?: AdvisorBase;
  /** With it, learners that cannot handle the table are left out, and specs are short. */
  readonly registry?: Registry;
  /** The percentage of the accuracy that ten times the speed is worth. By default 0: time does not count. */
  readonly tradeOff?: number;
  /** Soares and Brazdil's method as it was published, in place of the tuned one. */
  readonly plain?: boolean;
  /** How many similar tables to rely on. */
  readonly neighbours?: number;
  /** From 0 to 1: the share of the weight that all tables get alike. */
  readonly shrink?: number;
  /** The table's `DataHash`, by which it is known if it is in the base itself. */
  readonly dataHash?: string;
  /** For the samples of the characteristics. */
  readonly seed?: number | string;
}

/** A learner's place in the advice. */
export interface AdvisedLearner {
  /** From 1. Equal scores share a rank. */
  readonly rank: number;
  /** A short spec that runs it under its label. */
  readonly learner: string;
  readonly label: string;
  /** With every option. */
  readonly spec: string;
  /** Its mean adjusted ratio of ratios against the others; 1 is level with them. */
  readonly score: number;
  /** How many of the similar tables, and of all tables of the task, have a result for it. */
  readonly similarTables: number;
  readonly tables: number;
}

/** A table of the base that the advice relies on. */
export interface SimilarTable {
  readonly name: string;
  /** From 0 to 1. */
  readonly distance: number;
  /** Its share of the advice. */
  readonly weight: number;
  readonly rows: number | undefined;
  readonly attributes: number | undefined;
  /** The label of the ranked learner that had the least error there. */
  readonly best: string | undefined;
  /** Whether it is the very table that the advice is for, or a sample of it. */
  readonly isItself: boolean;
}

/** Which learners to try first, and why. It is plain data. */
export interface Advice {
  readonly task: BaseEntry["task"];
  readonly ranking: readonly AdvisedLearner[];
  readonly leftOut: readonly { readonly learner: string; readonly reason: string }[];
  /** Nearest first. */
  readonly similar: readonly SimilarTable[];
  /** The base's tables of this task. */
  readonly tables: number;
  readonly tradeOff: number;
  readonly shrink: number;
}

/** Scores that differ by less are equal but for rounding. */
const SAME_SCORE = 1e-12;

function checkOptions({ tradeOff = 0, neighbours = 1, shrink = 0 }: AdviseOptions): void {
  const problem =
    (!(tradeOff >= 0 && tradeOff <= 100) && `the trade-off must be a percentage from 0 to 100, got ${tradeOff}`) ||
    (!(shrink >= 0 && shrink <= 1) && `shrink must be a number from 0 to 1, got ${shrink}`) ||
    (!(Number.isInteger(neighbours) && neighbours > 0) &&
      `neighbours must be a whole number above 0, got ${neighbours}`);
  if (problem) throw new MleeError("usage", problem);
}

function zoomOf(task: BaseEntry["task"], { plain, neighbours, shrink }: AdviseOptions): Zoom {
  const usual = plain ? PLAIN_ZOOM : TUNED_ZOOM[task];
  return { ...usual, neighbours: neighbours ?? usual.neighbours, shrink: shrink ?? usual.shrink };
}

/** The experiments of each table, so that one with many counts only once. */
function tablesOf(entries: readonly BaseEntry[]): BaseEntry[][] {
  const tables = new Map<string, BaseEntry[]>();
  for (const entry of entries) {
    const key = entry.sampleOf?.dataHash ?? entry.dataHash;
    tables.set(key, [...(tables.get(key) ?? []), entry]);
  }
  return [...tables.values()];
}

function bestOf(table: readonly BaseEntry[], ranked: readonly Candidate[]): string | undefined {
  const results = table.flatMap((entry) => entry.results).sort((a, b) => a.error - b.error);
  return results.flatMap(({ spec }) => ranked.filter(({ spellings }) => spellings.includes(spec)))[0]?.label;
}

function rankingOf(
  ranked: readonly Candidate[],
  scores: number[],
  all: BaseEntry[][],
  near: BaseEntry[][],
): AdvisedLearner[] {
  const ranking = ranked.map(({ learner, label, spec, spellings }, at) => {
    const hasIt = (table: BaseEntry[]): boolean =>
      table.some(({ results }) => results.some((result) => spellings.includes(result.spec)));
    const rank = 1 + scores.filter((score) => score > scores[at] + SAME_SCORE).length;
    const counts = { similarTables: near.filter(hasIt).length, tables: all.filter(hasIt).length };
    return { rank, learner, label, spec, score: scores[at], ...counts };
  });
  return ranking.sort((a, b) => a.rank - b.rank);
}

/** Ranks the base's learners for a table that has a target, by how they did on the tables that are most like it. */
export function advise(data: Dataset, options: AdviseOptions = {}): Advice {
  checkOptions(options);
  const { base = shippedBase(), registry, tradeOff = 0, dataHash, seed } = options;
  const { task, measures } = characterise(data, { seed });
  const entries = base.entries.filter((entry) => entry.task === task && entry.results.length > 0);
  if (entries.length === 0)
    throw new MleeError("input", `the base has no experiment in ${task}; add one, or use the shipped base`);
  const tables = tablesOf(entries);

  const ranked: Candidate[] = [];
  const leftOut: { learner: string; reason: string }[] = [];
  const training = labelledRows(data);
  for (const candidate of candidatesOf(entries, registry)) {
    const reason = candidate.algorithm && refusalOf(candidate.label, candidate.algorithm.capabilities, training);
    if (reason === undefined) ranked.push(candidate);
    else leftOut.push({ learner: candidate.learner, reason });
  }

  const zoom = zoomOf(task, options);
  const own = Object.fromEntries(Object.entries(measures).map(([name, { value }]) => [name, value ?? NaN]));
  const features = tables.map(([first]) => featuresOf(first.characteristics, zoom.features));
  const isItself = (at: number): boolean =>
    dataHash !== undefined && tables[at].some((entry) => [entry.dataHash, entry.sampleOf?.dataHash].includes(dataHash));
  const measured = distancesFrom(featuresOf(own, zoom.features), features, zoom.scaling);
  const distances = measured.map((distance, at) => (isItself(at) ? 0 : distance));
  const nearest = nearestOf(distances, zoom.neighbours);
  const weights = weightsOf(nearest, tables.length, zoom);

  const places = new Map(ranked.flatMap(({ spellings }, at) => spellings.map((spec) => [spec, at] as const)));
  const ratios = tables.map((table) => logRatiosOf(table, places, ranked.length, tradeOff / 100));
  const scores = scoresOf(ratios, weights, ranked.length);
  const similar = nearest.map((at): SimilarTable => {
    const [{ name, characteristics }] = tables[at];
    const size = { rows: characteristics.Nr_examples, attributes: characteristics.Nr_attributes };
    const best = bestOf(tables[at], ranked);
    return { name, distance: distances[at], weight: weights[at], ...size, best, isItself: isItself(at) };
  });
  const near = nearest.map((at) => tables[at]);
  const ranking = rankingOf(ranked, scores, tables, near);
  return { task, ranking, leftOut, similar, tables: tables.length, tradeOff, shrink: zoom.shrink };
}
