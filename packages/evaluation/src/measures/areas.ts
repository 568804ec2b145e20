// Areas under the ROC and precision-recall curves of one class against the rest.
import type { FoldRankings } from "./fold-rankings.ts";
import type { Ranking } from "./ranking.ts";

export interface Areas {
  readonly roc: number;
  /** Average precision: the curve is taken as steps, not interpolated. */
  readonly precisionRecall: number;
}

function areasOf({ positives, negativesTied, negativesBelow }: Ranking): Areas {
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

/** The areas of each class. NaN for a class without rows. */
export function classAreas({ withinFolds, pooled }: FoldRankings): Areas[] {
  return pooled.map((ranking, label) => ({ ...areasOf(ranking), roc: areasOf(withinFolds[label]).roc }));
}
