import type { Dataset, Random } from "@mlee/core-data";
export function planFor(
  train: Dataset,
  effort: number,
  isAbsolute: boolean,
  random: Random,
): { specs: string[]; folds: { folds: number } } {
  return { specs: ["additive", "network", "gbm"], folds: { folds: 5 } };
}
