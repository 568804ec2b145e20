// Partitions of single rows that keep the share of each class. Without `random` the file's order decides the folds.

import type { Random } from "@mlee/core-data";
import { joined } from "@mlee/core-data/math";
import { bucketRows, type Population } from "./population.ts";

function inDrawingOrder(stratum: Int32Array, random: Random | undefined): Int32Array {
  return random === undefined ? stratum : random.shuffle(stratum.slice());
}

/** The test rows of each fold. Fold sizes differ by at most one row, overall and within each class. */
export function stratifiedFolds(population: Population, folds: number, random: Random | undefined): Int32Array[] {
  const foldOf = new Int32Array(population.stratumOf.length);
  // A class's spare rows go to the folds that follow those which took the previous class's.
  let firstLarger = 0;
  for (const stratum of population.strata) {
    const rows = inDrawingOrder(stratum, random);
    const spare = rows.length % folds;
    let next = 0;
    for (let fold = 0; next < rows.length; fold++) {
      const isLarger = (fold - firstLarger + folds) % folds < spare;
      const end = next + Math.floor(rows.length / folds) + (isLarger ? 1 : 0);
      while (next < end) foldOf[rows[next++]] = fold;
    }
    firstLarger = (firstLarger + spare) % folds;
  }
  return bucketRows(population.rows, foldOf, folds);
}

/** `size` test rows, shared among the classes by the method of largest remainders. */
export function stratifiedHoldout(population: Population, size: number, random: Random): Int32Array {
  const total = population.rows.length;
  const shares = population.strata.map((stratum) => ({
    rows: inDrawingOrder(stratum, random),
    count: Math.floor((stratum.length * size) / total),
    remainder: (stratum.length * size) % total,
  }));
  const spare = shares.reduce((left, share) => left - share.count, size);
  // Shuffled first, so that equal remainders do not always favour the first class.
  random.shuffle(shares);
  shares.sort((a, b) => b.remainder - a.remainder);
  for (const share of shares.slice(0, spare)) share.count++;
  const tested = shares.map(({ rows, count }) => rows.subarray(rows.length - count));
  return joined(Int32Array, tested).sort();
}
