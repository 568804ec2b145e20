// What a concept knows of its rows, and how well that predicts their values.
import type { Space } from "../space/space.ts";

/**
 * The rows' weight; then per numeric axis the weight of the known values, their mean and their sum of squared
 * deviations; then the weight of each label. Model files hold it so.
 */
export type Summary = Float64Array;

/** The integral of a squared normal density is this over its standard deviation. */
const NORMAL_OVERLAP = 1 / (2 * Math.sqrt(Math.PI));

export class Summaries {
  readonly length: number;
  private readonly space: Space;
  private readonly acuity: number;
  private readonly firstLabel: number;
  /** The summary of no rows. */
  private readonly none: Summary;

  constructor(space: Space, acuity: number) {
    this.space = space;
    this.acuity = acuity;
    this.firstLabel = 1 + 3 * space.numericCount;
    this.length = this.firstLabel + space.labelStarts[space.attributes.length];
    this.none = new Float64Array(this.length);
  }

  /** Writes the summary of one row. */
  write(point: Float64Array, weight: number, into: Summary): void {
    const { numericCount, labelStarts } = this.space;
    into.fill(0);
    into[0] = weight;
    for (let axis = 0; axis < point.length; axis++) {
      if (Number.isNaN(point[axis])) continue;
      if (axis >= numericCount) into[this.firstLabel + labelStarts[axis] + point[axis]] = weight;
      else {
        into[1 + 3 * axis] = weight;
        into[2 + 3 * axis] = point[axis];
      }
    }
  }

  add(into: Summary, more: Summary): void {
    into[0] += more[0];
    for (let at = 1; at < this.firstLabel; at += 3) {
      if (more[at] === 0) continue;
      const share = more[at] / (into[at] + more[at]);
      const gap = more[at + 1] - into[at + 1];
      into[at + 2] += more[at + 2] + into[at] * share * gap * gap;
      into[at + 1] += share * gap;
      into[at] += more[at];
    }
    for (let at = this.firstLabel; at < this.length; at++) into[at] += more[at];
  }

  /**
   * How many of the known values of the rows of `a` and `b` are expected to be guessed rightly from their joint
   * summary. Category utility is the gain in this from a partition, per row and per part.
   */
  score(a: Summary, b: Summary = this.none): number {
    const { numericCount, labelStarts, attributes } = this.space;
    const { firstLabel, acuity } = this;
    let score = 0;
    for (let at = 1; at < firstLabel; at += 3) {
      const known = a[at] + b[at];
      if (known === 0) continue;
      const gap = a[at + 1] - b[at + 1];
      const variance = (a[at + 2] + b[at + 2] + ((a[at] * b[at]) / known) * gap * gap) / known;
      score += (known * NORMAL_OVERLAP) / (variance <= acuity * acuity ? acuity : Math.sqrt(variance)) || 0;
    }
    for (let axis = numericCount; axis < attributes.length; axis++) {
      let known = 0;
      let squares = 0;
      for (let at = firstLabel + labelStarts[axis]; at < firstLabel + labelStarts[axis + 1]; at++) {
        const weight = a[at] + b[at];
        known += weight;
        squares += weight * weight;
      }
      if (known > 0) score += squares / known;
    }
    return score;
  }
}
