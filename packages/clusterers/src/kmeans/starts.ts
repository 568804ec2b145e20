// Ways to choose the first centres. Each gives fewer than asked for only if there are no more distinct points.

import type { Context, Random } from "@mlee/core-data";
import { largestOf, sumOf } from "@mlee/core-data/math";
import { Centres } from "../space/centres.ts";
import type { Points } from "../space/points.ts";

/** A position drawn in proportion to `masses`; -1 if they are all 0. */
export function drawByMass(masses: Float64Array, random: Random): number {
  let left = random.next() * sumOf(masses);
  let last = -1;
  for (let at = 0; at < masses.length; at++) {
    if (!(masses[at] > 0)) continue;
    last = at;
    left -= masses[at];
    if (left < 0) break;
  }
  return last;
}

/** Centres that are added one by one, with each point's reduced distance to the nearest. */
class Seeding {
  readonly nearest: Float64Array;
  private readonly centres: Centres;
  private count = 0;

  constructor(points: Points, maxCount: number) {
    this.centres = new Centres(points, Math.min(maxCount, points.count));
    this.nearest = new Float64Array(points.count).fill(Infinity);
  }

  get isFull(): boolean {
    return this.count === this.centres.count;
  }

  /** Writes what `nearest` would be with a centre at `point`, and returns the weighted sum of that. */
  tryPoint(point: number, into: Float64Array): number {
    const { centres, nearest, count } = this;
    const { weights } = centres.points;
    centres.startAtPoint(count, point);
    // A point with gaps is not at 0 even from its own centre. It and its copies must still not be chosen again.
    const own = centres.reduced(point, count);
    let sum = 0;
    for (let other = 0; other < nearest.length; other++) {
      const reduced = centres.reduced(other, count);
      into[other] = Math.min(nearest[other], reduced === own ? 0 : reduced);
      sum += weights[other] * into[other];
    }
    return sum;
  }

  /** `nearest` is what `tryPoint` wrote for this point, if it was tried. */
  add(point: number, nearest?: Float64Array): void {
    if (nearest === undefined) this.tryPoint(point, this.nearest);
    else {
      this.centres.startAtPoint(this.count, point);
      this.nearest.set(nearest);
    }
    this.count++;
  }

  finish(): Centres {
    return new Centres(this.centres.points, this.count, this.centres.values);
  }
}

/** Starts at a random point, and calls `addNext` until there are `k` centres or it finds no point to add. */
function seed(points: Points, k: number, context: Context, addNext: (seeding: Seeding) => boolean): Centres {
  const seeding = new Seeding(points, k);
  seeding.add(drawByMass(points.weights, context.random));
  do context.signal.throwIfAborted();
  while (!seeding.isFull && addNext(seeding));
  return seeding.finish();
}

export function randomStart(points: Points, k: number, context: Context): Centres {
  return seed(points, k, context, (seeding) => {
    const masses = points.weights.map((weight, point) => (seeding.nearest[point] > 0 ? weight : 0));
    const point = drawByMass(masses, context.random);
    if (point >= 0) seeding.add(point);
    return point >= 0;
  });
}

/** Arthur and Vassilvitskii's seeding in its greedy form: of a few draws, the one that lowers the error most is kept. */
export function plusPlusStart(points: Points, k: number, context: Context): Centres {
  const draws = 2 + Math.floor(Math.log(k) / 2);
  let [tried, best] = [new Float64Array(points.count), new Float64Array(points.count)];
  return seed(points, k, context, (seeding) => {
    const masses = points.weights.map((weight, point) => weight * seeding.nearest[point]);
    let chosen = -1;
    let minError = Infinity;
    for (let draw = 0; draw < draws; draw++) {
      const point = drawByMass(masses, context.random);
      if (point < 0) return false;
      const error = seeding.tryPoint(point, tried);
      if (chosen >= 0 && !(error < minError)) continue;
      [chosen, minError] = [point, error];
      [tried, best] = [best, tried];
    }
    seeding.add(chosen, best);
    return true;
  });
}

/** Each further centre is the point farthest from those before it. */
export function farthestStart(points: Points, k: number, context: Context): Centres {
  return seed(points, k, context, (seeding) => {
    const farthest = largestOf(seeding.nearest);
    if (!(seeding.nearest[farthest] > 0)) return false;
    seeding.add(farthest);
    return true;
  });
}

/** Per point, its weight times its reduced distance to its centre. */
export function errorsByPoint(centres: Centres, assignments: Int32Array): Float64Array {
  return centres.points.weights.map((weight, point) => weight * centres.reduced(point, assignments[point]));
}
