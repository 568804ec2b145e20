import { type Capabilities, type Dataset, MleeError, numbersOf, quote, targetIndex, targetOf } from "@mlee/core-data";

/** What every learner can take that works on encoded columns. */
export function encodedCapabilities(targets: Capabilities["targets"]): Capabilities {
  return { attributes: ["numeric", "nominal", "date"], targets, missing: true, weights: true };
}

/** The numeric targets. No function can be fitted to an infinite one. */
export function finiteTargets(owner: string, train: Dataset): Float64Array {
  const targets = numbersOf(train, targetIndex(train));
  if (targets.every(Number.isFinite)) return targets;
  const problem = `cannot fit the infinite values of ${quote(targetOf(train).name)}`;
  throw new MleeError("unsupported", `${owner} ${problem}; remove those rows, or mark the values as missing`);
}
