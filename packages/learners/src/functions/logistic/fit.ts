import type { StopSignal } from "@mlee/core-data";
import { createMatrix, inWorkspace, pow } from "@mlee/core-data/math";
import { requireRoom } from "../../numeric/limits.ts";
import type { LinearScores } from "../../numeric/linear-scores.ts";
import { minimise, type Objective, type Preconditioner, type StoppingRule } from "../../numeric/minimise.ts";
import {
  blockCurvature,
  CHEAP_HESSIAN,
  diagonalCurvature,
  fullCurvature,
  prioritiesOf,
  termBudget,
} from "./curvature.ts";
import { type LogitProblem, penalisedLoss } from "./likelihood.ts";

export interface LogitFit {
  /** A function for every class. */
  readonly scores: LinearScores;
  readonly iterations: number;
  readonly converged: boolean;
}

/** The whole Hessian, or else its blocks, is used while it costs no more than this many gradients, or is small in any case. */
const MAX_GRADIENTS_PER_HESSIAN = 40;
/** Where blocks would do, the whole Hessian must be cheaper than that. */
const MAX_GRADIENTS_BESIDE_BLOCKS = 4;
/** Weighing a row for a pair of classes takes as long as so many multiplications. */
const PAIR_COST = 20;
const MAX_HESSIAN_WIDTH = 2500;
/** With less, the blocks of collinear columns are so nearly singular that they mislead the optimiser. */
const MIN_RIDGE_FOR_BLOCKS = 1e-3;
const STEPS_PER_HESSIAN = 4;
const STEPS_PER_ESTIMATE = 32;
/** The optimiser's working vectors and remembered steps. */
const VECTORS_KEPT = 30;

/** Removes what all classes share. It does not change the likelihood, so the minimum has none of it. */
function centreClasses({ classCount, freeCount }: LogitProblem, vector: Float64Array): void {
  if (freeCount < classCount) return;
  const size = vector.length / classCount;
  for (let column = 0; column < size; column++) {
    let total = 0;
    for (let at = column; at < vector.length; at += size) total += vector[at];
    for (let at = column; at < vector.length; at += size) vector[at] -= total / classCount;
  }
}

/** The estimate of the Hessian that pays best. Costs are in multiplications. */
function chooseCurvature(problem: LogitProblem): [typeof fullCurvature, number] {
  const { design, classCount, freeCount } = problem;
  const { rowCount, columnCount: size, values } = design.rows;
  const [width, rowLength, pairs] = [freeCount * size, values.length / rowCount, (classCount * (classCount - 1)) / 2];
  const gradientCost = 2 * values.length * ("starts" in design.rows ? freeCount : Math.max(4, classCount));
  const hessianCost =
    (termBudget(problem, pairs) * rowLength ** 2) / 2 + pow(width, 3) / 6 + PAIR_COST * rowCount * pairs;
  const blocksCost = (termBudget(problem, freeCount) * rowLength ** 2) / 2 + (freeCount * pow(size, 3)) / 6;
  const affordable = Math.max(CHEAP_HESSIAN, MAX_GRADIENTS_PER_HESSIAN * gradientCost);
  const canUseBlocks =
    width * size <= MAX_HESSIAN_WIDTH ** 2 && blocksCost <= affordable && problem.ridge >= MIN_RIDGE_FOR_BLOCKS;
  const maxCost = canUseBlocks && classCount > 2 ? MAX_GRADIENTS_BESIDE_BLOCKS * gradientCost : affordable;
  if (width > MAX_HESSIAN_WIDTH || hessianCost > maxCost)
    return [canUseBlocks ? blockCurvature : diagonalCurvature, STEPS_PER_ESTIMATE];
  return [fullCurvature, classCount === 2 && hessianCost <= CHEAP_HESSIAN ? 1 : STEPS_PER_HESSIAN];
}

function objectiveOf(problem: LogitProblem, signal: StopSignal): Objective {
  const residuals = createMatrix(problem.labels.length, problem.classCount);
  const [curvature, renewEvery] = chooseCurvature(problem);
  const surface = { ...problem, residuals, priorities: prioritiesOf(problem), signal };
  const precondition = (): Preconditioner => {
    const apply = curvature(surface);
    return (vector) => {
      apply(vector);
      centreClasses(problem, vector);
    };
  };
  return {
    evaluate: penalisedLoss(problem, residuals),
    precondition,
    renewEvery,
    isRough: curvature !== fullCurvature,
  };
}

/** Maximises the penalised likelihood, from an earlier fit if there is one. `owner` is named if the problem is too large. */
export function fitLogit(
  owner: string,
  problem: LogitProblem,
  rule: StoppingRule,
  signal: StopSignal,
  earlier?: LogitFit,
): LogitFit {
  const { design, classCount, freeCount } = problem;
  const { rowCount, columnCount: size } = design.rows;
  const cells = classCount * Math.max(VECTORS_KEPT * size, rowCount);
  const wayOut = "merge classes, leave out attributes with --ignore, or use another algorithm";
  requireRoom(owner, cells, `${classCount} classes, ${rowCount} rows and ${size - 1} columns`, wayOut);
  const start = earlier?.scores.coefficients.slice(0, freeCount * size) ?? new Float64Array(freeCount * size);
  const { point, ...outcome } = inWorkspace(owner, () => minimise(objectiveOf(problem, signal), start, rule, signal));
  const coefficients = new Float64Array(classCount * size);
  coefficients.set(point);
  return { scores: { count: classCount, coefficients }, ...outcome };
}
