// Estimates of the Hessian of the penalised loss. They steer the optimiser; the minimum does not depend on them.

import type { StopSignal } from "@mlee/core-data";
import { factorise, solve, sumOf } from "@mlee/core-data/math";
import type { Preconditioner } from "../../numeric/minimise.ts";
import { addOuterProduct, addRow, type SparseMatrix } from "../../numeric/sparse-matrix.ts";
import { addToClasses } from "./class-products.ts";
import type { LogitProblem } from "./likelihood.ts";

/** Added to the diagonal, as a share of it and outright, because columns may be collinear and the ridge 0. */
const DAMPING = 1e-10;
/** The Hessian is made of about this many terms per parameter, or per row if that is more. */
const TERMS_PER_PARAMETER = 40;
const TERMS_PER_ROW = 2;
const TERMS_PER_DIMENSION = 4;
const NEGLIGIBLE_SHARE = 0.1;

function diagonalOf(problem: LogitProblem, probabilities: Float64Array): Float64Array {
  const { design, weights, classCount, freeCount, ridge } = problem;
  const squares = { ...design, values: design.values.slice() };
  for (let entry = 0; entry < squares.values.length; entry++) squares.values[entry] *= design.values[entry];
  const size = design.columnCount + 1;
  const diagonal = new Float64Array(freeCount * size).fill(2 * ridge + DAMPING);
  for (let k = 1; k <= freeCount; k++) diagonal[k * size - 1] = DAMPING;
  const variances = new Float64Array(freeCount);
  for (let row = 0; row < design.rowCount; row++) {
    for (let k = 0, at = row * classCount; k < freeCount; k++, at++) {
      variances[k] = weights[row] * probabilities[at] * (1 - probabilities[at]);
    }
    addToClasses(squares, row, variances, diagonal);
  }
  return diagonal;
}

/** The root of the diagonal. The diagonal itself overdoes it for correlated columns, and takes more steps. */
export function diagonalCurvature(problem: LogitProblem, probabilities: Float64Array): Preconditioner {
  const diagonal = diagonalOf(problem, probabilities).map(Math.sqrt);
  return (vector) => {
    for (let i = 0; i < vector.length; i++) vector[i] /= diagonal[i];
  };
}

/** Adds `weight` times x x' to a lower triangle, where x is a row and then the intercept's 1. */
function addTerm(design: SparseMatrix, row: number, weight: number, scatter: Float64Array): void {
  const size = design.columnCount + 1;
  addOuterProduct(design, row, weight, scatter, size);
  addRow(design, row, weight, scatter, size * (size - 1));
  scatter[size * size - 1] += weight;
}

/** Each class's own block of the Hessian. Rows whose class is all but decided add next to nothing, and are passed over. */
export function blockCurvature(problem: LogitProblem, probabilities: Float64Array, signal: StopSignal): Preconditioner {
  const { design, weights, classCount, freeCount, ridge } = problem;
  const size = design.columnCount + 1;
  const factors = Array.from({ length: freeCount }, (_, k) => {
    signal.throwIfAborted();
    const variances = weights.map((weight, row) => {
      const probability = probabilities[row * classCount + k];
      return weight * probability * (1 - probability);
    });
    const mean = sumOf(variances) / design.rowCount;
    const block = new Float64Array(size * size);
    for (let row = 0; row < design.rowCount; row++) {
      if (variances[row] > NEGLIGIBLE_SHARE * mean) addTerm(design, row, variances[row], block);
    }
    for (let i = 0; i < size; i++)
      block[i * size + i] += (i < size - 1 ? 2 * ridge : 0) + NEGLIGIBLE_SHARE * mean + DAMPING;
    return factorise(block, size, signal);
  });
  return (vector) => {
    for (const [k, factor] of factors.entries()) solve(factor, vector.subarray(k * size, (k + 1) * size));
  };
}

/** How many terms `pairScatters` may add up. All of them, for two classes. */
export function termBudget({ design, classCount, freeCount }: LogitProblem): number {
  const wanted = Math.max(TERMS_PER_ROW * design.rowCount, TERMS_PER_PARAMETER * freeCount * (design.columnCount + 1));
  return Math.min(wanted, (design.rowCount * classCount * (classCount - 1)) / 2);
}

