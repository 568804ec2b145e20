import { softmaxAt } from "@mlee/core-data/math";
import type { SparseMatrix } from "../../numeric/sparse-matrix.ts";
import { addToClasses, scoreClasses } from "./class-products.ts";

/** A multinomial logit model to fit. Its parameters are laid out as `LinearScores` of `freeCount` functions. */
export interface LogitProblem {
  readonly design: SparseMatrix;
  readonly labels: Int32Array;
  readonly weights: Float64Array;
  readonly classCount: number;
  /** `classCount`, or one less if the last class's score is fixed at 0. */
  readonly freeCount: number;
  /** The penalty is this times the sum of the squared coefficients, without the intercepts. */
  readonly ridge: number;
}

/** The penalised negative log-likelihood. Overwrites `gradient`, and `probabilities` with those of each row. */
export function penalisedLoss(
  problem: LogitProblem,
  point: Float64Array,
  gradient: Float64Array,
  probabilities: Float64Array,
): number {
  const { design, labels, weights, classCount, freeCount, ridge } = problem;
  const intercept = design.columnCount;
  const size = intercept + 1;
  let loss = 0;
  for (let start = 0; start < point.length; start += size) {
    for (let at = start; at < start + intercept; at++) {
      loss += ridge * point[at] * point[at];
      gradient[at] = 2 * ridge * point[at];
    }
    gradient[start + intercept] = 0;
  }
  const perClass = new Float64Array(freeCount);
  for (let row = 0; row < design.rowCount; row++) {
    const first = row * classCount;
    scoreClasses(design, row, point, perClass);
    for (let k = 0; k < classCount; k++) probabilities[first + k] = k < freeCount ? perClass[k] : 0;
    const ownScore = probabilities[first + labels[row]];
    loss += weights[row] * (softmaxAt(probabilities, first, classCount) - ownScore);
    for (let k = 0; k < freeCount; k++)
      perClass[k] = weights[row] * (probabilities[first + k] - (k === labels[row] ? 1 : 0));
    addToClasses(design, row, perClass, gradient);
  }
  return loss;
}
