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

/** A problem, and what its Hessian is estimated from. */
export interface Surface extends LogitProblem {
  /** Of the point that was evaluated last. */
  readonly residuals: Matrix;
  readonly priorities: Float64Array;
  readonly signal: StopSignal;
}

/** Writes each row's weight in the scatter of two classes, w p_k p_l, or of one, w p_k (1 - p_k). Returns their sum. */
function weigh({ weights, labels, residuals }: Surface, k: number, l: number, terms: Float64Array): number {
  const { values, stride } = residuals;
  let total = 0;
  for (let row = 0; row < terms.length; row++) {
    const weight = weights[row];
    // A residual is w p, less w in the row's own class. For one class its size will do, as p and 1 - p enter alike.
    const first = Math.abs(values[row * stride + k] + (k === l ? 0 : +(labels[row] === k) * weight));
    const second = k === l ? weight - first : values[row * stride + l] + +(labels[row] === l) * weight;
    terms[row] = first * Math.abs(second / (weight || 1));
    total += terms[row];
  }
  return total;
}

function squareEach(values: Float64Array, squares: Float64Array): void {
  for (let at = 0; at < values.length; at++) squares[at] = values[at] * values[at];
}

function diagonalOf(problem: Surface): Float64Array {
  const { design, freeCount, ridge, residuals } = problem;
  const size = design.rows.columnCount;
  const sums = inWorkspace("logistic", (kernel) => {
    const squares = { ...design.columns, values: kernel.array(Float64Array, design.columns.values.length) };
    squareEach(design.columns.values, squares.values);
    const variances = createMatrix(residuals.rowCount, freeCount);
    const terms = new Float64Array(residuals.rowCount);
    for (let k = 0; k < freeCount; k++) {
      weigh(problem, k, k, terms);
      for (let row = 0; row < terms.length; row++) variances.values[row * variances.stride + k] = terms[row];
    }
    return cellsOf(transposed(addProduct(createMatrix(size, freeCount), squares, variances)));
  });
  return sums.map((sum, at) => sum + DAMPING + (at % size === size - 1 ? 0 : 2 * ridge));
}

/** The root of the diagonal. The diagonal itself overdoes it for correlated columns, and takes more steps. */
export function diagonalCurvature(problem: Surface): Preconditioner {
  const diagonal = diagonalOf(problem).map(Math.sqrt);
  return (vector) => {
    for (let i = 0; i < vector.length; i++) vector[i] /= diagonal[i];
  };
}

/** How many terms `count` scatters may add up. */
export function termBudget({ design: { rows }, freeCount }: LogitProblem, count: number): number {
  const wanted = Math.max(TERMS_PER_ROW * rows.rowCount, TERMS_PER_PARAMETER * freeCount * rows.columnCount);
  return Math.min(wanted, rows.rowCount * count);
}

/** Without the exact diagonal, rows that are longer than average count for more, so that samples do not miss outliers and enlarged rare values. */
export function prioritiesOf(problem: LogitProblem): Float64Array {
  const { rows } = problem.design;
  const lengths = new Float64Array(rows.rowCount);
  if (!isSteady(problem)) return lengths.fill(1);
  const { dot } = workspace().exports;
  for (let row = 0, start = rows.values.byteOffset; row < lengths.length; row++) {
    const count = "starts" in rows ? rows.starts[row + 1] - rows.starts[row] : rows.stride;
    lengths[row] = dot(start, start, count);
    start += 8 * count;
  }
  const mean = sumOf(lengths) / lengths.length;
  for (let row = 0; row < lengths.length; row++) lengths[row] = Math.max(1, lengths[row] / mean);
  return lengths;
}

/** A systematic sample: the weight of small terms is carried on to a later row until there is enough of it. */
function sampledScatter({ design, priorities, signal }: Surface, terms: Float64Array, minWeight: number): Float64Array {
  const sample = { rows: [] as number[], weights: [] as number[] };
  for (let row = 0, carried = 0; row < terms.length; row++) {
    carried += priorities[row] * terms[row];
    if (carried <= minWeight) continue;
    sample.rows.push(row);
    sample.weights.push(carried / priorities[row]);
    carried = 0;
  }
  return scatterOf(design.rows, sample, signal);
}

/** A scatter for each pair of classes. */
function sampledScatters(problem: Surface, pairs: readonly number[][]): Float64Array[] {
  const { rowCount, columnCount } = problem.design.rows;
  const [terms, budget] = [new Float64Array(rowCount), termBudget(problem, pairs.length)];
  const coversAll = budget === rowCount * pairs.length;
  const even = coversAll ? 0 : pairs.reduce((sum, [k, l]) => sum + weigh(problem, k, l, terms), 0) / budget;
  // Classes that are nearly separated have little weight, but need as many terms as their scatter has dimensions.
  const cheapTerms = CHEAP_HESSIAN / (pairs.length * (TERM_COST + columnCount ** 2 / 2));
  const minTerms = Math.max(TERMS_PER_DIMENSION * columnCount, cheapTerms);
  return pairs.map(([k, l]) => sampledScatter(problem, terms, Math.min(even, weigh(problem, k, l, terms) / minTerms)));
}

/** Adds the penalty to consecutive blocks on the diagonal of the Hessian, and factors them. */
function preconditionerOf(problem: Surface, blocks: Float64Array[]): Preconditioner {
  const size = problem.design.rows.columnCount;
  const width = (problem.freeCount * size) / blocks.length;
  // A sample may miss a rare column, along which the loss would then seem flat.
  const diagonal = isSteady(problem) ? new Float64Array(problem.freeCount * size) : diagonalOf(problem);
  const factors = blocks.map((block, k) => {
    for (let i = 0, at = k * width; i < width; i++, at++) {
      const sampled = block[i * width + i] + (i % size === size - 1 ? 0 : 2 * problem.ridge);
      block[i * width + i] = (sampled < diagonal[at] / 4 ? diagonal[at] : sampled) * (1 + DAMPING) + DAMPING;
    }
    return factorise(block, width, problem.signal);
  });
  return (vector) => {
    for (const [k, factor] of factors.entries()) solve(factor, vector.subarray(k * width));
  };
}

/** Each class's own block of the Hessian. */
export function blockCurvature(problem: Surface): Preconditioner {
  const pairs = Array.from({ length: problem.freeCount }, (_, k) => [k, k]);
  return preconditionerOf(problem, sampledScatters(problem, pairs));
}

/** The whole Hessian: each pair's scatter is added to its two classes' own blocks and taken from their common block. */
export function fullCurvature(problem: Surface): Preconditioner {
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
  const pairs = Array.from({ length: classCount }, (_, k) => Array.from({ length: k }, (_, l) => [k, l])).flat();
  for (const [pair, scatter] of sampledScatters(problem, pairs).entries()) {
    const [k, l] = pairs[pair];
    addBlock(k, k, 1, scatter);
    addBlock(l, l, 1, scatter);
    addBlock(k, l, -1, scatter);
  }
  return preconditionerOf(problem, [hessian]);
}
