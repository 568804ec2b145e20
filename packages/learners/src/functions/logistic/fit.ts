import type { StopSignal } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import { requireRoom } from "../../numeric/limits.ts";
import type { LinearScores } from "../../numeric/linear-scores.ts";
import { minimise, type Objective, type StoppingRule } from "../../numeric/minimise.ts";
import { blockCurvature, diagonalCurvature, fullCurvature, termBudget } from "./curvature.ts";
import { type LogitProblem, penalisedLoss } from "./likelihood.ts";

export interface LogitFit {
  /** A function for every class. */
  readonly scores: LinearScores;
  readonly iterations: number;
  readonly converged: boolean;
}

/** The whole Hessian, or else its blocks, is used while it costs no more than this many gradients, or is small in any case. */
const MAX_GRADIENTS_PER_HESSIAN = 40;
const CHEAP_HESSIAN = 1e7;
const MAX_HESSIAN_WIDTH = 2500;
/** With less, the blocks of collinear columns are so nearly singular that they mislead the optimiser. */
const MIN_RIDGE_FOR_BLOCKS = 1e-3;
const STEPS_PER_HESSIAN = 4;
const STEPS_PER_ESTIMATE = 32;
/** The optimiser's working vectors and remembered steps. */
const VECTORS_KEPT = 30;

function objectiveOf(problem: LogitProblem, signal: StopSignal): Objective {
  const { design, classCount, freeCount } = problem;
  const probabilities = new Float64Array(design.rowCount * classCount);
  const evaluate: Objective["evaluate"] = (point, gradient) => penalisedLoss(problem, point, gradient, probabilities);
  // Costs are in multiplications.
  const width = freeCount * (design.columnCount + 1);
  const rowLength = design.values.length / design.rowCount + 1;
  const gradientCost = 2 * design.rowCount * rowLength * freeCount;
  const hessianCost = (termBudget(problem) * rowLength ** 2) / 2 + pow(width, 3) / 6;
  const blocksCost = freeCount * ((design.rowCount * rowLength ** 2) / 2 + pow(design.columnCount + 1, 3) / 6);
  const affordable = Math.max(CHEAP_HESSIAN, MAX_GRADIENTS_PER_HESSIAN * gradientCost);
  if (width <= MAX_HESSIAN_WIDTH && hessianCost <= affordable) {
    const renewEvery = classCount === 2 && hessianCost <= CHEAP_HESSIAN ? 1 : STEPS_PER_HESSIAN;
    return { evaluate, precondition: () => fullCurvature(problem, probabilities, signal), renewEvery, isRough: false };
  }
  const fitsMemory = width * (design.columnCount + 1) <= MAX_HESSIAN_WIDTH ** 2;
  const useBlocks = fitsMemory && blocksCost <= affordable && problem.ridge >= MIN_RIDGE_FOR_BLOCKS;
  const curvature = useBlocks ? blockCurvature : diagonalCurvature;
  return {
    evaluate,
    precondition: () => curvature(problem, probabilities, signal),
    renewEvery: STEPS_PER_ESTIMATE,
    isRough: true,
  };
}

/** Maximises the penalised likelihood. `owner` is named if the problem is too large. */
export function fitLogit(owner: string, problem: LogitProblem, rule: StoppingRule, signal: StopSignal): LogitFit {
  const { design, classCount, freeCount } = problem;
  const size = design.columnCount + 1;
  const cells = classCount * Math.max(VECTORS_KEPT * size, design.rowCount);
  const wayOut = "merge classes, leave out attributes with --ignore, or use another algorithm";
  requireRoom(owner, cells, `${classCount} classes, ${design.rowCount} rows and ${design.columnCount} columns`, wayOut);
  const { point, iterations, converged } = minimise(
    objectiveOf(problem, signal),
    new Float64Array(freeCount * size),
    rule,
    signal,
  );
  const coefficients = new Float64Array(classCount * size);
  coefficients.set(point);
  if (freeCount === classCount) {
    // Only the differences between intercepts matter; they are reported about their mean.
    let total = 0;
    for (let at = size - 1; at < point.length; at += size) total += point[at];
    for (let at = size - 1; at < point.length; at += size) coefficients[at] -= total / classCount;
  }
  return { scores: { count: classCount, coefficients }, iterations, converged };
}
