import { classCurves } from "@mlee/evaluation";
import { expect, it } from "vitest";
import { summariseConfusion, summariseCurves, summariseScatter } from "../../src/charts/index.ts";
import { noisyClasses, scoredOf } from "../predictions.ts";

function distanceToLine({ x, y }, line) {
  const distances = line.slice(1).map((to, at) => {
    const from = line[at];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const along = Math.max(0, Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy) || 0));
    return Math.hypot(from.x + along * dx - x, from.y + along * dy - y);
  });
  return Math.min(...distances);
}

it("thins curves by no more than 0.3% of an axis, and keeps their areas exact", () => {
  const scored = noisyClasses(6000, 2);
  const [exact, thin] = [classCurves(scored)[1], summariseCurves(scored).perClass[1]];
  for (const name of ["roc", "precisionRecall"]) {
    expect(thin[name].length).toBeLessThan(exact[name].length / 10);
    expect(Math.max(...exact[name].map((point) => distanceToLine(point, thin[name])))).toBeLessThanOrEqual(0.003);
  }
  expect([thin.rocArea, thin.averagePrecision]).toEqual([exact.rocArea, exact.averagePrecision]);
});

it("invents no curves for a learner without probabilities", () => {
  expect(summariseCurves(scoredOf(2, [0, 1], [0, 1]))).toBeUndefined();
});

it("sums weights in the confusion matrix, with a column for no prediction", () => {
  const confusion = summariseConfusion(scoredOf(2, [0, 0, 0, 1, 1, NaN], [0, 0, 1, NaN, 1, 0], [1, 2, 0.5, 4, 0, 9]));
  expect(confusion).toEqual({
    totals: [3.5, 4],
    cells: [
      { actual: 0, predicted: 0, rows: 3 },
      { actual: 0, predicted: 1, rows: 0.5 },
      { actual: 1, predicted: 2, rows: 4 },
    ],
  });
});

it("merges a scatter plot's rows without losing one, or moving an outlier", () => {
  const actual = Array.from({ length: 50_000 }, (_, row) => row / 500);
  const predicted = actual.map((value, row) => (row === 777 ? 95 : value + Math.sin(row)));
  const { predictions, residuals } = summariseScatter(scoredOf(0, actual, predicted));
  expect(predictions.length).toBeLessThan(400);
  expect(predictions.reduce((sum, { rows }) => sum + rows, 0)).toBe(50_000);
  expect(predictions).toContainEqual({ x: actual[777], y: 95, rows: 1 });
  expect(residuals).toContainEqual({ x: 95, y: actual[777] - 95, rows: 1 });
});
