import { dropAttributes } from "@mlee/core-data";
import { c45, majority } from "@mlee/learners";
import { expect, it } from "vitest";
import { computeMeasures, createAccumulator, evaluate, evaluateModel } from "../../src/index.ts";
import { expectClose } from "../close.ts";
import { classTable, numberTable, readExample, scoredOf, threeClasses } from "../tables.ts";

const COSTS = [
  [0, 1],
  [5, 0],
];

it("gives Weka's figures for its tree on the training rows of credit-g", async () => {
  const data = await readExample("credit-g.arff");
  const found = evaluateModel(c45().fit(data), data, data, { costs: COSTS });
  expect(found).toMatchObject({ correct: 855, incorrect: 145, cost: { total: 601, average: 0.601 } });
  expect(found.confusion.join(" ")).toBe("669,31 114,186");
  expectClose(found.measures, { Kappa: 0.6251, MAE: 0.2312, RMSE: 0.34 }, 4);
  expectClose(found, { relativeAbsoluteError: 0.550377, rootRelativeSquaredError: 0.742015 }, 6);
  const line = ({ rows, ...figures }) => [rows, ...Object.values(figures).map((value) => value.toFixed(3))].join(" ");
  expect([...found.perClass, found.weightedAverage].map(line)).toEqual([
    "700 0.956 0.380 0.854 0.956 0.902 0.640 0.857 0.905",
    "300 0.620 0.044 0.857 0.620 0.720 0.640 0.857 0.783",
    "1000 0.855 0.279 0.855 0.855 0.847 0.640 0.857 0.869",
  ]);
});

it("gives scikit-learn's figures per class, with weights", () => {
  const scored = threeClasses([1, 2, 0.5, 1, 3, 1, 1.5, 1, 2, 0.25]);
  const { perClass, measures } = evaluate([{ train: classTable("abc"), scored }]);
  expectClose(perClass[0], { prcArea: 0.9346153846153846, rocArea: 0.9405797101449276, mcc: 0.7695238863948468 });
  expectClose(perClass[1], { prcArea: 0.7862826828344069, rocArea: 0.9120879120879121, mcc: 0.6531023565117106 });
  expectClose(perClass[2], { prcArea: 0.9555555555555555, rocArea: 0.9924242424242424, mcc: 0.9322745317068014 });
  expectClose(measures, computeMeasures(scored));
});

it("has an MCC for a very rare class, and none for a constant prediction of weighted rows", () => {
  const rare = scoredOf(2, [0, 1], [0, 1], { weights: [1e9, 1] });
  expectClose(evaluate([{ train: classTable("ab", ["a", "b"]), scored: rare }]).perClass[1], { mcc: 1 }, 5);
  const constant = scoredOf(3, [2, 1, 0], [0, 0, 0], { weights: [0.3, 0.2, 0.1] });
  expectClose(evaluate([{ train: classTable("abc"), scored: constant }]).perClass[0], { mcc: NaN });
});

it("charges a row without a prediction the highest cost of its class", () => {
  const trial = { train: classTable("ab", ["a", "b"]), scored: scoredOf(2, [0, 1, NaN], [0, NaN, 1]) };
  const expected = { rows: 2, unpredicted: 1, unlabelled: 1, incorrect: 1, cost: { total: 5, average: 2.5 } };
  expect(evaluate([trial], { costs: COSTS })).toMatchObject(expected);
  expect(() => evaluate([trial], { costs: [[0]] })).toThrow(/2 by 2/);
});

it("measures numbers against the mean of the training rows", () => {
  const found = evaluate([{ train: numberTable([0, 4, null]), scored: scoredOf(0, [5, 6], [4, 6]) }]);
  expectClose(found, { relativeAbsoluteError: 1 / 7, rootRelativeSquaredError: 1 / 5 });
});

it("matches test classes by name, and counts one that is new as wrong", () => {
  const train = classTable("aab", ["a", "b"]);
  const model = majority().fit(train);
  const found = evaluateModel(model, train, classTable("aazb?", ["z", "unused", "b", "a"]));
  expect(found).toMatchObject({ classes: ["a", "b", "z"], rows: 4, correct: 2, unlabelled: 1 });
  expect(() => evaluateModel(model, train, dropAttributes(train, ["y"]))).toThrow(/no column "y"/);
});

it("accumulates a stream to the figures of the whole, but for the areas", () => {
  const whole = threeClasses();
  const accumulator = createAccumulator(classTable(""));
  const start = accumulator.evaluation();
  for (const [from, to] of [
    [0, 1],
    [1, 7],
    [7, 10],
  ]) {
    const probabilities = [...whole.probabilities.slice(3 * from, 3 * to)];
    accumulator.add(scoredOf(3, whole.actual.slice(from, to), whole.predicted.slice(from, to), { probabilities }));
  }
  expectClose(accumulator.evaluation().measures, { ...computeMeasures(whole), AUC: NaN, PRAUC: NaN });
  expect(accumulator.evaluation().confusion.join(" ")).toBe("4,1,0 1,2,0 0,1,1");
  expect(start.confusion.join(" ")).toBe("0,0,0 0,0,0 0,0,0");
});

it("compares each batch of a stream with the prior of those before it", () => {
  const accumulator = createAccumulator(numberTable([]));
  accumulator.skip({ actual: Float64Array.of(2) });
  accumulator.add(scoredOf(0, [4], [5]));
  accumulator.add(scoredOf(0, [9], [8]));
  expectClose(accumulator.evaluation(), { rows: 2, relativeAbsoluteError: (1 + 1) / (2 + 6) });
});