/** For each pair of classes, the least weight with which a term is added. 0 if the budget covers every term. */
function minTermWeights(problem: LogitProblem, probabilities: Float64Array): Float64Array {
  const { design, weights, classCount } = problem;
  const totals = new Float64Array((classCount * (classCount - 1)) / 2);
  const budget = termBudget(problem);
  if (budget === design.rowCount * totals.length) return totals;
  for (let row = 0; row < design.rowCount; row++) {
    const first = row * classCount;
    for (let k = 1, pair = 0; k < classCount; k++) {
      const share = weights[row] * probabilities[first + k];
      for (let l = 0; l < k; l++, pair++) totals[pair] += share * probabilities[first + l];
    }
  }
  // Classes that are nearly separated have little weight, but need as many terms as their scatter has dimensions.
  const even = sumOf(totals) / budget;
  return totals.map((total) => Math.min(even, total / (TERMS_PER_DIMENSION * (design.columnCount + 1))));
}

/**
 * For each pair of classes l < k in turn, the lower triangle of the sum over rows of w p_k p_l x x', where x ends in
 * the intercept's 1. With many classes most terms are tiny, so their weight is carried on to a later row until there
 * is enough of it: a systematic sample.
 */
function pairScatters(problem: LogitProblem, probabilities: Float64Array, signal: StopSignal): Float64Array[] {
  const { design, weights, classCount } = problem;
  const size = design.columnCount + 1;
  const scatters = Array.from({ length: (classCount * (classCount - 1)) / 2 }, () => new Float64Array(size * size));
  const carried = new Float64Array(scatters.length);
  const minWeights = minTermWeights(problem, probabilities);
  for (let row = 0; row < design.rowCount; row++) {
    if (row % 1024 === 0) signal.throwIfAborted();
    const first = row * classCount;
    for (let k = 1, pair = 0; k < classCount; k++) {
      const share = weights[row] * probabilities[first + k];
      for (let l = 0; l < k; l++, pair++) {
        const weight = carried[pair] + share * probabilities[first + l];
        carried[pair] = weight;
        if (weight <= minWeights[pair]) continue;
        carried[pair] = 0;
        addTerm(design, row, weight, scatters[pair]);
      }
    }
  }
  return scatters;
}

/** The whole Hessian: each pair's scatter is added to its two classes' own blocks and taken from their common block. */
export function fullCurvature(problem: LogitProblem, probabilities: Float64Array, signal: StopSignal): Preconditioner {
  const { design, classCount, freeCount } = problem;
  const size = design.columnCount + 1;
  const width = freeCount * size;
  const hessian = new Float64Array(width * width);
  const addBlock = (k: number, l: number, sign: number, scatter: Float64Array): void => {
    if (k >= freeCount) return;
    for (let i = 0; i < size; i++) {
      const line = (k * size + i) * width + l * size;
      for (let j = 0; j <= i; j++) hessian[line + j] += sign * scatter[i * size + j];
      if (k !== l) for (let j = i + 1; j < size; j++) hessian[line + j] += sign * scatter[j * size + i];
    }
  };
  const scatters = pairScatters(problem, probabilities, signal);
  for (let k = 1, pair = 0; k < classCount; k++) {
    for (let l = 0; l < k; l++, pair++) {
      addBlock(k, k, 1, scatters[pair]);
      addBlock(l, l, 1, scatters[pair]);
      addBlock(k, l, -1, scatters[pair]);
    }
  }
  // A sample, which two classes never need, may miss a rare column, along which the loss would then seem flat.
  const diagonal = classCount > 2 ? diagonalOf(problem, probabilities) : new Float64Array(width);
  for (let i = 0; i < width; i++) {
    const penalty = i % size === size - 1 ? 0 : 2 * problem.ridge;
    const sampled = hessian[i * width + i] + penalty;
    hessian[i * width + i] = (sampled < diagonal[i] / 4 ? diagonal[i] : sampled) * (1 + DAMPING) + DAMPING;
  }
  const factor = factorise(hessian, width, signal);
  return (vector) => void solve(factor, vector);
}
