// Lloyd's iteration. Bounds from the triangle inequality spare most distances and never change the result: each point
// keeps an upper bound to its own centre and a lower bound for each group of the others (Ding et al., Yinyang k-means).

import type { StopSignal } from "@mlee/core-data";
import { largestOf, sumOf } from "@mlee/core-data/math";
import type { Centres } from "../space/centres.ts";
import { Tally } from "../space/tally.ts";
import { writeMedians } from "./medians.ts";
import { errorsByPoint } from "./starts.ts";

export interface Partition {
  readonly centres: Centres;
  /** Each point's nearest centre. */
  readonly assignments: Int32Array;
  /** The weighted sum of the reduced distances to them. */
  readonly error: number;
  readonly iterations: number;
}

/** Each centre is a group of its own while the lower bounds take no more than 64 MB. */
const MAX_BOUNDS = 8e6;
/** Keeps rounding in the bounds from hiding a centre that is just as near. */
const SLACK = 1 + 1e-9;

class Lloyd {
  readonly assignments: Int32Array;
  private readonly centres: Centres;
  private readonly tally: Tally;
  /** Centre `c` is in group `c % groupCount`. */
  private readonly groupCount: number;
  private readonly upper: Float64Array;
  /** Per point and group: a lower bound plus the group's `travel` when it was found, so it needs no updating. */
  private readonly lower: Float64Array;
  /** Per point, a lower bound for all centres but its own. */
  private readonly lowest: Float64Array;
  /** Per group, the sum over the iterations of its members' longest move. */
  private readonly travel: Float64Array;
  /** Per centre, its last move. */
  private readonly moves: Float64Array;

  constructor(centres: Centres, maxBounds: number) {
    const { points, count } = centres;
    this.centres = centres;
    this.groupCount = Math.max(1, Math.min(count, Math.floor(maxBounds / points.count)));
    this.assignments = new Int32Array(points.count);
    this.upper = new Float64Array(points.count);
    this.lower = new Float64Array(points.count * this.groupCount);
    this.lowest = new Float64Array(points.count);
    this.travel = new Float64Array(this.groupCount);
    this.moves = new Float64Array(count);
    for (let point = 0; point < points.count; point++) this.assignments[point] = this.nearestTo(point);
    this.tally = new Tally(points, count, this.assignments);
  }

  /** Moves each centre to the middle of its points, and one that has none to the point that is served worst. */
  moveCentres(): void {
    const { centres, tally, moves, groupCount } = this;
    const { points } = centres;
    const middles = tally.centres();
    if (!points.space.squared) writeMedians(points, this.assignments, tally.weights, middles);
    for (let centre = 0; centre < centres.count; centre++) {
      const middle = middles.subarray(centre * points.width, (centre + 1) * points.width);
      moves[centre] = tally.rows[centre] > 0 ? centres.moveTo(centre, middle) : 0;
    }
    const empty = tally.rows.indexOf(0);
    if (empty >= 0) this.refill(empty);
    for (let group = 0; group < groupCount; group++) {
      let longest = 0;
      for (let centre = group; centre < centres.count; centre += groupCount) longest = Math.max(longest, moves[centre]);
      this.travel[group] += longest * SLACK;
    }
  }

  /** Returns how many points have changed their centre. */
  reassign(): number {
    const { assignments, upper, lowest, moves, tally } = this;
    const longest = moves.reduce((a, b) => Math.max(a, b));
    let changes = 0;
    for (let point = 0; point < assignments.length; point++) {
      const own = assignments[point];
      upper[point] += moves[own];
      lowest[point] -= longest;
      if (upper[point] * SLACK < lowest[point] || this.staysByGroups(point)) continue;
      const nearest = this.nearestTo(point);
      if (nearest === own) continue;
      tally.add(point, own, -1);
      tally.add(point, nearest, 1);
      assignments[point] = nearest;
      changes++;
    }
    return changes;
  }

  private refill(centre: number): void {
    const { centres } = this;
    const worst = largestOf(errorsByPoint(centres, this.assignments));
    const before = centres.coordinatesOf(centre).slice();
    centres.startAtPoint(centre, worst);
    const after = centres.coordinatesOf(centre).slice();
    centres.moveTo(centre, before);
    this.moves[centre] = centres.moveTo(centre, after);
  }

  private staysByGroups(point: number): boolean {
    const { lower, travel, groupCount } = this;
    const start = point * groupCount;
    let lowest = Infinity;
    for (let group = 0; group < groupCount; group++) {
      const bound = lower[start + group] - travel[group];
      if (bound < lowest) lowest = bound;
    }
    this.lowest[point] = lowest;
    return this.upper[point] * SLACK < lowest;
  }

  /** The first of the nearest centres. Brings the point's bounds up to date. */
  private nearestTo(point: number): number {
    const { centres, lower, travel, groupCount } = this;
    const start = point * groupCount;
    const own = this.assignments[point];
    let best = own;
    let bestReduced = centres.reduced(point, own);
    const ownDistance = centres.distanceOf(bestReduced);
    let bestDistance = ownDistance;
    for (let group = 0; group < groupCount; group++) {
      if (lower[start + group] - travel[group] > bestDistance * SLACK) continue;
      lower[start + group] = Infinity;
      for (let centre = group; centre < centres.count; centre += groupCount) {
        if (centre === own) continue;
        const reduced = centres.reduced(point, centre);
        const distance = centres.distanceOf(reduced);
        if (reduced < bestReduced || (reduced === bestReduced && centre < best)) {
          if (best !== own) this.lowerBound(start, best % groupCount, bestDistance);
          best = centre;
          bestReduced = reduced;
          bestDistance = distance;
        } else this.lowerBound(start, group, distance);
      }
    }
    if (best !== own) this.lowerBound(start, own % groupCount, ownDistance);
    this.upper[point] = bestDistance;
    this.lowest[point] = 0;
    return best;
  }

  private lowerBound(start: number, group: number, distance: number): void {
    const bound = distance + this.travel[group];
    if (bound < this.lower[start + group]) this.lower[start + group] = bound;
  }
}

/** Moves `centres` until no point changes its centre, or for `maxIterations`. */
export function runLloyd(
  centres: Centres,
  maxIterations: number,
  signal: StopSignal,
  maxBounds = MAX_BOUNDS,
): Partition {
  const lloyd = new Lloyd(centres, maxBounds);
  let iterations = 0;
  do {
    signal.throwIfAborted();
    lloyd.moveCentres();
    iterations++;
  } while (lloyd.reassign() > 0 && iterations < maxIterations);
  const { assignments } = lloyd;
  return { centres, assignments, error: sumOf(centres.errors(assignments)), iterations };
}
