import { formatNumber } from "@mlee/core-data/text";
import type { Likelihoods } from "./estimator.ts";
import { type Grid, valueAt } from "./grid.ts";
import { binMass } from "./normal.ts";

/** A normal distribution per class, held as weighted sums of the levels, which later batches can add to. */
export interface Gaussians {
  readonly kind: "gaussians";
  readonly grid: Grid;
  readonly weights: Float64Array;
  readonly sums: Float64Array;
  readonly squares: Float64Array;
}

/** In levels: a class with one value keeps three deviations on either side within that value's bin. */
export const MIN_DEVIATION = 1 / 6;

export function emptyGaussians(grid: Grid, classCount: number): Gaussians {
  const zeros = (): Float64Array => new Float64Array(classCount);
  return { kind: "gaussians", grid, weights: zeros(), sums: zeros(), squares: zeros() };
}

/** In levels. A class without a value is centred on the number 0, as in Weka. */
export function momentsOf({ grid, weights, sums, squares }: Gaussians): {
  means: Float64Array;
  deviations: Float64Array;
} {
  const means = weights.map((weight, label) => (weight > 0 ? sums[label] / weight : -grid.origin));
  const deviations = weights.map((weight, label) => {
    const variance = (squares[label] - means[label] * sums[label]) / weight;
    return variance > MIN_DEVIATION ** 2 ? Math.sqrt(variance) : MIN_DEVIATION;
  });
  return { means, deviations };
}

export function gaussianLikelihoods(estimator: Gaussians): Likelihoods {
  const { means, deviations } = momentsOf(estimator);
  return (level, into, at) => {
    for (let label = 0; label < means.length; label++) {
      into[at + label] = binMass(level - means[label], deviations[label]);
    }
  };
}

export function gaussianTable(estimator: Gaussians): string[][] {
  const { grid, weights } = estimator;
  const { means, deviations } = momentsOf(estimator);
  return [
    ["mean", ...Array.from(means, (mean) => formatNumber(valueAt(grid, mean)))],
    ["std. dev.", ...Array.from(deviations, (deviation) => formatNumber(deviation * grid.step))],
    ["weight sum", ...Array.from(weights, (weight) => formatNumber(weight))],
    ["precision", ...Array.from(weights, () => formatNumber(grid.step))],
  ];
}
