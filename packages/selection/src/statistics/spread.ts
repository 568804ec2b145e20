import { sumOf } from "@mlee/core-data/math";

/** The mean of some numbers, and their standard deviation as a population. */
export interface MeanAndDeviation {
  readonly mean: number;
  readonly deviation: number;
}

export function meanAndDeviation(numbers: readonly number[] | Float64Array): MeanAndDeviation {
  const mean = sumOf(numbers) / numbers.length;
  let squares = 0;
  for (const number of numbers) squares += (number - mean) ** 2;
  return { mean, deviation: Math.sqrt(squares / numbers.length) };
}
