// Places the units' centres by weighted k-means (Lloyd 1982), started by k-means++ (Arthur and Vassilvitskii 2007).

import type { Context, Random } from "@mlee/core-data";
import {
  addScaled,
  dot,
  inWorkspace,
  joined,
  type Matrix,
  matrixOfRows,
  squaredDistance,
  sumOf,
} from "@mlee/core-data/math";
import { scoresOf } from "../../numeric/linear-scores.ts";

export interface Cluster {
  readonly centre: Float64Array;
  /** Of each column, about the centre. */
  readonly variances: Float64Array;
  readonly weight: number;
}

const MAX_ROUNDS = 30;

/** A position drawn in proportion to its chance; -1 if all are 0. */
function draw(chances: Float64Array, random: Random): number {
  let left = random.next() * sumOf(chances);
  return chances.findIndex((chance) => {
    left -= chance;
    return left < 0;
  });
}

/** Fewer than `count` if there are not so many distinct points. */
function seedCentres(
  points: readonly Float64Array[],
  weights: Float64Array,
  count: number,
  { random, signal }: Context,
): Float64Array[] {
  const centres: Float64Array[] = [];
  const nearest = new Float64Array(points.length).fill(Infinity);
  for (let next = Math.max(0, draw(weights, random)); next >= 0 && centres.length < count; ) {
    signal.throwIfAborted();
    const centre = points[next];
    centres.push(centre);
    for (let i = 0; i < points.length; i++)
      nearest[i] = Math.min(nearest[i], squaredDistance(points[i], centre, nearest[i]));
    next = draw(
      weights.map((weight, i) => weight * nearest[i]),
      random,
    );
  }
  return centres;
}

/** Sets each row's nearest centre c, which has the highest x.c - c.c / 2. Says whether any has changed. */
function assign(rows: Matrix, centres: readonly Float64Array[], owners: Int32Array): boolean {
  const coefficients = joined(
    Float64Array,
    centres.flatMap((centre) => [centre, Float64Array.of(-dot(centre, centre) / 2)]),
  );
  const { values, stride } = scoresOf({ count: centres.length, coefficients }, rows);
  let moved = false;
  for (let row = 0; row < owners.length; row++) {
    let best = owners[row];
    for (let k = 0; k < centres.length; k++) if (values[row * stride + k] > values[row * stride + best]) best = k;
    moved ||= best !== owners[row];
    owners[row] = best;
  }
  return moved;
}

/** At most `count` clusters, none of them empty, of some rows of a design. */
export function findClusters(
  members: readonly Float64Array[],
  weights: Float64Array,
  count: number,
  context: Context,
): Cluster[] {
  const [rows, points] = [matrixOfRows(members), members.map((row) => row.subarray(0, -1))];
  const centres = seedCentres(points, weights, count, context).map((centre) => centre.slice());
  const owners = new Int32Array(points.length);
  const totals = new Float64Array(centres.length);
  for (let round = 0, moved = true; round < MAX_ROUNDS && moved; round++) {
    context.signal.throwIfAborted();
    moved = inWorkspace("rbf", () => assign(rows, centres, owners));
    totals.fill(0);
    for (let i = 0; i < points.length; i++) totals[owners[i]] += weights[i];
    for (const [k, centre] of centres.entries()) if (totals[k] > 0) centre.fill(0);
    for (let i = 0; i < points.length; i++) addScaled(centres[owners[i]], weights[i] / totals[owners[i]], points[i]);
  }
  const clusters = centres.map((centre, k) => ({
    centre,
    variances: new Float64Array(centre.length),
    weight: totals[k],
  }));
  for (const [i, point] of points.entries()) {
    const { centre, variances, weight } = clusters[owners[i]];
    for (let j = 0; j < point.length; j++) variances[j] += (weights[i] / weight) * (point[j] - centre[j]) ** 2;
  }
  return clusters.filter(({ weight }) => weight > 0);
}
