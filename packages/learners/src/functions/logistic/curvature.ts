// Estimates of the Hessian of the penalised loss. They steer the optimiser; the minimum does not depend on them.

import type { StopSignal } from "@mlee/core-data";
import {
  addProduct,
  cellsOf,
  createMatrix,
  factorise,
  inWorkspace,
  type Matrix,
  scatterOf,
  solve,
  sumOf,
  transposed,
  workspace,
} from "@mlee/core-data/math";
import type { Design } from "../../numeric/design.ts";
import type { Preconditioner } from "../../numeric/minimise.ts";
import type { LogitProblem } from "./likelihood.ts";

/** Added to the diagonal, as a share of it and outright, because columns may be collinear and the ridge 0. */
const DAMPING = 1e-10;
/** The Hessian is made of about this many terms per parameter, or per row if that is more. */
const TERMS_PER_PARAMETER = 40;
const TERMS_PER_ROW = 0.05;
const TERMS_PER_DIMENSION = 4;
/** So many multiplications are always affordable. Fetching a term takes as long as `TERM_COST` of them. */
export const CHEAP_HESSIAN = 1e7;
const TERM_COST = 100;
const MIN_STEADYING_RIDGE = 0.1;

/** Whether the ridge makes up for the short rows that a sample misses. If not, the exact diagonal is needed. */
function isSteady({ ridge }: LogitProblem): boolean {
  return ridge >= MIN_STEADYING_RIDGE;
}

/** Writes the weights that a row has in each of several scatters. */
type Weigh = (row: number, terms: Float64Array) => void;

/** For each class, w p (1 - p). */
function byClass({ weights, freeCount }: LogitProblem, { values, stride }: Matrix): Weigh {
  return (row, terms) => {
    const unit = 1 / (weights[row] || 1);
    for (let k = 0; k < freeCount; k++) {
      const miss = Math.abs(values[row * stride + k]);
      terms[k] = miss * Math.abs(1 - miss * unit);
    }
  };
}

/** For each pair of classes l < k in turn, w p_k p_l. */
function byPair({ weights, labels, classCount }: LogitProblem, { values, stride }: Matrix): Weigh {
  const shares = new Float64Array(classCount);
  return (row, terms) => {
    for (let k = 0; k < classCount; k++) shares[k] = values[row * stride + k];
    shares[labels[row]] += weights[row];
    for (let k = 1, pair = 0; k < classCount; k++) {
      const probability = shares[k] / (weights[row] || 1);
      for (let l = 0; l < k; l++) terms[pair++] = probability * shares[l];
    }
  };
}

function squareEach(values: Float64Array, squares: Float64Array): void {
  for (let at = 0; at < values.length; at++) squares[at] = values[at] * values[at];
}

function diagonalOf(problem: LogitProblem, residuals: Matrix): Float64Array {
  const { design, freeCount, ridge } = problem;
  const size = design.rows.columnCount;
  const sums = inWorkspace("logistic", (kernel) => {
    const squares = { ...design.columns, values: kernel.array(Float64Array, design.columns.values.length) };
    squareEach(design.columns.values, squares.values);
    const variances = createMatrix(residuals.rowCount, freeCount);
    const [weigh, terms] = [byClass(problem, residuals), new Float64Array(freeCount)];
    for (let row = 0; row < variances.rowCount; row++) {
      weigh(row, terms);
      for (let k = 0; k < freeCount; k++) variances.values[row * variances.stride + k] = terms[k];
    }
    return cellsOf(transposed(addProduct(createMatrix(size, freeCount), squares, variances)));
  });
  return sums.map((sum, at) => sum + DAMPING + (at % size === size - 1 ? 0 : 2 * ridge));
}

/** The root of the diagonal. The diagonal itself overdoes it for correlated columns, and takes more steps. */
export function diagonalCurvature(problem: LogitProblem, residuals: Matrix): Preconditioner {
  const diagonal = diagonalOf(problem, residuals).map(Math.sqrt);
  return (vector) => {
    for (let i = 0; i < vector.length; i++) vector[i] /= diagonal[i];
  };
}

/** How many terms `count` scatters may add up. */
export function termBudget({ design: { rows }, freeCount }: LogitProblem, count: number): number {
  const wanted = Math.max(TERMS_PER_ROW * rows.rowCount, TERMS_PER_PARAMETER * freeCount * rows.columnCount);
  return Math.min(wanted, rows.rowCount * count);
}

