import { MleeError } from "@mlee/core-data";
import { checkScored, type Scored } from "./scored.ts";

/** The 97.5% point of the standard normal distribution. */
const Z = 1.959963984540054;

/** The ends of a confidence interval. Both are NaN if there are too few rows. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** The mean and variance of the loss per row, and Kish's effective number of rows. */
function lossMoments(scored: Scored): { mean: number; variance: number; size: number } {
  const { classCount, actual, predicted, weights } = scored;
  let total = 0;
  let squaredWeights = 0;
  let losses = 0;
  let squaredLosses = 0;
  for (let row = 0; row < actual.length; row++) {
    const weight = weights === undefined ? 1 : weights[row];
    if (weight === 0 || Number.isNaN(actual[row])) continue;
    const loss = classCount === 0 ? (predicted[row] - actual[row]) ** 2 : Number(predicted[row] !== actual[row]);
    total += weight;
    squaredWeights += weight * weight;
    losses += weight * loss;
    squaredLosses += weight * loss * loss;
  }
  const mean = losses / total;
  return { mean, variance: Math.max(0, squaredLosses / total - mean * mean), size: (total * total) / squaredWeights };
}

function wilson(rate: number, size: number): Interval {
  const padding = (Z * Z) / size;
  const centre = (rate + padding / 2) / (1 + padding);
  const margin = (Z * Math.sqrt((rate * (1 - rate) + padding / 4) / size)) / (1 + padding);
  return { low: rate === 0 ? 0 : centre - margin, high: rate === 1 ? 1 : centre + margin };
}

/** The delta method on the logarithm of the MSE, which suits its skew and keeps the lower end above 0. */
function rootOfMean(mean: number, variance: number, size: number): Interval {
  if (!(size > 1)) return { low: NaN, high: NaN };
  if (mean === 0) return { low: 0, high: 0 };
  const factor = Math.exp((Z * Math.sqrt(variance / (size - 1))) / mean / 2);
  return { low: Math.sqrt(mean) / factor, high: Math.sqrt(mean) * factor };
}

/**
 * A 95% interval for Error (Wilson's) or, with a numeric target, for RMSE. `repeats` is how often each distinct row
 * was tested, on average: testing a row again is no new evidence, and so does not narrow the interval.
 */
export function errorInterval(scored: Scored, repeats = 1): Interval {
  checkScored(scored);
  if (!(repeats >= 1)) throw new MleeError("usage", `repeats must be at least 1, got ${repeats}`);
  const { mean, variance, size } = lossMoments(scored);
  return scored.classCount === 0 ? rootOfMean(mean, variance, size / repeats) : wilson(mean, size / repeats);
}
