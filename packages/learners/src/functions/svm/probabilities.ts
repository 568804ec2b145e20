import type { StopSignal } from "@mlee/core-data";
import { factorise, inWorkspace, solve, sumOf } from "@mlee/core-data/math";
import { createRows, denseDesign } from "../../numeric/design.ts";
import { fitLogit } from "../logistic/fit.ts";

/** The probability of a pair's first class is 1 / (1 + exp(-(slope * output + intercept))). */
export interface Sigmoid {
  readonly slope: number;
  readonly intercept: number;
}

const MIN_PROBABILITY = 1e-7;

/** Platt's scaling (1999). Its targets stop short of 0 and 1, so the slope is finite even for separated classes. */
export function fitSigmoid(
  outputs: Float64Array,
  signs: Float64Array,
  weights: Float64Array,
  signal: StopSignal,
): Sigmoid {
  const positive = sumOf(weights.filter((_, row) => signs[row] > 0));
  const negative = sumOf(weights.filter((_, row) => signs[row] < 0));
  // A soft target is the same row once in each class, with its weight shared out.
  const rowCount = 2 * outputs.length;
  const labels = new Int32Array(rowCount).map((_, copy) => copy % 2);
  const shares = new Float64Array(rowCount).map((_, copy) => {
    const target = signs[copy >> 1] > 0 ? (positive + 1) / (positive + 2) : 1 / (negative + 2);
    return weights[copy >> 1] * (labels[copy] === 0 ? target : 1 - target);
  });
  return inWorkspace("svm", () => {
    const rows = createRows(rowCount, 1);
    for (let copy = 0; copy < rowCount; copy++) rows.values[copy * rows.stride] = outputs[copy >> 1];
    const problem = { design: denseDesign(rows), labels, weights: shares, classCount: 2, freeCount: 1, ridge: 1e-8 };
    const { coefficients } = fitLogit("svm", problem, { maxIterations: 100, tolerance: 1e-12 }, signal).scores;
    return { slope: coefficients[0], intercept: coefficients[1] };
  });
}

export function applySigmoid({ slope, intercept }: Sigmoid, output: number): number {
  const probability = 1 / (1 + Math.exp(-(slope * output + intercept)));
  return Math.min(1 - MIN_PROBABILITY, Math.max(MIN_PROBABILITY, probability));
}

/**
 * Class probabilities p from those within each pair i < j, r, in the order of `pairsOf`: the p that sum to 1 and
 * minimise the sum of ((1 - r) p_i - r p_j)² (Wu, Lin and Weng 2004, second method).
 */
export function couple(pairwise: Float64Array, classCount: number): Float64Array {
  // A constant added to every entry changes nothing where the p sum to 1, and makes the matrix definite.
  const matrix = new Float64Array(classCount * classCount).fill(1);
  for (let i = 0, pair = 0; i < classCount; i++) {
    for (let j = i + 1; j < classCount; j++, pair++) {
      const first = pairwise[pair];
      matrix[i * classCount + i] += (1 - first) ** 2;
      matrix[j * classCount + j] += first ** 2;
      matrix[j * classCount + i] -= first * (1 - first);
    }
  }
  const shares = solve(factorise(matrix, classCount), new Float64Array(classCount).fill(1)).map((share) =>
    Math.max(0, share),
  );
  const total = sumOf(shares);
  return shares.map((share) => share / total);
}