/** Of the rows from `first` up to, not including, `last`. */
function squaredLength(rows: Design["rows"], first: number, last: number): number {
  const [start, end] =
    "starts" in rows ? [rows.starts[first], rows.starts[last]] : [first * rows.stride, last * rows.stride];
  return workspace().exports.dot(rows.values.byteOffset + 8 * start, rows.values.byteOffset + 8 * start, end - start);
}

/** For each scatter, the least weight with which a term is added. 0 if the budget covers every term. */
function minTermWeights(problem: LogitProblem, count: number, weigh: Weigh): Float64Array {
  const { rowCount, columnCount } = problem.design.rows;
  const [totals, terms, budget] = [new Float64Array(count), new Float64Array(count), termBudget(problem, count)];
  if (budget === rowCount * count) return totals;
  for (let row = 0; row < rowCount; row++) {
    weigh(row, terms);
    for (let at = 0; at < count; at++) totals[at] += terms[at];
  }
  // Classes that are nearly separated have little weight, but need as many terms as their scatter has dimensions.
  const minTerms = Math.max(
    TERMS_PER_DIMENSION * columnCount,
    CHEAP_HESSIAN / (count * (TERM_COST + columnCount ** 2 / 2)),
  );
  const even = sumOf(totals) / budget;
  return totals.map((total) => Math.min(even, total / minTerms));
}

/**
 * A systematic sample: the weight of small terms is carried on to a later row until there is enough of it. Without the exact
 * diagonal, rows that are longer than average count for more, so that outliers and enlarged rare values are not missed.
 */
function sampledScatters(problem: LogitProblem, count: number, weigh: Weigh, signal: StopSignal): Float64Array[] {
  const { rows } = problem.design;
  const minWeights = minTermWeights(problem, count, weigh);
  const meanLength = isSteady(problem) ? squaredLength(rows, 0, rows.rowCount) / rows.rowCount : Infinity;
  const [carried, terms] = [new Float64Array(count), new Float64Array(count)];
  const samples = Array.from(terms, () => ({ rows: [] as number[], weights: [] as number[] }));
  for (let row = 0; row < rows.rowCount; row++) {
    const priority = Math.max(1, squaredLength(rows, row, row + 1) / meanLength);
    weigh(row, terms);
    for (let at = 0; at < count; at++) {
      carried[at] += priority * terms[at];
      if (carried[at] <= minWeights[at]) continue;
      samples[at].rows.push(row);
      samples[at].weights.push(carried[at] / priority);
      carried[at] = 0;
    }
  }
  return samples.map((sample) => scatterOf(rows, sample, signal));
}

/** Adds the penalty to consecutive blocks on the diagonal of the Hessian, and factors them. */
function preconditionerOf(
  problem: LogitProblem,
  residuals: Matrix,
  blocks: Float64Array[],
  signal: StopSignal,
): Preconditioner {
  const size = problem.design.rows.columnCount;
  const width = (problem.freeCount * size) / blocks.length;
  // A sample may miss a rare column, along which the loss would then seem flat.
  const diagonal = isSteady(problem) ? new Float64Array(problem.freeCount * size) : diagonalOf(problem, residuals);
  const factors = blocks.map((block, k) => {
    for (let i = 0, at = k * width; i < width; i++, at++) {
      const sampled = block[i * width + i] + (i % size === size - 1 ? 0 : 2 * problem.ridge);
      block[i * width + i] = (sampled < diagonal[at] / 4 ? diagonal[at] : sampled) * (1 + DAMPING) + DAMPING;
    }
    return factorise(block, width, signal);
  });
  return (vector) => {
    for (const [k, factor] of factors.entries()) solve(factor, vector.subarray(k * width));
  };
}

/** Each class's own block of the Hessian. */
export function blockCurvature(problem: LogitProblem, residuals: Matrix, signal: StopSignal): Preconditioner {
  const blocks = sampledScatters(problem, problem.freeCount, byClass(problem, residuals), signal);
  return preconditionerOf(problem, residuals, blocks, signal);
}

/** The whole Hessian: each pair's scatter is added to its two classes' own blocks and taken from their common block. */
export function fullCurvature(problem: LogitProblem, residuals: Matrix, signal: StopSignal): Preconditioner {
  const { design, classCount, freeCount } = problem;
  const size = design.rows.columnCount;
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
  const scatters = sampledScatters(problem, (classCount * (classCount - 1)) / 2, byPair(problem, residuals), signal);
  for (let k = 1, pair = 0; k < classCount; k++) {
    for (let l = 0; l < k; l++, pair++) {
      addBlock(k, k, 1, scatters[pair]);
      addBlock(l, l, 1, scatters[pair]);
      addBlock(k, l, -1, scatters[pair]);
    }
  }
  return preconditionerOf(problem, residuals, [hessian], signal);
}
