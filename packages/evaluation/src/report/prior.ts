// The prediction that knows nothing but the training targets, against which relative errors are measured.
import { sumOf } from "@mlee/core-data/math";
import type { Scored } from "../measures/scored.ts";

export type Targets = Pick<Scored, "classCount" | "actual" | "weights">;

/** Per class, its weight plus 1 (Laplace's correction); for numbers, the weighted sum and the weight. */
export type PriorCounts = Float64Array;

/** Sums in the units of MAE and of squared RMSE, over the rows that have a prediction. */
export interface PriorLoss {
  absolute: number;
  squared: number;
}

export function emptyPrior(classCount: number): PriorCounts {
  return classCount === 0 ? new Float64Array(2) : new Float64Array(classCount).fill(1);
}

export function learnPrior(counts: PriorCounts, { classCount, actual, weights }: Targets): PriorCounts {
  for (let row = 0; row < actual.length; row++) {
    if (Number.isNaN(actual[row])) continue;
    const weight = weights === undefined ? 1 : weights[row];
    if (classCount > 0) {
      counts[actual[row]] += weight;
    } else {
      counts[0] += weight * actual[row];
      counts[1] += weight;
    }
  }
  return counts;
}

export function addPriorLoss(loss: PriorLoss, counts: PriorCounts, scored: Scored): void {
  const { classCount, actual, predicted, weights } = scored;
  const total = sumOf(counts);
  const shares = counts.map((count) => count / total);
  const squaredShares = sumOf(shares.map((share) => share * share));
  const mean = counts[1] > 0 ? counts[0] / counts[1] : 0;
  for (let row = 0; row < actual.length; row++) {
    if (Number.isNaN(actual[row]) || Number.isNaN(predicted[row])) continue;
    const weight = weights === undefined ? 1 : weights[row];
    if (classCount === 0) {
      loss.absolute += weight * Math.abs(actual[row] - mean);
      loss.squared += weight * (actual[row] - mean) ** 2;
    } else {
      // The shares add up to 1, so the sums over classes have a closed form.
      const share = shares[actual[row]];
      loss.absolute += (weight * 2 * (1 - share)) / classCount;
      loss.squared += (weight * (squaredShares - 2 * share + 1)) / classCount;
    }
  }
}
