// Where boosting starts, and how well it does. assembly/gbm/losses.ts has the derivatives and the steps.
import { dot, sumOf } from "@mlee/core-data/math";

export interface Loss {
  /** The scores before the first round: one for a number, or one per class. */
  readonly baseline: Float64Array;
  /** Each row's class; undefined for a numeric target. */
  readonly labels: Int32Array | undefined;
  /** Writes what the kernel keeps for each row: its residual, or class after class its probability. */
  start(scores: Float64Array): void;
  of(row: number, scores: Float64Array): number;
}

/** The kernel takes rows two at a time. */
export function evenRows(rowCount: number): number {
  return rowCount + (rowCount % 2);
}

export function squaredError(targets: Float64Array, weights: Float64Array): Loss {
  // Measured from the first target, equal targets leave residuals of exactly 0.
  const distances = targets.map((target) => target - targets[0]);
  const shift = dot(distances, weights) / sumOf(weights);
  return {
    baseline: Float64Array.of(targets[0] + shift),
    labels: undefined,
    start: (scores) => scores.fill(0).set(distances.map((distance) => distance - shift)),
    of: (row, scores) => scores[row] ** 2,
  };
}

/** The trees of a round. With two classes the first score stays as it is. */
export function treesPerRound(scoreCount: number): number {
  return scoreCount === 2 ? 1 : scoreCount;
}

/** The negative log likelihood of a softmax. Every class must occur. */
export function logLoss(labels: Int32Array, classCount: number, weights: Float64Array): Loss {
  const rowCount = labels.length;
  const stride = evenRows(rowCount);
  const priors = new Float64Array(classCount);
  const total = sumOf(weights);
  for (let row = 0; row < rowCount; row++) priors[labels[row]] += weights[row] / total;
  return {
    baseline: priors.map(Math.log),
    labels,
    start(scores): void {
      for (const [label, prior] of priors.entries()) scores.fill(prior, label * stride, (label + 1) * stride);
    },
    of: (row, scores) => -Math.log(scores[labels[row] * stride + row]),
  };
}
