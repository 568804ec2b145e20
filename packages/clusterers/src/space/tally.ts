import type { Points } from "./points.ts";

/** A weight that is at most this share of a cluster's is what rounding left of none. */
const RESIDUE = 1e-10;

/** Running sums from which each cluster's means and modes follow. Only cells that leave the background cost time. */
export class Tally {
  readonly weights: Float64Array;
  readonly rows: Int32Array;
  private readonly points: Points;
  /** Per cluster and numeric axis, the weighted offsets from the background. */
  private readonly sums: Float64Array;
  /** Per cluster and axis, the weight of the points that have no coordinate. */
  private readonly missing: Float64Array;
  /** Per cluster and label. The weight of an axis's first label is not kept, but is what the others leave. */
  private readonly labels: Float64Array;
  private readonly labelCount: number;

  constructor(points: Points, clusterCount: number, assignments: Int32Array = new Int32Array(0)) {
    this.points = points;
    this.labelCount = points.space.labelStarts[points.width];
    this.weights = new Float64Array(clusterCount);
    this.rows = new Int32Array(clusterCount);
    this.sums = new Float64Array(clusterCount * points.width);
    this.missing = new Float64Array(clusterCount * points.width);
    this.labels = new Float64Array(clusterCount * this.labelCount);
    for (let point = 0; point < assignments.length; point++) {
      if (assignments[point] >= 0) this.add(point, assignments[point], 1);
    }
  }

  /** A `sign` of -1 takes the point out again. */
  add(point: number, cluster: number, sign: number): void {
    const { space, width, values, starts, axes, background } = this.points;
    const { sparse, numericCount, labelStarts } = space;
    const weight = sign * this.points.weights[point];
    this.weights[cluster] += weight;
    this.rows[cluster] += sign;
    const start = sparse ? starts[point] : point * width;
    const end = sparse ? starts[point + 1] : start + width;
    for (let at = start; at < end; at++) {
      const axis = sparse ? axes[at] : at - start;
      const value = values[at];
      if (Number.isNaN(value)) this.missing[cluster * width + axis] += weight;
      else if (axis < numericCount) this.sums[cluster * width + axis] += weight * (value - background[axis]);
      else this.labels[cluster * this.labelCount + labelStarts[axis] + (value | 0)] += weight;
    }
  }

  /** The means and modes, centre after centre. Where a cluster has no value, it gets that of all training rows. */
  centres(): Float64Array {
    const { space, width, background } = this.points;
    const values = new Float64Array(this.rows.length * width);
    for (let cluster = 0, at = 0; cluster < this.rows.length; cluster++) {
      for (let axis = 0; axis < width; axis++, at++) {
        const known = this.weights[cluster] - this.missing[at];
        if (!(known > RESIDUE * this.weights[cluster])) values[at] = space.typical[axis];
        else if (axis < space.numericCount) values[at] = background[axis] + this.sums[at] / known;
        else values[at] = this.modeOf(cluster, axis, known);
      }
    }
    return values;
  }

  /** The first of equally heavy labels. */
  private modeOf(cluster: number, axis: number, known: number): number {
    const { labelStarts } = this.points.space;
    const start = cluster * this.labelCount + labelStarts[axis];
    const margin = RESIDUE * known;
    let first = known;
    let mode = 0;
    let heaviest = 0;
    for (let code = 1; code < labelStarts[axis + 1] - labelStarts[axis]; code++) {
      const weight = this.labels[start + code];
      first -= weight;
      if (weight > heaviest + margin) {
        heaviest = weight;
        mode = code;
      }
    }
    return heaviest > first + margin ? mode : 0;
  }
}
