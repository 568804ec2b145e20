import { MleeError } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";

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
export function totalCost(
  costs: CostMatrix,
  confusion: readonly (readonly number[])[],
  unanswered: Float64Array,
): number {
  let total = 0;
  for (const [actual, row] of costs.entries()) {
    for (const [predicted, cost] of row.entries()) total += cost * confusion[actual][predicted];
    total += unanswered[actual] * Math.max(...row);
  }
  return total;
}
