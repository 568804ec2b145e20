import type { StopSignal } from "@mlee/core-data";
import { addScaled, dot, factorise, solve, sumOf } from "@mlee/core-data/math";
import type { LinearScores } from "../../numeric/linear-scores.ts";
import { addOuterProduct, addRow, type SparseMatrix } from "../../numeric/sparse-matrix.ts";

export interface DiscriminantProblem {
  /** Standardised, so that the ridge treats all columns alike. */
  readonly design: SparseMatrix;
  /** From 0 to `classCount` - 1; every class has a row. */
  readonly labels: Int32Array;
  readonly weights: Float64Array;
  readonly classCount: number;
  /** Added to each variance. */
  readonly ridge: number;
}

/**
 * The linear discriminant function of each class: its log-probability, up to a term that all classes share, if the
 * classes are Gaussian with one covariance matrix.
 */
export function fitDiscriminant(problem: DiscriminantProblem, signal: StopSignal): LinearScores {
  const { design, labels, weights, classCount, ridge } = problem;
  const size = design.columnCount;
  const classWeights = new Float64Array(classCount);
  for (let row = 0; row < design.rowCount; row++) classWeights[labels[row]] += weights[row];
  const means = Array.from(classWeights, () => new Float64Array(size));
  const covariance = new Float64Array(size * size);
  const total = sumOf(classWeights);
  // The unbiased estimate, where weights can be counts of rows.
  const freedom = total >= classCount + 1 ? total - classCount : total;
  for (let row = 0; row < design.rowCount; row++) {
    if (row % 1024 === 0) signal.throwIfAborted();
    addRow(design, row, weights[row] / classWeights[labels[row]], means[labels[row]], 0);
    addOuterProduct(design, row, weights[row] / freedom, covariance, size);
  }
  const centre = new Float64Array(size);
  for (const [k, mean] of means.entries()) {
    addScaled(centre, classWeights[k] / total, mean);
    for (let i = 0; i < size; i++) {
      const share = (classWeights[k] / freedom) * mean[i];
      for (let j = 0; j <= i; j++) covariance[i * size + j] -= share * mean[j];
    }
  }
  for (let i = 0; i < size; i++) covariance[i * size + i] += ridge;
  const factor = factorise(covariance, size, signal);
  const coefficients = new Float64Array(classCount * (size + 1));
  for (const [k, mean] of means.entries()) {
    // Measured from the centre, a mean has no part along the directions in which no row varies.
    addScaled(mean, -1, centre);
    const direction = solve(factor, mean.slice());
    coefficients.set(direction, k * (size + 1));
    coefficients[k * (size + 1) + size] =
      Math.log(classWeights[k] / total) - dot(direction, mean) / 2 - dot(direction, centre);
  }
  return { count: classCount, coefficients };
}
