// Areas under the ROC and precision-recall curves of one class against the rest.
import { sumOf } from "@mlee/core-data/math";
import { type Ranking, rankClasses } from "./ranking.ts";
import type { Scored } from "./scored.ts";

export interface Areas {
  readonly roc: number;
  /** Average precision: the curve is taken as steps, not interpolated. */
  readonly precisionRecall: number;
}

export function areasOf({ positives, negativesTied, negativesBelow }: Ranking): Areas {
  let truePositives = 0;
  let falsePositives = 0;
  let misordered = 0;
  let precisions = 0;
  for (let at = positives.length - 1; at >= 0; at--) {
    falsePositives += negativesBelow[at + 1];
    misordered += positives[at] * (falsePositives + negativesTied[at] / 2);
    falsePositives += negativesTied[at];
    truePositives += positives[at];
    if (positives[at] > 0) precisions += (positives[at] * truePositives) / (truePositives + falsePositives);
  }
  const pairs = truePositives * (falsePositives + negativesBelow[0]);
  return { roc: Math.max(0, 1 - misordered / pairs), precisionRecall: precisions / truePositives };
}

/** The areas of each class, given the weight of its rows. NaN for a class without rows. */
export function classAreas(parts: readonly Scored[], classWeights: Float64Array): Areas[] {
  return rankClasses(parts).map((ranking, label) =>
    classWeights[label] > 0 ? areasOf(ranking) : { roc: NaN, precisionRecall: NaN },
  );
}

/** The mean ROC area, weighted by class size. NaN unless two classes occur. */
export function weightedAuc(parts: readonly Scored[], classWeights: Float64Array): number {
  const total = sumOf(classWeights);
  if (classWeights.includes(total)) return NaN;
  let weighted = 0;
  for (const [label, { roc }] of classAreas(parts, classWeights).entries()) {
    if (classWeights[label] > 0) weighted += classWeights[label] * roc;
  }
  return weighted / total;
}
