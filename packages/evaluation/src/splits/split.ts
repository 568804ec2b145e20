import { createRandom, type Dataset, missingCount, numbersOf, targetIndex } from "@mlee/core-data";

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

export function repeatsOf(estimation: Estimation): number {
  if (estimation.method === "bootstrap") return estimation.samples;
  if (estimation.method === "loo" || estimation.method === "resubstitution") return 1;
  return estimation.repeats ?? 1;
}

/** The rows that one model is trained and tested on, by their numbers in the data. Both counters start at 0. */
export interface Split {
  readonly repeat: number;
  readonly fold: number;
  readonly test: Int32Array;
  /** undefined stands for all labelled rows outside `test`, which keeps leave-one-out linear in memory. */
  readonly train: Int32Array | undefined;
  /** With groups or times, a number per test row: rows that share one depend on each other. */
  readonly blocks?: Int32Array;
}

/** Returns how many there are. */
function listZeros(marks: Uint8Array, places: Int32Array): number {
  let count = 0;
  for (let place = 0; place < marks.length; place++) if (marks[place] === 0) places[count++] = place;
  return count;
}

/** The rows with a known target, ascending, without those in `except`. */
export function labelledRowNumbers(data: Dataset, except?: Int32Array): Int32Array {
  const excluded = new Uint8Array(data.rowCount);
  if (missingCount(data, targetIndex(data)) > 0) {
    for (const [row, target] of numbersOf(data, targetIndex(data)).entries())
      excluded[row] = Number(Number.isNaN(target));
  }
  for (const row of except ?? []) excluded[row] = 1;
  const rows = new Int32Array(data.rowCount);
  return rows.subarray(0, listZeros(excluded, rows));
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
  const isResubstitution = rows.length === split.test.length && rows.every((row, at) => row === split.test[at]);
  if (seed === "norand" || isResubstitution) return rows;
  return createRandom(seed)
    .derive("order", split.repeat, split.fold)
    .shuffle(rows === split.train ? rows.slice() : rows);
}
