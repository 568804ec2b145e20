// Expectation and maximisation in one pass, so that no table of rows by clusters is kept.

import type { StopSignal } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import type { Partition } from "../kmeans/lloyd.ts";
import { ROWS_PER_POLL } from "../space/centres.ts";
import type { Points } from "../space/points.ts";
import type { Space } from "../space/space.ts";
import { Tally } from "../space/tally.ts";
import { Density, halfStepOf, type Mixture } from "./mixture.ts";

export interface Limits {
  readonly maxIterations: number;
  readonly tolerance: number;
  readonly minDeviation: number;
}

/** A mixture on its way to a maximum. */
export interface Climb {
  readonly mixture: Mixture;
  /** Of `mixture`, per unit of weight. */
  readonly logLikelihood: number;
  /** What one more iteration makes of it; undefined once that gains too little. */
  readonly next: Mixture | undefined;
  readonly iterations: number;
}

/** Coordinates between 0 and 1 are not exact enough for a narrower normal distribution. */
const MIN_DEVIATION = 1e-12;
const MAX_DEVIATION = 1e100;

/** The minimum deviation on an axis, in its coordinates. */
function floorOf(space: Space, axis: number, minDeviation: number): number {
  return Math.min(MAX_DEVIATION, Math.max(MIN_DEVIATION, minDeviation / 2 / halfStepOf(space, axis)));
}

/** The axes on which some cluster has shrunk to one value, though the rows have several. */
export function collapsedAxes({ space, deviations }: Mixture, minDeviation: number): number[] {
  const axisAt = (at: number): number => at % space.numericCount;
  const atFloor = [...deviations.keys()].filter((at) => deviations[at] <= floorOf(space, axisAt(at), minDeviation));
  return [...new Set(atFloor.map(axisAt))].filter((axis) => space.halfUnit[axis] > 0);
}

/** Weighted sums of the points' gaps from the old means. Taking gaps keeps the variances exact. */
class Moments {
  private readonly old: Mixture;
  private readonly sizes: Float64Array;
  private readonly gaps: Float64Array;
  private readonly squares: Float64Array;
  private readonly labels: Float64Array;

  constructor(old: Mixture) {
    this.old = old;
    this.sizes = new Float64Array(old.sizes.length);
    this.gaps = new Float64Array(old.means.length);
    this.squares = new Float64Array(old.means.length);
    this.labels = new Float64Array(old.labels.length).fill(1);
  }

  add({ point, places }: Density, cluster: number, weight: number): void {
    const { gaps, squares, labels } = this;
    const { means, space } = this.old;
    const { numericCount } = space;
    this.sizes[cluster] += weight;
    for (let axis = 0, at = cluster * numericCount; axis < numericCount; axis++, at++) {
      const gap = point[axis] - means[at];
      gaps[at] += weight * gap;
      squares[at] += weight * gap * gap;
    }
    const start = cluster * space.labelStarts[point.length];
    for (let at = 0; at < places.length; at++) labels[start + places[at]] += weight;
  }

  /** The likeliest mixture, without the clusters that have lost all their rows. */
  toMixture(minDeviation: number): Mixture {
    const { sizes, gaps, squares } = this;
    const { space } = this.old;
    const sizeAt = (at: number): number => sizes[Math.floor(at / space.numericCount)];
    const means = this.old.means.map((mean, at) => mean + gaps[at] / sizeAt(at));
    const deviations = squares.map((square, at) => {
      const variance = square / sizeAt(at) - (gaps[at] / sizeAt(at)) ** 2;
      return Math.max(Math.sqrt(Math.max(0, variance)), floorOf(space, at % space.numericCount, minDeviation));
    });
    const alive = (values: Float64Array): Float64Array =>
      sizes.includes(0) ? values.filter((_, at) => sizes[Math.floor(at / (values.length / sizes.length))] > 0) : values;
    return {
      space,
      sizes: alive(sizes),
      means: alive(means),
      deviations: alive(deviations),
      labels: alive(this.labels),
    };
  }
}

/** The mixture in which each cluster has just the points that it is assigned. */
export function mixtureOf({ centres, assignments }: Partition, minDeviation: number): Mixture {
  const { points, count: clusterCount } = centres;
  const { space, width, weights } = points;
  const tally = new Tally(points, clusterCount, assignments);
  const means = tally.centres().filter((_, at) => at % width < space.numericCount);
  const labels = new Float64Array(clusterCount * space.labelStarts[width]);
  const rough = { space, sizes: tally.weights, means, deviations: means, labels };
  const reader = new Density(rough);
  const moments = new Moments(rough);
  for (let row = 0; row < points.count; row++) {
    reader.load(points, row);
    moments.add(reader, assignments[row], weights[row]);
  }
  return moments.toMixture(minDeviation);
}

export function startClimb(mixture: Mixture): Climb {
  return { mixture, logLikelihood: -Infinity, next: mixture, iterations: 0 };
}

/** Adds every point to `moments` by its shares, and returns the weighted sum of the log densities. */
function expect(points: Points, density: Density, moments: Moments, signal: StopSignal): number {
  const { weights } = points;
  const { shares } = density;
  let sum = 0;
  for (let row = 0; row < points.count; row++) {
    if (row % ROWS_PER_POLL === 0) signal.throwIfAborted();
    sum += weights[row] * density.weigh(points, row);
    for (let cluster = 0; cluster < shares.length; cluster++) {
      if (shares[cluster] > 0) moments.add(density, cluster, weights[row] * shares[cluster]);
    }
  }
  return sum;
}

/** Iterates until the gain is below the tolerance, or until there have been `maxIterations` in all. */
export function climb(points: Points, from: Climb, limits: Limits, signal: StopSignal): Climb {
  const total = sumOf(points.weights);
  let reached = from;
  while (reached.next !== undefined && reached.iterations < limits.maxIterations) {
    const mixture = reached.next;
    const moments = new Moments(mixture);
    const logLikelihood = expect(points, new Density(mixture), moments, signal) / total;
    const gain = logLikelihood - reached.logLikelihood;
    // Laplace's correction can make a last step a slight loss.
    if (!(gain > 0)) return { ...reached, next: undefined };
    const next = gain < limits.tolerance ? undefined : moments.toMixture(limits.minDeviation);
    reached = { mixture, logLikelihood, next, iterations: reached.iterations + 1 };
  }
  return reached;
}
