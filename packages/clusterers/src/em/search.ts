// Restarts, since EM ends at a local maximum, and the choice of the number of clusters.

import type { Context, Dataset } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { dealFolds } from "../evaluation/folds.ts";
import { runLloyd } from "../kmeans/lloyd.ts";
import { searchPartition } from "../kmeans/search.ts";
import { plusPlusStart, randomStart } from "../kmeans/starts.ts";
import { planEffort } from "../space/effort.ts";
import { type Points, place } from "../space/points.ts";
import type { Space } from "../space/space.ts";
import { type Climb, climb, collapsedAxes, type Limits, mixtureOf, startClimb } from "./iterate.ts";
import { weighPoints } from "./mixture.ts";

export interface Effort extends Limits {
  readonly kmeansRuns: number;
  /** Absent: as many as the size of the table allows. */
  readonly restarts?: number;
}

const KMEANS_ITERATIONS = 100;
/** A further start gets so many iterations to show its promise (Biernacki, Celeux and Govaert, 2003). */
const TRIAL_ITERATIONS = 12;
/** The share of the further starts that go on after their trial. */
const PROMOTED = 0.25;
/** Each fold's model is one of ten, so fewer runs do. */
const KMEANS_RUNS_PER_FOLD = 3;

const BUDGET = { samplePass: 1.5e5, allPasses: 1.5e6 };
/** A sample can favour a mixture by chance, so its first and its best are compared on all rows, after so many iterations. */
const PLAY_OFF_ITERATIONS = 6;

function likeliestFirst(a: Climb, b: Climb): number {
  return b.logLikelihood - a.logLikelihood;
}

function climbFromKMeans(points: Points, k: number, effort: Effort, context: Context): Climb {
  const plan = { restarts: effort.kmeansRuns, swaps: 0, maxIterations: KMEANS_ITERATIONS };
  const partition = searchPartition(() => plusPlusStart(points, k, context), plan, context);
  const mixture = mixtureOf(partition, effort.minDeviation);
  return climb(points, startClimb(mixture), effort, context.signal);
}

/** Every other trial starts from a whole run of k-means; the rest from its first step, which varies more. */
function trial(points: Points, k: number, number: number, effort: Effort, context: Context): Climb {
  const steps = number % 2 === 0 ? KMEANS_ITERATIONS : 1;
  const mixture = mixtureOf(runLloyd(randomStart(points, k, context), steps, context.signal), effort.minDeviation);
  const limits = { ...effort, maxIterations: Math.min(effort.maxIterations, TRIAL_ITERATIONS) };
  return climb(points, startClimb(mixture), limits, context.signal);
}

/**
 * A cluster that shrinks to one value of an attribute has a likelihood that only minDeviation bounds. A wide search
 * finds such spurious maxima in most tables, so they count only where the first start leads to one as well.
 * Returns the first climb and the best.
 */
function searchMixtures(points: Points, k: number, restarts: number, effort: Effort, context: Context): [Climb, Climb] {
  const first = climbFromKMeans(points, k, effort, context);
  const isSpurious = ({ mixture }: Climb): boolean => collapsedAxes(mixture, effort.minDeviation).length > 0;
  const admitsAll = isSpurious(first);
  const ranked = (climbs: readonly Climb[]): Climb[] =>
    climbs.filter((each) => admitsAll || !isSpurious(each)).sort(likeliestFirst);
  const trialCount = k === 1 ? 0 : restarts - 1;
  const trials = Array.from({ length: trialCount }, (_, number) => trial(points, k, number, effort, context));
  const promoted = ranked(trials).slice(0, Math.ceil(PROMOTED * trialCount));
  return [first, ranked([first, ...promoted.map((each) => climb(points, each, effort, context.signal))])[0]];
}

export function fitMixture(points: Points, k: number, effort: Effort, context: Context): Climb {
  if (effort.restarts !== undefined) return searchMixtures(points, k, effort.restarts, effort, context)[1];
  const budget = { ...BUDGET, pass: points.count * points.width * k };
  const { sample, restarts } = planEffort(points, k, budget, context.random);
  const [first, best] = searchMixtures(sample, k, restarts, effort, context);
  if (sample === points) return best;
  // A sample may have fewer distinct rows than the table.
  if (best.mixture.sizes.length < k) return climbFromKMeans(points, k, effort, context);
  const limits = { ...effort, maxIterations: Math.min(effort.maxIterations, PLAY_OFF_ITERATIONS) };
  const finalists = [...new Set([first, best])].map(({ mixture }) =>
    climb(points, startClimb(mixture), limits, context.signal),
  );
  return climb(points, finalists.sort(likeliestFirst)[0], effort, context.signal);
}

export interface CountSearch extends Omit<Effort, "restarts"> {
  readonly folds: number;
  readonly maxClusters: number;
  readonly minGain: number;
}

/** Adds clusters while that raises the cross-validated log-likelihood, which is returned for each count tried. */
export function chooseClusterCount(
  space: Space,
  data: Dataset,
  search: CountSearch,
  context: Context,
): { k: number; scores: number[] } {
  const scores: number[] = [];
  if (data.rowCount < 2) return { k: 1, scores };
  const folds = dealFolds(data, Math.min(search.folds, data.rowCount), context.random);
  const effort = { ...search, restarts: 1, kmeansRuns: Math.min(search.kmeansRuns, KMEANS_RUNS_PER_FOLD) };
  const maxClusters = Math.min(search.maxClusters || Infinity, folds[0].train.rowCount);
  for (let k = 1; k <= maxClusters; k++) {
    let [sum, weight] = [0, 0];
    for (const { train, test } of folds) {
      const { mixture } = fitMixture(place(space, train), k, effort, context);
      if (mixture.sizes.length < k) return { k: k - 1, scores };
      const held = place(space, test);
      weighPoints(mixture, held, context.signal, (row, logDensity) => {
        sum += held.weights[row] * logDensity;
      });
      weight += sumOf(held.weights);
    }
    scores.push(sum / weight);
    if (k > 1 && !(scores[k - 1] - scores[k - 2] > search.minGain)) return { k: k - 1, scores };
  }
  return { k: maxClusters, scores };
}
