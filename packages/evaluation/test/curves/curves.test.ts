import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { averageCurves, calibrationOf, classCurves, computeMeasures } from "../../src/index.ts";
import { scoredOf, threeClasses } from "../tables.ts";

const ACTUAL = [1, 1, 0, 1, 0, 1, 0, 0, 1, 0, 0, 0];
const SCORES = [0.95, 0.9, 0.85, 0.8, 0.8, 0.55, 0.52, 0.5, 0.3, 0.3, 0.12, 0];
const WEIGHTS = [1, 2, 0.5, 1, 3, 1, 1.5, 1, 2, 0.25, 1, 1];

function twoClasses(actual, scores, weights) {
  const predicted = scores.map((score) => Number(score > 0.5));
  return scoredOf(2, actual, predicted, { probabilities: scores.map((score) => [1 - score, score]), weights });
}

function expectPoints(points, xs, ys) {
  expect(points.map(({ x }) => x)).toEqual(xs.map((x) => expect.closeTo(x, 5)));
  expect(points.map(({ y }) => y)).toEqual(ys.map((y) => expect.closeTo(y, 5)));
}

const areaUnder = (line) =>
  line.slice(1).reduce((area, { x, y }, at) => area + ((x - line[at].x) * (y + line[at].y)) / 2, 0);
const areaUnderStairs = (stairs) => stairs.reduce((area, { x, y }, at) => area + (x - (stairs[at - 1]?.x ?? 0)) * y, 0);

// scikit-learn also lists the inner points of straight stretches, and the precisions at which recall does not rise.
describe("the corners of scikit-learn 1.2.1's curves", () => {
  it("are found, with tied scores", () => {
    const curves = classCurves(twoClasses(ACTUAL, SCORES))[1];
    expectPoints(curves.roc, [0, 0, 1 / 7, 2 / 7, 2 / 7, 4 / 7, 5 / 7, 1], [0, 0.4, 0.4, 0.6, 0.8, 0.8, 1, 1]);
    expectPoints(curves.precisionRecall, [0.4, 0.6, 0.8, 1], [1, 0.6, 0.666667, 0.5]);
    expect(curves.rocArea).toBeCloseTo(0.7714285714285715, 12);
    expect(curves.averagePrecision).toBeCloseTo(0.7533333333333332, 12);
  });

  it("are found with weights", () => {
    const curves = classCurves(twoClasses(ACTUAL, SCORES, WEIGHTS))[1];
    expectPoints(
      curves.roc,
      [0, 0, 0.060606, 0.424242, 0.424242, 0.727273, 0.757576, 1],
      [0, 3 / 7, 3 / 7, 4 / 7, 5 / 7, 5 / 7, 1, 1],
    );
    expectPoints(curves.precisionRecall, [3 / 7, 4 / 7, 5 / 7, 1], [1, 0.533333, 0.588235, 0.528302]);
    expect(curves.rocArea).toBeCloseTo(0.6926406926406927, 12);
    expect(curves.averagePrecision).toBeCloseTo(0.7397389144336981, 12);
  });
});

it("draws curves that enclose the stated areas", () => {
  const anyRows = fc.array(fc.tuple(fc.nat(1), fc.nat(8), fc.nat(3)), { minLength: 2, maxLength: 40, size: "max" });
  fc.assert(
    fc.property(anyRows, (rows) => {
      const [actual, scores, weights] = [1, 8, 1].map((unit, at) => rows.map((row) => row[at] / unit));
      for (const curves of classCurves(twoClasses(actual, scores, weights)).filter(Boolean)) {
        expect(areaUnder(curves.roc)).toBeCloseTo(curves.rocArea, 10);
        expect(areaUnderStairs(curves.precisionRecall)).toBeCloseTo(curves.averagePrecision, 10);
        expect(curves.roc.at(-1)).toEqual({ x: 1, y: 1 });
      }
    }),
  );
});

it("gives for parts the precision and calibration of the whole", () => {
  const part = (from, to) => twoClasses(...[ACTUAL, SCORES, WEIGHTS].map((column) => column.slice(from, to)));
  const parts = [part(0, 5), part(5, 5), part(5)];
  expect(classCurves(parts)[1].precisionRecall).toEqual(classCurves(part(0))[1].precisionRecall);
  expect(calibrationOf(parts)).toEqual(calibrationOf(part(0)));
});

it("has no curves for a class with no or all rows, and refuses numbers", () => {
  expect(classCurves(twoClasses([1, 1], [0.2, 0.9]))).toEqual([undefined, undefined]);
  expect(() => classCurves(scoredOf(0, [1], [2]))).toThrow("nominal target");
});

it("averages to curves that enclose the weighted areas", () => {
  const scored = threeClasses([1, 2, 0.5, 1, 3, 1, 1.5, 1, 2, 0.25]);
  const average = averageCurves(classCurves(scored));
  expect(average.rocArea).toBeCloseTo(computeMeasures(scored).AUC, 12);
  expect(areaUnder(average.roc)).toBeCloseTo(average.rocArea, 2);
  expect(areaUnderStairs(average.precisionRecall)).toBeCloseTo(average.averagePrecision, 2);
});

describe("calibration", () => {
  it("matches scikit-learn's calibration_curve with ten bins", () => {
    const points = calibrationOf(twoClasses(ACTUAL, SCORES)).perClass[1];
    expectPoints(points, [0, 0.12, 0.3, 0.5, 0.535, 0.8, 0.875, 0.95], [0, 0, 0.5, 0, 0.5, 0.5, 0.5, 1]);
  });

  it("weighs the predicted class's probability, and leaves out rows without a prediction", () => {
    const scored = twoClasses([1, 1, 0, 1], [0.75, 0.25, 0.05, 0.75], [3, 1, 1, 5]);
    scored.predicted[3] = NaN;
    expect(calibrationOf(scored).confidence).toEqual([
      { x: 0.75, y: 0.75, rows: 4 },
      { x: 0.95, y: 1, rows: 1 },
    ]);
  });
});
