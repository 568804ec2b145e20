// How hard to search when the user has not said. It follows from the size of the table, never from the clock.
import { type Random, rowNumbers } from "@mlee/core-data";
import { type Points, selectPoints } from "./points.ts";

/** Work is counted in cells that one pass compares with a cluster. */
export interface Budget {
  /** The work of one pass over these points. */
  readonly pass: number;
  /** What a pass over a sample should take. */
  readonly samplePass: number;
  /** What a pass may take, summed over the restarts. */
  readonly allPasses: number;
}

const MIN_RESTARTS = 3;
const MAX_RESTARTS = 50;
const MIN_SAMPLED = 1000;
const MIN_SAMPLED_PER_CLUSTER = 40;

/** A small table gets many restarts. Those of a large one are made on a sample, which is at most half of it. */
export function planEffort(
  points: Points,
  k: number,
  budget: Budget,
  random: Random,
): { sample: Points; restarts: number } {
  const affordable = Math.round((points.count * budget.samplePass) / budget.pass);
  const size = Math.max(affordable, MIN_SAMPLED, MIN_SAMPLED_PER_CLUSTER * k);
  const isSampled = 2 * size <= points.count;
  const sample = isSampled ? selectPoints(points, random.shuffle(rowNumbers(0, points.count)).slice(0, size)) : points;
  const restarts = Math.round(budget.allPasses / ((budget.pass * sample.count) / points.count));
  return { sample, restarts: Math.max(MIN_RESTARTS, Math.min(MAX_RESTARTS, restarts)) };
}
