import {
  addProduct,
  cellsOf,
  cleared,
  createMatrix,
  inWorkspace,
  type Matrix,
  softmaxRows,
  transposed,
} from "@mlee/core-data/math";
import type { Design } from "../../numeric/design.ts";
import { coefficientMatrix } from "../../numeric/linear-scores.ts";
import type { Objective } from "../../numeric/minimise.ts";

/** A multinomial logit model to fit. Its parameters are laid out as `LinearScores` of `freeCount` functions. */
export interface LogitProblem {
  readonly design: Design;
  readonly labels: Int32Array;
  readonly weights: Float64Array;
  readonly classCount: number;
  /** `classCount`, or one less if the last class's score is fixed at 0. */
  readonly freeCount: number;
  /** The penalty is this times the sum of the squared coefficients, without the intercepts. */
  readonly ridge: number;
}

/**
 * The penalised negative log-likelihood. Each call leaves in `residuals`, per row and class, the row's weight times
 * (probability - 1) for its own class and times the probability for the others.
 */
export function penalisedLoss(problem: LogitProblem, residuals: Matrix): Objective["evaluate"] {
  const { design, labels, weights, classCount, ridge } = problem;
  const { rowCount, stride, values } = residuals;
  const size = design.rows.columnCount;
  const [ownScores, totals] = [new Float64Array(rowCount), new Float64Array(rowCount)];
  const scoresToResiduals = (): number => {
    for (let row = 0; row < rowCount; row++) ownScores[row] = values[row * stride + labels[row]];
    totals.set(weights);
    softmaxRows(residuals, totals);
    let loss = 0;
    for (let row = 0; row < rowCount; row++) {
      loss += weights[row] * (totals[row] - ownScores[row]);
      values[row * stride + labels[row]] -= weights[row];
    }
    return loss;
  };
  return (point, gradient) =>
    inWorkspace("logistic", () => {
      addProduct(cleared(residuals), design.rows, coefficientMatrix(point, size, classCount));
      let loss = scoresToResiduals();
      const slopes = cellsOf(transposed(addProduct(createMatrix(size, classCount), design.columns, residuals)));
      for (let at = 0; at < point.length; at++) {
        const pull = at % size === size - 1 ? 0 : ridge * point[at];
        loss += pull * point[at];
        gradient[at] = slopes[at] + 2 * pull;
      }
      return loss;
    });
}
