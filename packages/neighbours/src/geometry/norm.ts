// What the distances are, as plain float64 loops. Gaps are added in the order of the axes.
import { pow } from "@mlee/core-data/math";
import type { Points, SparseLayout } from "./points.ts";

/** A Minkowski norm over numeric and nominal axes. */
export interface Norm {
  /** At least 1; Infinity for the largest gap. */
  readonly order: number;
  /** 1 for an axis whose coordinates are codes. */
  readonly nominal: Uint8Array;
  /** The span of each numeric axis. It holds every point that the distance was fitted on. */
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/** A missing number is as far away as the span allows. */
function missingGap({ low, high }: Norm, axis: number, a: number, b: number): number {
  const known = Number.isNaN(a) ? b : a;
  return Number.isNaN(known) ? high[axis] - low[axis] : Math.max(known - low[axis], high[axis] - known);
}

function gapOn(norm: Norm, axis: number, a: number, b: number): number {
  if (norm.nominal[axis] === 1) return a === b ? 0 : 1;
  const gap = Math.abs(a - b);
  return Number.isNaN(gap) ? missingGap(norm, axis, a, b) : gap;
}

export function addGap(order: number, reduced: number, gap: number): number {
  if (order === 2) return reduced + gap * gap;
  if (order === 1) return reduced + gap;
  return order === Infinity ? Math.max(reduced, gap) : reduced + pow(gap, order);
}

/** The length that has this reduced value. */
export function rootOf(order: number, reduced: number): number {
  if (order === 2) return Math.sqrt(reduced);
  return order === 1 || order === Infinity ? reduced : pow(reduced, 1 / order);
}

/** More than underflow can take from a reduced distance, on any number of axes. */
export const UNDERFLOW = 1e-300;
/** More than the share by which float64 rounding can change a reduced distance over up to a million axes. */
export const ROUNDING = 1e-9;

/** A length that no pair of points exceeds, in exact arithmetic, if their reduced distance comes out as at most this. */
export function reachOf(order: number, reduced: number): number {
  return rootOf(order, reduced + UNDERFLOW) * (1 + ROUNDING);
}

function reducedDense(norm: Norm, a: Points, i: number, b: Points, j: number, limit: number): number {
  const { order } = norm;
  const { width, values: first } = a;
  const second = b.values;
  const firstStart = i * width;
  const secondStart = j * width;
  let reduced = 0;
  for (let axis = 0; axis < width && reduced <= limit; axis++) {
    reduced = addGap(order, reduced, gapOn(norm, axis, first[firstStart + axis], second[secondStart + axis]));
  }
  return reduced;
}

/** An axis that neither point stores would add exactly 0, so the result is that of the dense loop to the last bit. */
function reducedSparse(norm: Norm, a: Points, i: number, b: Points, j: number, limit: number): number {
  const first = a.sparse as SparseLayout;
  const second = b.sparse as SparseLayout;
  const firstEnd = first.starts[i + 1];
  const secondEnd = second.starts[j + 1];
  let firstAt = first.starts[i];
  let secondAt = second.starts[j];
  let reduced = 0;
  while ((firstAt < firstEnd || secondAt < secondEnd) && reduced <= limit) {
    const firstAxis = firstAt < firstEnd ? first.axes[firstAt] : a.width;
    const secondAxis = secondAt < secondEnd ? second.axes[secondAt] : a.width;
    const axis = Math.min(firstAxis, secondAxis);
    const x = firstAxis === axis ? a.values[firstAt++] : first.background[axis];
    const y = secondAxis === axis ? b.values[secondAt++] : first.background[axis];
    reduced = addGap(norm.order, reduced, gapOn(norm, axis, x, y));
  }
  return reduced;
}

/** Both sets of points must be dense, or both sparse. */
export function reducedDistance(norm: Norm, a: Points, i: number, b: Points, j: number, limit: number): number {
  return a.sparse === undefined ? reducedDense(norm, a, i, b, j, limit) : reducedSparse(norm, a, i, b, j, limit);
}
