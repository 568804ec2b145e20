// A mixture in which, within a cluster, the attributes are independent: normal if numeric, categorical if nominal.

import type { StopSignal } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { ROWS_PER_POLL } from "../space/centres.ts";
import { copyPoint, type Points } from "../space/points.ts";
import type { Space } from "../space/space.ts";

/** In the coordinates of its space. */
export interface Mixture {
  readonly space: Space;
  /** Per cluster, the weight of the rows that it accounts for. */
  readonly sizes: Float64Array;
  /** Per cluster and numeric axis. */
  readonly means: Float64Array;
  readonly deviations: Float64Array;
  /** Per cluster and label, the weight of the rows, plus Laplace's 1. */
  readonly labels: Float64Array;
}

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
/** A cluster whose log density lies this far below the best one's has a share under 1e-15, which is taken as none. */
const NEGLIGIBLE = -35;

/** Half the length of a step of 1 on a numeric axis, in the attribute's units. A constant keeps its units. */
export function halfStepOf({ halfUnit }: Space, axis: number): number {
  return halfUnit[axis] || 0.5;
}

/** A mixture made ready to weigh one point after another. */
export class Density {
  /** The point that was weighed last, and each cluster's share in it. */
  readonly point: Float64Array;
  readonly shares: Float64Array;
  private readonly mixture: Mixture;
  /** Per cluster, the terms of its log density that do not depend on the point. */
  private readonly constants: Float64Array;
  /** 1 / (deviation * √2). */
  private readonly scales: Float64Array;
  private readonly logLabels: Float64Array;
  /** Per nominal axis, the place of the point's label. */
  readonly places: Int32Array;

  constructor(mixture: Mixture) {
    const { space, sizes, deviations, labels } = mixture;
    const { numericCount, labelStarts, attributes } = space;
    const labelCount = labelStarts[attributes.length];
    const total = sumOf(sizes);
    this.mixture = mixture;
    this.point = new Float64Array(attributes.length);
    this.places = new Int32Array(attributes.length - numericCount);
    this.shares = new Float64Array(sizes.length);
    this.scales = deviations.map((deviation) => Math.SQRT1_2 / deviation);
    this.logLabels = labels.map(Math.log);
    this.constants = sizes.map((size, cluster) => {
      let sum = Math.log(size / total);
      for (let axis = 0; axis < numericCount; axis++) {
        const logStep = Math.log(halfStepOf(space, axis)) + Math.LN2;
        sum -= LOG_ROOT_TWO_PI + Math.log(deviations[cluster * numericCount + axis]) + logStep;
      }
      for (let axis = numericCount; axis < attributes.length; axis++) {
        const start = cluster * labelCount;
        sum -= Math.log(sumOf(labels.subarray(start + labelStarts[axis], start + labelStarts[axis + 1])));
      }
      return sum;
    });
  }

  /** Sets `point` and `places`. */
  load(points: Points, row: number): void {
    const { point, places } = this;
    const { numericCount, labelStarts } = points.space;
    copyPoint(points, row, point);
    for (let at = 0; at < places.length; at++) places[at] = labelStarts[numericCount + at] + point[numericCount + at];
  }

  /** Loads a point and sets `shares`. Returns the log density in the attributes' own units. */
  weigh(points: Points, row: number): number {
    this.load(points, row);
    const { point, places, shares, scales, constants, logLabels } = this;
    const { means, space } = this.mixture;
    const { numericCount } = space;
    const labelCount = space.labelStarts[point.length];
    let highest = -Number.MAX_VALUE;
    for (let cluster = 0; cluster < shares.length; cluster++) {
      let log = constants[cluster];
      for (let axis = 0, at = cluster * numericCount; axis < numericCount; axis++, at++) {
        const gap = (point[axis] - means[at]) * scales[at];
        log -= gap * gap;
      }
      for (let at = 0; at < places.length; at++) log += logLabels[cluster * labelCount + places[at]];
      // A square that overflows must not leave the point without any cluster.
      shares[cluster] = Math.max(log, -Number.MAX_VALUE);
      if (log > highest) highest = log;
    }
    let total = 0;
    for (let cluster = 0; cluster < shares.length; cluster++) {
      const gap = shares[cluster] - highest;
      shares[cluster] = gap === 0 ? 1 : gap < NEGLIGIBLE ? 0 : Math.exp(gap);
      total += shares[cluster];
    }
    for (let cluster = 0; cluster < shares.length; cluster++) shares[cluster] /= total;
    return highest + Math.log(total);
  }
}

/** Calls `visit` for each point with its log density and the clusters' shares in it. */
export function weighPoints(
  mixture: Mixture,
  points: Points,
  signal: StopSignal,
  visit: (row: number, logDensity: number, shares: Float64Array) => void,
): void {
  const density = new Density(mixture);
  for (let row = 0; row < points.count; row++) {
    if (row % ROWS_PER_POLL === 0) signal.throwIfAborted();
    visit(row, density.weigh(points, row), density.shares);
  }
}
