// A scatter plot is thinned by merging the rows that would be drawn on one spot. Unlike a sample, that loses no outlier.
import type { Scored } from "@mlee/evaluation";

/** The cells along each side; one is about as large as a dot. */
const CELLS = 80;

type Range = readonly [low: number, high: number];

/** The rows in one cell of a grid, at their mean position. */
export interface Dot {
  readonly x: number;
  readonly y: number;
  /** How many they are, whatever their weights. */
  readonly rows: number;
}

/** The predictions of a number, reduced to what a scatter plot can show. */
export interface Scatter {
  /** Covers the actual and the predicted values. */
  readonly range: Range;
  /** The predicted (y) against the actual value (x). */
  readonly predictions: readonly Dot[];
  /** Actual minus predicted (y) against the predicted value (x). */
  readonly residuals: readonly Dot[];
}

function rangeOf(values: Float64Array): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
  }
  return [low, high];
}

function cellOf(value: number, low: number, high: number): number {
  return high > low ? Math.min(CELLS - 1, Math.floor(((value - low) / (high - low)) * CELLS)) : 0;
}

function merge(xs: Float64Array, ys: Float64Array): Dot[] {
  const [left, right] = rangeOf(xs);
  const [bottom, top] = rangeOf(ys);
  const cells = new Map<number, { x: number; y: number; rows: number }>();
  for (let row = 0; row < xs.length; row++) {
    const key = cellOf(xs[row], left, right) * CELLS + cellOf(ys[row], bottom, top);
    const dot = cells.get(key);
    if (dot === undefined) cells.set(key, { x: xs[row], y: ys[row], rows: 1 });
    else {
      dot.rows++;
      dot.x += (xs[row] - dot.x) / dot.rows;
      dot.y += (ys[row] - dot.y) / dot.rows;
    }
  }
  return [...cells.values()];
}

/** Rows without a target, a finite prediction or a weight are left out. */
export function summariseScatter({ actual, predicted, weights }: Scored): Scatter {
  const isShown = (_: number, row: number): boolean =>
    Number.isFinite(actual[row] - predicted[row]) && weights?.[row] !== 0;
  const [truths, guesses] = [actual.filter(isShown), predicted.filter(isShown)];
  const [ofTruths, ofGuesses] = [rangeOf(truths), rangeOf(guesses)];
  const residuals = truths.map((truth, row) => truth - guesses[row]);
  return {
    range: [Math.min(ofTruths[0], ofGuesses[0]), Math.max(ofTruths[1], ofGuesses[1])],
    predictions: merge(truths, guesses),
    residuals: merge(guesses, residuals),
  };
}
