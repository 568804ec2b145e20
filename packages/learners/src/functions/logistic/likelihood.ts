import {
  addProduct,
  cellsOf,
  cleared,
  createMatrix,
  inWorkspace,
  type Matrix,
  rowAt,
  runTasks,
  softmaxRows,
  transposed,
  workspace,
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

/** The cells that one task of `twoClassLoss` reads. */
const TASK_CELLS = 2 ** 17;

/** The whole pass in one kernel, which is several times as fast as products that are one column wide. */
function twoClassLoss({ labels, weights }: LogitProblem, rows: Matrix, residuals: Matrix): Objective["evaluate"] {
  const { rowCount, stride } = rows;
  const part = Math.max(64, Math.ceil(TASK_CELLS / stride));
  const [coefficients, sums] = [createMatrix(1, stride), createMatrix(Math.ceil(rowCount / part), stride + 1)];
  const targets = [workspace().copy(labels), workspace().copy(weights), rowAt(residuals, 0)];
  const job = [rowAt(rows, 0), 8 * stride, rowCount, part, rowAt(coefficients, 0), ...targets];
  return (point, gradient) => {
    coefficients.values.set(point);
    runTasks("logitRows", rowCount, part, [...job, rowAt(cleared(sums), 0)]);
    for (let task = 1; task < sums.rowCount; task++)
      workspace().exports.addScaled(rowAt(sums, 0), 1, rowAt(sums, task), sums.stride);
    gradient.set(sums.values.subarray(0, gradient.length));
    return sums.values[stride];
  };
}

function anyLoss({ design, labels, weights, classCount }: LogitProblem, residuals: Matrix): Objective["evaluate"] {
  const { rowCount, stride, values } = residuals;
  const size = design.rows.columnCount;
  const [ownScores, totals] = [new Float64Array(rowCount), new Float64Array(rowCount)];
  return (point, gradient) =>
    inWorkspace("logistic", () => {
      addProduct(cleared(residuals), design.rows, coefficientMatrix(point, size, classCount));
      for (let row = 0; row < rowCount; row++) ownScores[row] = values[row * stride + labels[row]];
      totals.set(weights);
      softmaxRows(residuals, totals);
      let loss = 0;
      for (let row = 0; row < rowCount; row++) {
        loss += weights[row] * (totals[row] - ownScores[row]);
        values[row * stride + labels[row]] -= weights[row];
      }
      const slopes = addProduct(createMatrix(size, classCount), design.columns, residuals);
      gradient.set(cellsOf(transposed(slopes)).subarray(0, gradient.length));
      return loss;
    });
}

/**
 * The penalised negative log-likelihood. Each call leaves in `residuals`, per row and class, the row's weight times
 * (probability - 1) for its own class and times the probability for the others.
 */
export function penalisedLoss(problem: LogitProblem, residuals: Matrix): Objective["evaluate"] {
  const { design, classCount, ridge } = problem;
  const { rows } = design;
  const lossAt =
    classCount !== 2 || "starts" in rows ? anyLoss(problem, residuals) : twoClassLoss(problem, rows, residuals);
  return (point, gradient) => {
    let loss = lossAt(point, gradient);
    for (let at = 0; at < point.length; at++) {
      const pull = (at + 1) % rows.columnCount === 0 ? 0 : ridge * point[at];
      loss += pull * point[at];
      gradient[at] += 2 * pull;
    }
    return loss;
  };
}
