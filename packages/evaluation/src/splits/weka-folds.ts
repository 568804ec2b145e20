import { classesOf, codesOf, type Dataset, numbersOf, targetIndex } from "@mlee/core-data";
import { javaIntegers } from "./java-random.ts";

function swap(rows: Int32Array, a: number, b: number): void {
  const row = rows[a];
  rows[a] = rows[b];
  rows[b] = row;
}

/** Brings the rows of each class together, in place. Not a stable sort: the swaps themselves decide the folds. */
function gatherClasses(rows: Int32Array, classOf: Int32Array): void {
  let end = 0;
  while (end < rows.length) {
    const current = classOf[rows[end++]];
    for (let later = end; later < rows.length; later++) {
      if (classOf[rows[later]] === current) swap(rows, end++, later);
    }
  }
}

/** Rows 0, step, 2 step, ..., then 1, step + 1, and so on. */
function interleave(rows: Int32Array, step: number): Int32Array {
  const result = new Int32Array(rows.length);
  let filled = 0;
  for (let start = 0; start < step; start++) {
    for (let at = start; at < rows.length; at += step) result[filled++] = rows[at];
  }
  return result;
}

/**
 * The test rows of each fold of Weka's cross-validation, in Weka's order. Rows without a target take up places there,
 * so they are dropped only at the end, and a fold can be empty. Without a seed nothing is shuffled.
 */
export function wekaFolds(data: Dataset, folds: number, seed: number | undefined): Int32Array[] {
  let rows: Int32Array = new Int32Array(data.rowCount).map((_, row) => row);
  if (seed !== undefined) {
    const nextInt = javaIntegers(seed);
    for (let last = rows.length - 1; last > 0; last--) swap(rows, last, nextInt(last + 1));
  }
  if (classesOf(data).length > 0) {
    gatherClasses(rows, codesOf(data, targetIndex(data)));
    rows = interleave(rows, folds);
  }
  const targets = numbersOf(data, targetIndex(data));
  const startOf = (fold: number): number =>
    fold * Math.floor(rows.length / folds) + Math.min(fold, rows.length % folds);
  return Array.from({ length: folds }, (_, fold) =>
    rows.subarray(startOf(fold), startOf(fold + 1)).filter((row) => !Number.isNaN(targets[row])),
  );
}
