// Vertical averaging: the mean height of the curves at each x.
import { MleeError } from "@mlee/core-data";
import type { ClassCurves, CurvePoint } from "./class-curves.ts";

const STEPS = 200;

/** At an upright stretch, its top. */
function addLine(heights: Float64Array, grid: Float64Array, line: readonly CurvePoint[], weight: number): void {
  let at = 0;
  for (let step = 0; step < grid.length; step++) {
    while (at + 1 < line.length && line[at + 1].x <= grid[step]) at++;
    const from = line[at];
    const to = line[at + 1];
    const rise = to === undefined ? 0 : ((to.y - from.y) * (grid[step] - from.x)) / (to.x - from.x);
    heights[step] += weight * (from.y + rise);
  }
}

function addStairs(heights: Float64Array, grid: Float64Array, stairs: readonly CurvePoint[], weight: number): void {
  let at = 0;
  for (let step = 0; step < grid.length; step++) {
    while (at + 1 < stairs.length && stairs[at].x < grid[step]) at++;
    heights[step] += weight * stairs[at].y;
  }
}

function pointsOf(grid: Float64Array, heights: Float64Array): CurvePoint[] {
  return Array.from(grid, (x, step) => ({ x, y: heights[step] }));
}

/**
 * The mean of the classes' curves, weighted by class size and taken at 200 places. The areas are the exact weighted
 * means, so `rocArea` is the measure `AUC`, and `share` is the precision of guessing.
 */
export function averageCurves(curves: readonly ClassCurves[]): ClassCurves {
  if (curves.length === 0) throw new MleeError("usage", "there are no curves to average");
  const rows = curves.reduce((total, curve) => total + curve.rows, 0);
  const mean = (name: "share" | "rocArea" | "averagePrecision"): number =>
    curves.reduce((total, curve) => total + curve.rows * curve[name], 0) / rows;
  // A good ROC curve does all its rising near 0, so the places are closest there.
  const rates = Float64Array.from({ length: STEPS + 1 }, (_, step) => (step / STEPS) ** 2);
  const recalls = Float64Array.from({ length: STEPS }, (_, step) => (step + 1) / STEPS);
  const truePositiveRates = new Float64Array(rates.length);
  const precisions = new Float64Array(recalls.length);
  for (const curve of curves) {
    addLine(truePositiveRates, rates, curve.roc, curve.rows / rows);
    addStairs(precisions, recalls, curve.precisionRecall, curve.rows / rows);
  }
  return {
    rows,
    share: mean("share"),
    roc: [{ x: 0, y: 0 }, ...pointsOf(rates, truePositiveRates)],
    rocArea: mean("rocArea"),
    precisionRecall: pointsOf(recalls, precisions),
    averagePrecision: mean("averagePrecision"),
  };
}
