// How far a member is believed on a numeric target. A linear one has no limit of its own, so one wild input would ruin a row.
import { classesOf, type Dataset, numbersOf, targetIndex } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";

export type Bounds = readonly [number, number];

/** Counts and amounts, on which effects tend to multiply. */
export function isSkewedAmount(train: Dataset): boolean {
  const values = numbersOf(train, targetIndex(train));
  const mean = values.reduce((sum, value) => sum + value / values.length, 0);
  const spread = values.reduce((sum, value) => sum + (value - mean) ** 2 / values.length, 0);
  const skew = values.reduce((sum, value) => sum + pow(value - mean, 3) / values.length, 0) / pow(spread, 1.5);
  return skew > 1 && values.every((value) => value >= 0);
}

/** The targets' range, and as much again on each side for a trend to go on. undefined for classes. */
export function boundsOf(train: Dataset): Bounds | undefined {
  if (classesOf(train).length > 0) return undefined;
  const values = numbersOf(train, targetIndex(train));
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  return [isSkewedAmount(train) ? 0 : low - (high - low), high + (high - low)];
}

export function within(bounds: Bounds | undefined, output: Float64Array): Float64Array {
  return bounds ? output.map((value) => Math.max(bounds[0], Math.min(bounds[1], value))) : output;
}
