// The shape of each numeric variable on its own.
import { type Figures, inapplicable, meanOf, NEEDS_NUMBERS, NEEDS_NUMERIC_TARGET } from "./figures.ts";
import type { Variable } from "./variable.ts";

const FENCE = 1.5;

/** A numeric variable with at least two values. Moments divide by n, not by n - 1. */
export interface Distribution extends Variable {
  /** The distinct values, less the mean and over the deviation. */
  readonly scores: Float64Array;
  readonly mean: number;
  readonly deviation: number;
  readonly skewness: number;
  /** In excess of the normal distribution's. */
  readonly kurtosis: number;
  /** How many values lie outside Tukey's fences. */
  readonly outliers: number;
}

/** Interpolated between the two nearest values. */
function quantileOf({ distinct, counts, known }: Variable, share: number): number {
  const place = share * (known - 1);
  const whole = Math.floor(place);
  let rank = 0;
  let passed = counts[0];
  while (passed <= whole) passed += counts[++rank];
  const isBetween = place > whole && passed === whole + 1;
  return isBetween ? distinct[rank] + (place - whole) * (distinct[rank + 1] - distinct[rank]) : distinct[rank];
}

function countOutliers(variable: Variable): number {
  const { distinct, counts } = variable;
  const [lower, upper] = [quantileOf(variable, 0.25), quantileOf(variable, 0.75)];
  const reach = FENCE * (upper - lower);
  let outliers = 0;
  for (let rank = 0; distinct[rank] < lower - reach; rank++) outliers += counts[rank];
  for (let rank = distinct.length - 1; distinct[rank] > upper + reach; rank--) outliers += counts[rank];
  return outliers;
}

export function distributionOf(variable: Variable): Distribution {
  const { distinct, counts, known } = variable;
  // A power of two near the largest value. Dividing by it is exact, and no fourth power then overflows or vanishes.
  const largest = Math.max(-distinct[0], distinct[distinct.length - 1]);
  const unit = 2 ** (Math.trunc(Math.log2(largest)) - Number(largest > 2));
  let sum = 0;
  for (let rank = 0; rank < distinct.length; rank++) sum += (distinct[rank] / unit) * counts[rank];
  const mean = sum / known;
  let [second, third, fourth] = [0, 0, 0];
  for (let rank = 0; rank < distinct.length; rank++) {
    const offset = distinct[rank] / unit - mean;
    const square = (offset * offset * counts[rank]) / known;
    second += square;
    third += square * offset;
    fourth += square * offset * offset;
  }
  const deviation = Math.sqrt(second);
  return {
    ...variable,
    // Adding 1 rounds away scores so tiny that a learner would refuse them.
    scores: distinct.map((value) => (value / unit - mean) / deviation + 1 - 1),
    mean: mean * unit,
    deviation: deviation * unit,
    skewness: third / (second * deviation),
    kurtosis: fourth / (second * second) - 3,
    outliers: countOutliers(variable),
  };
}

export function isDistribution(variable: Variable): variable is Distribution {
  return "scores" in variable;
}

export function distributionFigures(inputs: readonly Distribution[]): Figures {
  const figures = {
    Mean_abs_skewness: meanOf(inputs.map(({ skewness }) => Math.abs(skewness))),
    Mean_kurtosis: meanOf(inputs.map(({ kurtosis }) => kurtosis)),
    Nr_attributes_with_outliers: inputs.filter(({ outliers }) => outliers > 0).length,
    Outlier_share: meanOf(inputs.map(({ outliers, known }) => outliers / known)),
  };
  return inputs.length > 0 ? figures : inapplicable(Object.keys(figures), NEEDS_NUMBERS);
}

export function targetFigures(target: Variable): Figures {
  const { mean, deviation, skewness, kurtosis, outliers, known } = target as Distribution;
  const figures = {
    Target_mean: mean,
    Target_sd: deviation,
    Target_skewness: skewness,
    Target_kurtosis: kurtosis,
    Target_outlier_share: outliers / known,
  };
  return target.isNominal ? inapplicable(Object.keys(figures), NEEDS_NUMERIC_TARGET) : figures;
}
