import { numbersOf, withoutGaps } from "../data/cells.ts";
import type { Dataset } from "../data/dataset.ts";
import { sparseColumnOf } from "../data/sparse.ts";

/** A column as the values that it lists and a count of zeros, so that a sparse one costs only its entries. */
export interface Entries {
  /** Numbers or codes; NaN is missing. */
  readonly values: Float64Array;
  /** One per value; absent if every row weighs 1. */
  readonly weights: Float64Array | undefined;
  /** The rows that are not in `values`, all of which hold 0. */
  readonly zeros: number;
  readonly zeroWeight: number;
}

const totals = new WeakMap<Float64Array, number>();

/** The sum of the row weights. */
export function totalWeight({ weights, rowCount }: Dataset): number {
  if (weights === undefined) return rowCount;
  // Kept, because each of a sparse table's many columns asks for it.
  const total = totals.get(weights) ?? weights.reduce((sum, weight) => sum + weight, 0);
  totals.set(weights, total);
  return total;
}

/** Missing values may be left out. */
export function entriesOf(data: Dataset, index: number): Entries {
  const present = withoutGaps(data, index);
  if (present !== undefined) return entriesOf(present, 0);
  const rowWeights = data.weights;
  if (data.columns[index].kind !== "sparse") {
    return { values: numbersOf(data, index), weights: rowWeights, zeros: 0, zeroWeight: 0 };
  }
  const { rows, values } = sparseColumnOf(data, index);
  const zeros = data.rowCount - rows.length;
  if (rowWeights === undefined) return { values, weights: undefined, zeros, zeroWeight: zeros };
  const weights = Float64Array.from(rows, (row) => rowWeights[row]);
  // Both sums add in row order, so the difference is exactly 0 if the other rows weigh nothing.
  const listedWeight = weights.reduce((sum, weight) => sum + weight, 0);
  return { values, weights, zeros, zeroWeight: Math.max(0, totalWeight(data) - listedWeight) };
}

/** Of the finite values. Without any, `min` is above `max`. */
export function extentOf({ values, zeros }: Entries): { min: number; max: number; whole: boolean } {
  let min = zeros > 0 ? 0 : Infinity;
  let max = zeros > 0 ? 0 : -Infinity;
  let whole = true;
  for (let entry = 0; entry < values.length; entry++) {
    const value = values[entry];
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    whole &&= Number.isSafeInteger(value);
  }
  return { min, max, whole };
}
