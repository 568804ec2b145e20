import { createRandom, type Dataset, numbersOf, targetIndex } from "@mlee/core-data";

/** How the error on new rows is estimated. */
export type Estimation =
  | { readonly method: "cv"; readonly folds: number; readonly repeats?: number }
  /** `fraction` is the share of the rows that is tested. */
  | { readonly method: "holdout"; readonly fraction: number; readonly repeats?: number }
  | { readonly method: "loo" }
  /** Each sample is a repetition with one fold, which tests the rows that were not drawn. */
  | { readonly method: "bootstrap"; readonly samples: number }
  | { readonly method: "resubstitution" }
  /** The folds of Weka's cross-validation. Repetition R uses the seed plus R. */
  | { readonly method: "weka"; readonly folds: number; readonly repeats?: number };

/** The rows that one model is trained and tested on, by their numbers in the data. Both counters start at 0. */
export interface Split {
  readonly repeat: number;
  readonly fold: number;
  readonly test: Int32Array;
  /** undefined stands for all labelled rows outside `test`, which keeps leave-one-out linear in memory. */
  readonly train: Int32Array | undefined;
}

/** The rows with a known target, ascending, without those in `except`. */
export function labelledRowNumbers(data: Dataset, except?: Int32Array): Int32Array {
  const targets = numbersOf(data, targetIndex(data));
  const excluded = new Uint8Array(data.rowCount);
  for (const row of except ?? []) excluded[row] = 1;
  const rows = new Int32Array(data.rowCount);
  let count = 0;
  for (let row = 0; row < rows.length; row++) {
    if (excluded[row] === 0 && !Number.isNaN(targets[row])) rows[count++] = row;
  }
  return rows.slice(0, count);
}

/** The training rows of a split. In a bootstrap sample a row occurs as often as it was drawn. */
export function trainRowsOf(data: Dataset, split: Pick<Split, "test" | "train">): Int32Array {
  return split.train ?? labelledRowNumbers(data, split.test);
}

/**
 * The training rows in the order in which a learner gets them. Files are often sorted by class, which would mislead one
 * that goes through its rows in turn, so they are shuffled, except with `norand` and for resubstitution.
 */
export function trainingOrder(data: Dataset, split: Split, seed: number | "norand"): Int32Array {
  const rows = trainRowsOf(data, split);
  if (seed === "norand" || split.train === split.test) return rows;
  return createRandom(seed).derive("order", split.repeat, split.fold).shuffle(rows.slice());
}
