// Zooming: how much each table of the base counts for a new one.
import type { BaseEntry } from "./base.ts";
import type { Scaling } from "./distances.ts";
import type { FeatureSet } from "./features.ts";

export interface Zoom {
  readonly features: FeatureSet;
  readonly scaling: Scaling;
  readonly neighbours: number;
  /** Whether weights fall in equal steps from the nearest neighbour to the last, or are all the same. */
  readonly tapers: boolean;
  /** The share of the weight that all tables get alike, which draws the ranking towards their average. */
  readonly shrink: number;
}

/** The method as it was published. */
export const PLAIN_ZOOM: Zoom = { features: "statistics", scaling: "range", neighbours: 5, tapers: false, shrink: 0 };

/** Within chance of what scripts/score-advisor.js finds best on the shipped base, and good on bases of version 1 too. */
export const TUNED_ZOOM: Readonly<Record<BaseEntry["task"], Zoom>> = {
  classification: { features: "landmarks", scaling: "rank", neighbours: 10, tapers: false, shrink: 0 },
  regression: { features: "landmarks", scaling: "rank", neighbours: 10, tapers: true, shrink: 0 },
};

/** Positions, nearest first. */
export function nearestOf(distances: readonly number[], count: number): number[] {
  return [...distances.keys()].sort((a, b) => distances[a] - distances[b]).slice(0, count);
}

/** A weight for each of `tableCount` tables. They add up to 1. */
export function weightsOf(nearest: readonly number[], tableCount: number, { tapers, shrink }: Zoom): number[] {
  const weights = new Array<number>(tableCount).fill(shrink / tableCount);
  const { length } = nearest;
  for (const [place, at] of nearest.entries()) {
    weights[at] += (1 - shrink) * (tapers ? (2 * (length - place)) / (length * (length + 1)) : 1 / length);
  }
  return weights;
}
