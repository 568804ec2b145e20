import { type Dataset, weightsOf } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";

/** The row weights scaled to a mean of 1, for methods whose constants are meant in rows. */
export function relativeWeights(data: Dataset): Float64Array {
  const weights = weightsOf(data);
  const mean = sumOf(weights) / weights.length;
  return weights.map((weight) => weight / mean);
}
