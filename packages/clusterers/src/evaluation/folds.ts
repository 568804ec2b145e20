import { type Dataset, filterRows, type Random, rowNumbers } from "@mlee/core-data";

/** Deals the rows at random to folds of equal size, or nearly. Classes play no part. */
export function dealFolds(data: Dataset, count: number, random: Random): { train: Dataset; test: Dataset }[] {
  const foldOf = random.shuffle(rowNumbers(0, data.rowCount).map((row) => row % count));
  return Array.from({ length: count }, (_, fold) => ({
    train: filterRows(data, (row) => foldOf[row] !== fold),
    test: filterRows(data, (row) => foldOf[row] === fold),
  }));
}
