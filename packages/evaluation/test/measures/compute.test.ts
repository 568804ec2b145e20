import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { computeMeasures, measures, poolScored } from "../../src/index.ts";
import { expectClose } from "../close.ts";
import { range, scoredOf, threeClasses } from "../tables.ts";

const anyRows = fc.array(
  fc.record({
    actual: fc.nat(2),
    predicted: fc.constantFrom(0, 1, 2, NaN),
    scores: fc.array(fc.nat(6), { minLength: 3, maxLength: 3 }).map((steps) => steps.map((step) => step / 6)),
    weight: fc.nat(3),
  }),
  { minLength: 1, maxLength: 30, size: "max" },
);

function scoredFrom(rows, classCount = 3) {
  const column = (name) => rows.map((row) => row[name]);
  const extras = { probabilities: classCount > 0 ? column("scores") : undefined, weights: column("weight") };
  return scoredOf(classCount, column("actual"), column("predicted"), extras);
}

describe("classes", () => {
  it("match scikit-learn 1.2.1", () => {
    expectClose(computeMeasures(threeClasses()), {
      Error: 0.3,
      Kappa: 0.5081967213114753,
      AUC: 0.8460714285714286,
      LogLoss: 0.7228291176304996,
      BalancedError: 0.34444444444444444,
      F1: 0.7047619047619048,
      MCC: 0.5169539431229293,
      MAE: 0.3066666666666667,
      RMSE: 0.37036018504513507,
    });
  });

  it("match it with weights", () => {
    expectClose(computeMeasures(threeClasses([1, 2, 0.5, 1, 3, 1, 1.5, 1, 2, 0.25])), {
      Error: 0.13207547169811318,
      Kappa: 0.767398119122257,
      AUC: 0.9418573633093731,
      LogLoss: 0.5101265023162571,
      BalancedError: 0.15449735449735458,
      F1: 0.8667496754568467,
      MCC: 0.7690870206685487,
      MAE: 0.2352201257861635,
      RMSE: 0.29842353086441575,
    });
  });

  it("give the AUC that counting all pairs gives", () => {
    fc.assert(
      fc.property(anyRows, (rows) => {
        const weightOf = (some) => some.reduce((total, row) => total + row.weight, 0);
        let weighted = 0;
        for (const positive of rows.filter((row) => row.weight > 0)) {
          const label = positive.actual;
          const negatives = rows.filter((row) => row.actual !== label);
          const below = weightOf(negatives.filter((row) => row.scores[label] < positive.scores[label]));
          const tied = weightOf(negatives.filter((row) => row.scores[label] === positive.scores[label]));
          weighted += (positive.weight * (below + tied / 2)) / weightOf(negatives);
        }
        expectClose(computeMeasures(scoredFrom(rows)), { AUC: weighted / weightOf(rows) });
      }),
    );
  });

  it("count no prediction as wrong, and use 0 and 1 where there are no probabilities", () => {
    // Agreement is 2/4; by chance it is (2 * 2 + 2 * 1) / 16. MAE covers the three predictions.
    const found = computeMeasures(scoredOf(2, [0, 0, 1, 1], [0, NaN, 1, 0]));
    expectClose(found, { Error: 0.5, Kappa: 0.2, MAE: 1 / 3, AUC: 0.625, LogLoss: -Math.log(1e-15) / 2 });
  });

  it("are undefined where they say nothing", () => {
    expectClose(computeMeasures(scoredOf(2, [0, 0], [0, 0])), { Error: 0, Kappa: NaN, AUC: NaN, MCC: NaN });
    expectClose(computeMeasures(scoredOf(2, [0, 1], [0, 0])), { Kappa: 0, AUC: 0.5, MCC: NaN, F1: 0 });
    expect(Object.values(computeMeasures(scoredOf(2, [], []))).every(Number.isNaN)).toBe(true);
  });

  it("are not moved by a class that does not occur, or by rows without a target", () => {
    const { MAE, RMSE, ...rest } = computeMeasures(scoredOf(2, [0, 0, 1], [0, 1, 1]));
    const found = computeMeasures(scoredOf(4, [0, 0, NaN, 1], [0, 1, 3, 1]));
    expectClose(found, { ...rest, MAE: MAE / 2, RMSE: RMSE / Math.SQRT2 });
  });
});

describe("numbers", () => {
  it.each([0, 1e9])("match scikit-learn and SciPy, shifted by %d", (shift) => {
    const shifted = (values) => values.map((value) => value + shift);
    const found = computeMeasures(scoredOf(0, shifted([3, -0.5, 2, 7]), shifted([2.5, 0, 2, 8])));
    const errors = { Error: 0.375, MAE: 0.5, MSE: 0.375, RMSE: Math.sqrt(0.375) };
    expectClose(found, { ...errors, NMSE: 0.051391862955032064, Correlation: 0.98486961844827 }, 7);
  });

  it("have no correlation with a constant, and no figures if a prediction is missing", () => {
    expectClose(computeMeasures(scoredOf(0, [1, 2, 3], [0.1, 0.1, 0.1])), { Correlation: NaN, MAE: 1.9 });
    expectClose(computeMeasures(scoredOf(0, [0.1, 0.1, 0.1], [1, 2, 3])), { Correlation: NaN, NMSE: NaN });
    expect(Object.values(computeMeasures(scoredOf(0, [1, 2, 3], [1, 2, NaN]))).every(Number.isNaN)).toBe(true);
  });
});

describe.each([
  ["classification", 3],
  ["regression", 0],
])("the measures of %s", (task, classCount) => {
  it("are the declared ones, within their ranges", () => {
    const declared = measures.filter((measure) => measure.task === task);
    fc.assert(
      fc.property(anyRows, (rows) => {
        const found = computeMeasures(scoredFrom(rows, classCount));
        expect(Object.keys(found)).toEqual(declared.map(({ name }) => name));
        expect(declared.filter(({ name, range: [low, high] }) => found[name] < low || found[name] > high)).toEqual([]);
      }),
    );
  });

  it("treat a weight as that many copies of the row", () => {
    fc.assert(
      fc.property(anyRows, (rows) => {
        const copies = rows.flatMap((row) => range(row.weight).map(() => ({ ...row, weight: 1 })));
        expectClose(computeMeasures(scoredFrom(rows, classCount)), computeMeasures(scoredFrom(copies, classCount)));
      }),
    );
  });
});

it("pools parts with and without probabilities and weights", () => {
  const parts = [scoredOf(2, [0], [1]), scoredOf(2, [1], [1], { probabilities: [0.25, 0.75], weights: [3] })];
  expect(poolScored(parts)).toEqual(
    scoredOf(2, [0, 1], [1, 1], { probabilities: [0, 1, 0.25, 0.75], weights: [1, 3] }),
  );
  expect(() => poolScored([parts[0], scoredOf(3, [], [])])).toThrow(/for 2 and for 3 classes/);
});

it("refuses arrays that do not fit", () => {
  expect(() => computeMeasures(scoredOf(2, [0, 1], [0]))).toThrow(/expected 2 predictions/);
  expect(() => computeMeasures(scoredOf(2, [0], [0], { probabilities: [1] }))).toThrow(/expected 2 probabilities/);
  expect(() => computeMeasures(scoredOf(2, [0], [2]))).toThrow(/predicted\[0\] must be a class from 0 to 1/);
});
