// What boosting minimises, with the current fit of each training row.
import { dot, sumOf } from "@mlee/core-data/math";
import type { Derivatives } from "./loops.ts";

export interface Loss {
  /** The scores before the first round: one for a number, or one per class. */
  readonly baseline: Float64Array;
  /** The scores that get a tree in each round. */
  readonly outputs: readonly number[];
  /** The limit on a Newton step. */
  readonly maxStep: number;
  derive(output: number, into: Derivatives): void;
  /** Adds to a score of some rows. Other scores' derivatives do not change before `endRound`. */
  add(output: number, rows: Int32Array, step: number): void;
  endRound(): void;
  /** The weighted mean over some rows, after `endRound`. */
  mean(rows: Int32Array): number;
}

function weightedMean(rows: Int32Array, weights: Float64Array, lossOf: (row: number) => number): number {
  let total = 0;
  let weight = 0;
  for (const row of rows) {
    total += weights[row] * lossOf(row);
    weight += weights[row];
  }
  return total / weight;
}

export function squaredError(targets: Float64Array, weights: Float64Array): Loss {
  // Measured from the first target, equal targets leave residuals of exactly 0.
  const distances = targets.map((target) => target - targets[0]);
  const shift = dot(distances, weights) / sumOf(weights);
  const residuals = distances.map((distance) => distance - shift);
  return {
    baseline: Float64Array.of(targets[0] + shift),
    outputs: [0],
    maxStep: Infinity,
    derive(_output, { gradients, hessians }): void {
      for (let row = 0; row < residuals.length; row++) gradients[row] = -weights[row] * residuals[row];
      hessians.set(weights);
    },
    add(_output, rows, step): void {
      for (let at = 0; at < rows.length; at++) residuals[rows[at]] -= step;
    },
    endRound: () => undefined,
    mean: (rows) => weightedMean(rows, weights, (row) => residuals[row] ** 2),
  };
}

/** In log odds. The hessian of a rare class is so small that an unlimited step overshoots, and the fit diverges. */
const MAX_LOG_STEP = 20;
/** A probability that fell to 0 could never rise again. */
const MIN_PROBABILITY = 1e-100;

/** With two classes the first score stays as it is, and one tree a round is enough. */
export function boostedScores(scoreCount: number): number[] {
  return scoreCount === 2 ? [1] : Array.from({ length: scoreCount }, (_, score) => score);
}

/**
 * The negative log likelihood of a softmax. Probabilities are kept in place of scores, and a step multiplies them,
 * which takes one exponential per leaf, not one per row and class. Every class must occur.
 */
export function logLoss(labels: Int32Array, classCount: number, weights: Float64Array): Loss {
  const rowCount = labels.length;
  const priors = new Float64Array(classCount);
  const total = sumOf(weights);
  for (let row = 0; row < rowCount; row++) priors[labels[row]] += weights[row] / total;
  const probabilities = Array.from(priors, (prior) => new Float64Array(rowCount).fill(prior));
  const scales = new Float64Array(rowCount);
  return {
    baseline: priors.map(Math.log),
    outputs: classCount === 1 ? [] : boostedScores(classCount),
    maxStep: MAX_LOG_STEP,
    derive(output, { gradients, hessians }): void {
      const column = probabilities[output];
      for (let row = 0; row < rowCount; row++) {
        const probability = column[row];
        gradients[row] = weights[row] * (labels[row] === output ? probability - 1 : probability);
        hessians[row] = weights[row] * probability * (1 - probability);
      }
    },
    add(output, rows, step): void {
      const column = probabilities[output];
      const factor = Math.exp(step);
      for (let at = 0; at < rows.length; at++) column[rows[at]] *= factor;
    },
    endRound(): void {
      scales.fill(0);
      for (const column of probabilities) for (let row = 0; row < rowCount; row++) scales[row] += column[row];
      for (let row = 0; row < rowCount; row++) scales[row] = 1 / scales[row];
      for (const column of probabilities) {
        for (let row = 0; row < rowCount; row++) column[row] = column[row] * scales[row] + MIN_PROBABILITY;
      }
    },
    mean: (rows) => weightedMean(rows, weights, (row) => -Math.log(probabilities[labels[row]][row])),
  };
}
