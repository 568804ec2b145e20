// The questions that a node can ask.
import type { Input } from "./coded-table.ts";
import type { Surrogates } from "./surrogate.ts";

// Model files hold these numbers.
export const LEAF = 0;
/** Two branches: at most the threshold, and above it. */
export const THRESHOLD = 1;
/** A branch for each listed label. A row with another label stops at the node. */
export const EACH_LABEL = 2;
/** Two branches: the listed labels, and all others. */
export const SUBSET = 3;

/** A test as the kernel chooses it. */
export interface Choice {
  readonly input: Input;
  /** The ranks on either side of a threshold. For a test of one label both are that label; for a branch per label, -1. */
  readonly low: number;
  readonly high: number;
}

export interface Test {
  readonly kind: typeof THRESHOLD | typeof EACH_LABEL | typeof SUBSET;
  readonly input: Input;
  readonly threshold: number;
  /** The threshold as a rank: the highest that takes the first branch. */
  readonly cut: number;
  /** For `SUBSET`, ascending. The labels of `EACH_LABEL` are the outcomes of the node's children. */
  readonly labels: readonly number[];
  /** For two branches only. Without them, a row that lacks the value is shared among the branches. */
  readonly surrogates?: Surrogates;
}

const NO_LABELS: readonly number[] = [];

/** The last position from `low` to `high` of an ascending list that holds at most `value`; `low` if there is none. */
export function lastAtMost(list: ArrayLike<number>, value: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (list[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Halfway between two values; the lower one where rounding or infinity leaves nothing between them. */
export function midpoint(low: number, high: number): number {
  const middle = (low + high) / 2;
  return middle >= low && middle < high ? middle : low;
}

/**
 * The midpoint, raised by more than its rounding error. A value that lies just halfway, as 0.4 does between 0.1 and 0.7,
 * then takes the first branch in any unit. Learners that must match Weka row by row take the plain midpoint.
 */
export function safeMidpoint(low: number, high: number): number {
  const middle = midpoint(low, high);
  const raised = middle + 4 * Number.EPSILON * Math.max(-low, high);
  return raised < high ? raised : middle;
}

export function thresholdTest(input: Input, threshold: number, cut: number): Test {
  return { kind: THRESHOLD, input, threshold, cut, labels: NO_LABELS };
}

/** Cuts halfway between the values of two ranks. */
export function midpointTest(input: Input, low: number, high: number, between = safeMidpoint): Test {
  const threshold = between(input.distinct[low], input.distinct[high]);
  return thresholdTest(input, threshold, lastAtMost(input.distinct, threshold, low, high));
}

export function eachLabelTest(input: Input): Test {
  return { kind: EACH_LABEL, input, threshold: NaN, cut: 0, labels: NO_LABELS };
}

/** For a choice by plain gain: a threshold for a quantity, a branch per label for a nominal attribute. */
export function plainTest({ input, low, high }: Choice): Test {
  return input.nominal ? eachLabelTest(input) : midpointTest(input, low, high);
}

export function subsetTest(input: Input, labels: readonly number[]): Test {
  return { kind: SUBSET, input, threshold: NaN, cut: 0, labels: labels.toSorted((a, b) => a - b) };
}
