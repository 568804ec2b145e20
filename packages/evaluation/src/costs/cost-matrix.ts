import { MleeError } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import type { Scored } from "../measures/scored.ts";

/** `costs[actual][predicted]`, with the classes in the order in which the target declares them. */
export type CostMatrix = readonly (readonly number[])[];

export function checkCostMatrix(costs: CostMatrix, classCount: number, file?: string): void {
  if (classCount === 0) throw new MleeError("usage", "a cost matrix needs a nominal target, but this one is numeric");
  const size = `the cost matrix must be ${classCount} by ${classCount}, a row per true class and a column per predicted one`;
  if (costs.length !== classCount) {
    throw new MleeError("input", `${size}; found ${countOf(costs.length, "row")}`, { file });
  }
  for (const [index, row] of costs.entries()) {
    if (row.length !== classCount || !row.every(Number.isFinite)) {
      const found = row.length === classCount ? "a cost that is not finite" : countOf(row.length, "cost");
      throw new MleeError("input", `${size}; row ${index + 1} has ${found}`, { file });
    }
  }
}

/** A row without a prediction costs as much as the dearest prediction for its class. */
export function costOf(costs: CostMatrix, actual: number, predicted: number): number {
  return Number.isNaN(predicted) ? Math.max(...costs[actual]) : costs[actual][predicted];
}

export function totalCost(costs: CostMatrix, { actual, predicted, weights }: Scored): number {
  let total = 0;
  for (let row = 0; row < actual.length; row++) {
    if (actual[row] >= 0) total += (weights?.[row] ?? 1) * costOf(costs, actual[row], predicted[row]);
  }
  return total;
}
