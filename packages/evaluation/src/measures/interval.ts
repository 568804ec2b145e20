import { MleeError } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { parseMeasure } from "./choose.ts";
import { type RowLosses, rowLosses, weightOf } from "./row-losses.ts";
import { checkScored, type Scored } from "./scored.ts";

/** The 97.5% point of the standard normal distribution. */
const Z = 1.959963984540054;

/** The ends of a confidence interval. Both are NaN if there are too few rows. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** The mean and variance of the loss per row, and Kish's effective number of rows. An expansion varies within classes. */
function lossMoments(all: RowLosses): Record<"mean" | "variance" | "size" | "rarest", number> {
  const { parts, losses, isExpansion } = all;
  const strata = isExpansion ? Math.max(1, parts[0].classCount) : 1;
  const [weights, sums] = [new Float64Array(strata), new Float64Array(strata)];
  let squaredWeights = 0;
  let squaredLosses = 0;
  for (const [at, part] of parts.entries()) {
    const own = losses[at];
    for (let row = 0; row < own.length; row++) {
      const weight = weightOf(part, row);
      if (weight === 0) continue;
      const stratum = strata > 1 ? part.actual[row] : 0;
      weights[stratum] += weight;
      sums[stratum] += weight * own[row];
      squaredWeights += weight * weight;
      squaredLosses += weight * own[row] * own[row];
    }
  }
  const total = sumOf(weights);
  const explained = sumOf(sums.map((sum, stratum) => (sum * sum) / weights[stratum] || 0));
  return {
    mean: sumOf(sums) / total,
    variance: Math.max(0, squaredLosses - explained) / total,
    size: (total * total) / squaredWeights,
    rarest: Math.min(...weights.filter((weight) => weight > 0)) / total,
  };
}

function wilson(rate: number, size: number): Interval {
  const padding = (Z * Z) / size;
  const centre = (rate + padding / 2) / (1 + padding);
  const margin = (Z * Math.sqrt((rate * (1 - rate) + padding / 4) / size)) / (1 + padding);
  return { low: rate === 0 ? 0 : centre - margin, high: rate === 1 ? 1 : centre + margin };
}

/**
 * A 95% interval for a measure whose value is `value`. `repeats` is how often each distinct row was tested, on average:
 * testing a row again is no new evidence, and so does not narrow the interval.
 */
export function measureInterval(losses: RowLosses, value: number, repeats = 1): Interval {
  if (!(repeats >= 1)) throw new MleeError("usage", `repeats must be at least 1, got ${repeats}`);
  const { kind, range } = losses.measure;
  const { mean, variance, size: tested, rarest } = lossMoments(losses);
  const size = tested / repeats;
  if (range[0] === 0 && range[1] === 1 && kind !== "RMSE") {
    // As for a rate with the same variance. At 0 or 1 there is none, and the rarest class says how little that proves.
    return wilson(value, value > 0 && value < 1 ? (size * value * (1 - value)) / variance : size * rarest);
  }
  if (!(size > 1)) return { low: NaN, high: NaN };
  const margin = Z * Math.sqrt(variance / (size - 1));
  if (range[0] !== 0) return { low: Math.max(range[0], value - margin), high: Math.min(range[1], value + margin) };
  // The delta method on the logarithm, which suits the skew of a loss and keeps the lower end above 0.
  const factor = mean === 0 ? 1 : Math.exp(margin / mean / (kind === "RMSE" ? 2 : 1));
  return { low: value / factor, high: value * factor };
}

/** The same for Error (Wilson's) or, with a numeric target, for RMSE. */
export function errorInterval(scored: Scored, repeats = 1): Interval {
  checkScored(scored);
  const isNumeric = scored.classCount === 0;
  const losses = rowLosses([scored], isNumeric ? { measure: parseMeasure("RMSE", []) } : {});
  const { mean } = lossMoments(losses);
  return measureInterval(losses, isNumeric ? Math.sqrt(mean) : mean, repeats);
}
