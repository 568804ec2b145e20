import { crossingOf, normalBelow, pow } from "@mlee/core-data/math";

/** The value that a standard normal variable exceeds with the chance `tail`, by bisection. A library takes longer to load than most trees take to grow. */
function normalDeviate(tail: number): number {
  return crossingOf((z) => normalBelow(-z), tail, [0, 8], 1e-14);
}

/** The errors to expect of a leaf that gets `errors` of `weight` training rows wrong. */
export type ErrorEstimate = (weight: number, errors: number) => number;

/** The last one made. Code that was compiled for one function would be thrown away at the next fold's. */
let latest: { readonly confidence: number; readonly estimate: ErrorEstimate } | undefined;

/**
 * C4.5's estimate: the upper limit of the binomial confidence interval that `confidence` gives, times the weight.
 * It is exact for no errors, the normal approximation with a continuity correction from one error on, and linear between.
 */
export function pessimisticErrors(confidence: number): ErrorEstimate {
  if (latest?.confidence !== confidence) latest = { confidence, estimate: createEstimate(confidence) };
  return latest.estimate;
}

function createEstimate(confidence: number): ErrorEstimate {
  const z = normalDeviate(confidence);
  const approximate = (weight: number, errors: number): number => {
    if (errors + 0.5 >= weight) return Math.max(weight, errors);
    const corrected = errors + 0.5;
    const spread = z * Math.sqrt(corrected * (1 - corrected / weight) + (z * z) / 4);
    return (weight * (corrected + (z * z) / 2 + spread)) / (weight + z * z);
  };
  return (weight, errors) => {
    if (weight < 1e-6) return 0;
    if (errors >= 1) return approximate(weight, errors);
    const faultless = weight * (1 - pow(confidence, 1 / weight));
    return errors === 0 ? faultless : faultless + errors * (approximate(weight, 1) - faultless);
  };
}
