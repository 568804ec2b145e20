import { normalBelow } from "@mlee/core-data/math";

/** A bin this narrow beside the deviation, and this near the mean, gets its mass from the density to 12 digits. */
const MIN_FINE_DEVIATION = 500;
const MAX_FINE_SCORE = 4;
const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

/**
 * The mass of a normal distribution in a bin of width 1 whose centre lies `offset` above the mean.
 * Beyond about 8 deviations above the mean the difference cancels to 0. Weka's does too, and its predictions for
 * outliers depend on that.
 */
export function binMass(offset: number, deviation: number): number {
  const width = 1 / deviation;
  const square = offset * width * (offset * width);
  if (deviation >= MIN_FINE_DEVIATION && square < MAX_FINE_SCORE * MAX_FINE_SCORE)
    return (Math.exp(-square / 2) / ROOT_TWO_PI) * width * (1 + ((square - 1) * width * width) / 24);
  return normalBelow((offset + 0.5) / deviation) - normalBelow((offset - 0.5) / deviation);
}
