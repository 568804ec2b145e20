import {
  type Clusterer,
  createContext,
  type Dataset,
  formatSpec,
  MleeError,
  type RunOptions,
  rowsWithWeight,
  totalWeight,
} from "@mlee/core-data";
import { totalLogDensity } from "./evaluate.ts";
import { dealFolds } from "./folds.ts";

/** The mean log density of a row under the model that was fitted on the other folds, of which there are 10 by default. */
export function crossValidatedLogLikelihood(
  clusterer: Clusterer,
  data: Dataset,
  { folds = 10, ...run }: RunOptions & { readonly folds?: number } = {},
): number {
  if (!clusterer.hasDensity) {
    const problem = `${formatSpec(clusterer, { brief: true })} has no density, and so no likelihood to cross-validate`;
    throw new MleeError("unsupported", `${problem}; use em, or evaluate on a split or a test file`);
  }
  const rows = rowsWithWeight(data);
  if (!(Number.isInteger(folds) && folds >= 2 && folds <= rows.rowCount)) {
    throw new MleeError("usage", `expected from 2 folds to as many as there are rows (${rows.rowCount}), got ${folds}`);
  }
  const { random, signal } = createContext(run);
  let total = 0;
  for (const [fold, { train, test }] of dealFolds(rows, folds, random.derive("folds")).entries()) {
    const context = { random: random.derive("fold", fold), signal };
    total += totalLogDensity(clusterer.fit(train, context), test, context);
  }
  return total / totalWeight(data);
}
