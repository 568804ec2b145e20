import {
  averageCurves,
  type CalibrationPoint,
  type ClassCurves,
  type CurvePoint,
  calibrationOf,
  classCurves,
  type FoldRankings,
  type Scored,
} from "@mlee/evaluation";
import simplify from "simplify-js";

/** Two passes thin a curve, and each moves it by at most this share of an axis: together less than a pixel. */
const TOLERANCE = 0.0015;

/** Curves for drawing. Unlike in `ClassCurves`, the points of `precisionRecall` include the staircase's corners. */
export interface Curves extends ClassCurves {
  readonly calibration: readonly CalibrationPoint[];
}

/** The curves of one learner. Their size does not grow with the rows, and their areas are exact. */
export interface CurveSummary {
  /** The mean over classes, weighted by their size. Its calibration is that of the predicted class. */
  readonly average: Curves;
  /** undefined for a class that has no rows, or that was not asked for. */
  readonly perClass: readonly (Curves | undefined)[];
}

function withCorners(stairs: readonly CurvePoint[]): CurvePoint[] {
  const points: CurvePoint[] = [];
  let from = 0;
  for (const point of stairs) {
    points.push({ x: from, y: point.y }, point);
    from = point.x;
  }
  return points;
}

function thinned(curves: ClassCurves, calibration: readonly CalibrationPoint[]): Curves {
  const roc = simplify(curves.roc as CurvePoint[], TOLERANCE);
  return { ...curves, roc, precisionRecall: simplify(withCorners(curves.precisionRecall), TOLERANCE), calibration };
}

/** For all classes, or those with the codes in `wanted`. undefined without probabilities, or unless two classes occur. */
export function summariseCurves(
  scored: Scored | readonly Scored[],
  wanted?: readonly number[],
  rankings?: FoldRankings,
): CurveSummary | undefined {
  if ([scored].flat().every(({ probabilities }) => probabilities === undefined)) return undefined;
  const curves = classCurves(scored, rankings, TOLERANCE / 5);
  const present = curves.filter((each) => each !== undefined);
  if (present.length === 0) return undefined;
  const calibration = calibrationOf(scored);
  return {
    average: thinned(averageCurves(present), calibration.confidence),
    perClass: curves.map((each, code) =>
      each !== undefined && (wanted?.includes(code) ?? true) ? thinned(each, calibration.perClass[code]) : undefined,
    ),
  };
}
