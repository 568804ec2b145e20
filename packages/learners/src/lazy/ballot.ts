import { classesOf, type Dataset, numbersOf, targetIndex } from "@mlee/core-data";
import type { Neighbours } from "@mlee/neighbours";
import { addClassWeights, examplesOf, priorsOf } from "../bayes/priors.ts";

/** Adds up the weighted votes of one query's neighbours: shares of the classes, or a mean. It is reused. */
export class Ballot {
  /** 0 for a numeric target. */
  readonly classCount: number;
  /** How many numbers a prediction has. */
  readonly width: number;
  readonly targets: Float64Array;
  private readonly rowWeights: Float64Array | undefined;
  /** Each class starts with 1 / n of a vote, so that none is held impossible. */
  private readonly headStart: number;
  /** How one more vote of average weight is shared among the classes, if there is one. */
  private readonly priors: Float64Array | undefined;
  private readonly sums: Float64Array;
  private total = 0;
  /** For when no neighbour has any weight. */
  private plainSum = 0;
  private voters = 0;

  constructor(train: Dataset, smooth = false) {
    this.classCount = classesOf(train).length;
    this.width = Math.max(1, this.classCount);
    this.targets = numbersOf(train, targetIndex(train));
    this.rowWeights = train.weights;
    this.headStart = this.classCount === 0 ? 0 : 1 / train.rowCount;
    this.sums = new Float64Array(this.width);
    const isSmoothed = smooth && this.classCount > 0;
    this.priors = isSmoothed ? priorsOf(addClassWeights(this.sums, examplesOf(train))) : undefined;
  }

  clear(): void {
    this.sums.fill(this.headStart);
    this.total = this.headStart * this.classCount;
    this.plainSum = 0;
    this.voters = 0;
  }

  /** Counts the entries of `found` from `start` up to, not including, `end`. */
  add({ rows, distances }: Neighbours, start: number, end: number, weightAt: (distance: number) => number): void {
    for (let at = start; at < end; at++) {
      const target = this.targets[rows[at]];
      const weight = weightAt(distances[at]) * (this.rowWeights?.[rows[at]] ?? 1);
      if (this.classCount > 0) this.sums[target] += weight;
      else this.sums[0] += weight * target;
      this.total += weight;
      this.plainSum += target;
      this.voters++;
    }
  }

  /** Writes the prediction for a row: a probability per class, or a number, which is NaN if nobody voted. */
  write(into: Float64Array, row: number): void {
    const { width, priors, voters } = this;
    for (let at = 0; at < width; at++) {
      const mean = this.total === 0 ? this.plainSum / voters : this.sums[at] / this.total;
      into[row * width + at] = priors === undefined ? mean : (mean * voters + priors[at]) / (voters + 1);
    }
  }
}
