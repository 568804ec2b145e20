import { normalBelow } from "@mlee/core-data/math";

/**
 * The mass of a normal distribution in a bin of width 1 whose centre lies `offset` above the mean.
 * Beyond about 8 deviations above the mean the difference cancels to 0. Weka's does too, and its predictions for
 * outliers depend on that.
 */
export function binMass(offset: number, deviation: number): number {
  return normalBelow((offset + 0.5) / deviation) - normalBelow((offset - 0.5) / deviation);
}
