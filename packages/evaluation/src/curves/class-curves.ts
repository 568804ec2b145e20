import { sumOf } from "@mlee/core-data/math";
import { classAreas } from "../measures/areas.ts";
import { type FoldRankings, rankFolds } from "../measures/fold-rankings.ts";
import { negativesOf, type Ranking } from "../measures/ranking.ts";
import type { Scored } from "../measures/scored.ts";
import { classParts } from "./parts.ts";

/** A point of a curve. Both coordinates lie between 0 and 1. */
export interface CurvePoint {
  readonly x: number;
  readonly y: number;
}

/** How well the probability of one class sets its rows apart from all others. */
export interface ClassCurves {
  /** The weight of the class's rows, and their share of all. */
  readonly rows: number;
  readonly share: number;
  /** The true against the false positive rate, from (0, 0) to (1, 1), to be joined by straight lines. */
  readonly roc: readonly CurvePoint[];
  readonly rocArea: number;
  /** Precision against rising recall. It is a staircase: each precision holds back to the recall before it. */
  readonly precisionRecall: readonly CurvePoint[];
  /** The area under that staircase. */
  readonly averagePrecision: number;
}

function addPoint(points: CurvePoint[], x: number, y: number, resolution: number): void {
  const before = points.length < 2 ? undefined : points[points.length - 2];
  if (before && Math.abs(x - before.x) + Math.abs(y - before.y) < resolution) points[points.length - 1] = { x, y };
  else points.push({ x, y });
}

/** Inner points of an upright stretch add nothing to the line, and are left out. */
function rocOf(ranking: Ranking, allPositives: number, resolution: number): CurvePoint[] {
  const { positives, negativesTied, negativesBelow } = ranking;
  const allNegatives = negativesOf(ranking);
  const points: CurvePoint[] = [{ x: 0, y: 0 }];
  let truePositives = 0;
  let falsePositives = 0;
  for (let at = positives.length - 1; at >= 0; at--) {
    if (negativesBelow[at + 1] > 0) {
      falsePositives += negativesBelow[at + 1];
      addPoint(points, falsePositives / allNegatives, truePositives / allPositives, resolution);
    }
    falsePositives += negativesTied[at];
    truePositives += positives[at];
    const goesOnUpright = at > 0 && negativesTied[at] + negativesBelow[at] + negativesTied[at - 1] === 0;
    if (!goesOnUpright) addPoint(points, falsePositives / allNegatives, truePositives / allPositives, resolution);
  }
  if (negativesBelow[0] > 0) points.push({ x: 1, y: 1 });
  return points;
}

function precisionRecallOf(ranking: Ranking, allPositives: number, resolution: number): CurvePoint[] {
  const { positives, negativesTied, negativesBelow } = ranking;
  const points: CurvePoint[] = [];
  let truePositives = 0;
  let falsePositives = 0;
  for (let at = positives.length - 1; at >= 0; at--) {
    if (positives[at] > 0 && falsePositives + negativesBelow[at + 1] + negativesTied[at] === 0) points.pop();
    falsePositives += negativesBelow[at + 1] + negativesTied[at];
    truePositives += positives[at];
    if (positives[at] === 0) continue;
    addPoint(points, truePositives / allPositives, truePositives / (truePositives + falsePositives), resolution);
  }
  return points;
}

/**
 * The ROC and precision-recall curves of each class against the rest; undefined for a class with no or all rows.
 * Of several parts, such as folds, the ROC curve is their mean, so that its area is the measure `AUC`.
 * The `rankings` that `measureParts` gave for the same parts spare most of the work. With a `resolution`, points that lie
 * closer together than that are left out; the areas stay exact.
 */
export function classCurves(
  scored: Scored | readonly Scored[],
  rankings: FoldRankings = rankFolds(classParts(scored)),
  resolution = 0,
): (ClassCurves | undefined)[] {
  return classAreas(rankings).map((areas, label) => {
    if (Number.isNaN(areas.roc)) return undefined;
    const ranking = rankings.pooled[label];
    const [rows, others] = [sumOf(ranking.positives), negativesOf(ranking)];
    return {
      rows,
      share: rows / (rows + others),
      roc: rocOf(rankings.withinFolds[label], rows, resolution),
      rocArea: areas.roc,
      precisionRecall: precisionRecallOf(ranking, rows, resolution),
      averagePrecision: areas.precisionRecall,
    };
  });
}
