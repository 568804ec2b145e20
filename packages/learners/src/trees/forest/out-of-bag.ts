import { classesOf, type Dataset, numbersOf, targetIndex, weightsOf } from "@mlee/core-data";
import type { Votes } from "../core/predict.ts";

/**
 * The error rate, or mean squared error, of predicting each training row by the trees that were grown without it.
 * Rows that every tree saw are left out; undefined if that is all of them.
 */
export function outOfBagError({ unseenSums: sums }: Votes, train: Dataset): number | undefined {
  const classCount = classesOf(train).length;
  const width = sums.length / train.rowCount;
  const targets = numbersOf(train, targetIndex(train));
  const weights = weightsOf(train);
  let loss = 0;
  let weight = 0;
  for (let row = 0, start = 0; row < train.rowCount; row++, start += width) {
    const voters = sums[start + width - 1];
    if (voters === 0) continue;
    let likeliest = 0;
    for (let label = 1; label < classCount; label++)
      if (sums[start + label] > sums[start + likeliest]) likeliest = label;
    const miss = classCount > 0 ? Number(likeliest !== targets[row]) : sums[start] / voters - targets[row];
    loss += weights[row] * miss * miss;
    weight += weights[row];
  }
  return weight > 0 ? loss / weight : undefined;
}
