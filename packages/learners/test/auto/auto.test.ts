import { createRandom, rowNumbers, saveModelFile, toPredictions } from "@mlee/core-data";
import { computeMeasures, parseMeasure, scorePredictions } from "@mlee/evaluation";
import { coverageOf } from "@mlee/pipeline";
import { describe, expect, test } from "vitest";
import { combine } from "../../dist/auto/combine.js";
import { BLOCKS } from "../../dist/auto/selection.js";
import { auto, gbm, stacking, tune } from "../../dist/index.js";
import { curvedRow, drawn, logisticRow, logLossOf, mean, normals, rmseOf, targetsOf } from "../problems.ts";

const QUICK = { effort: 0.3 };

describe("selection", () => {
  const combined = (classCount, actual, scores, isAbsolute = false) => {
    const blocks = rowNumbers(0, actual.length).map((row) => row % BLOCKS);
    const evidence = { classCount, actual, scores, blocks, isAbsolute, weights: actual.map(() => 1) };
    return combine(evidence, {}, createRandom(1));
  };
  const random = createRandom(1);
  const noise = (count, deviation) => new Float64Array(count).map(() => deviation * random.normal());

  test("independent errors are weighed by their precision, and a useless member gets nothing", () => {
    const actual = noise(20_000, 10);
    const scores = [1, 1, Math.SQRT2, Math.SQRT2, 30].map((deviation) =>
      noise(20_000, deviation).map((error, row) => actual[row] + error),
    );
    const { weights } = combined(0, actual, scores);
    expect([...weights]).toEqual([1 / 3, 1 / 3, 1 / 6, 1 / 6, 0].map((weight) => expect.closeTo(weight, 1)));
    expect(weights[4]).toBe(0);
  });

  test("the estimate does not believe the luckiest of many members that only guess", () => {
    const ratios = Array.from({ length: 8 }, () => {
      const actual = noise(80, 1);
      const { estimate } = combined(
        0,
        actual,
        Array.from({ length: 60 }, () => noise(80, 1)),
      );
      return estimate.RMSE / Math.sqrt(mean(actual.map((y) => y * y)));
    });
    // No mixture of them is better than 0 on new rows.
    expect(mean(ratios)).toBeGreaterThan(1);
  });

  test("log-odds that are twice too large are halved", () => {
    const odds = noise(20_000, 1.5);
    const actual = odds.map((odd) => Number(random.next() < 1 / (1 + Math.exp(-odd))));
    const scores = new Float64Array(40_000).map((_, at) => (at % 2 ? 2 * odds[at >> 1] : 0));
    expect(combined(2, actual, [scores]).calibration.factor).toBeCloseTo(0.5, 1);
  });
});

test("it is near the least loss that the noise allows, and its estimate is near its loss on new rows", () => {
  const numbers = auto().fit(drawn(1000, 1, curvedRow));
  const error = rmseOf(numbers, drawn(3000, 2, curvedRow));
  expect(error).toBeLessThan(0.4);
  expect(numbers.measures().InnerRMSE / error).toBeCloseTo(1, 0.5);
  expect(logLossOf(auto().fit(drawn(500, 1, logisticRow)), drawn(5000, 2, logisticRow))).toBeLessThan(0.615);
  expect(numbers.describe()).toMatch(/Weight +RMSE +Member\n +0\.\d+ +0\.\d+ +network/);
});

test("however its parts are dealt out the model is the same, and without some it makes do", () => {
  const [data, learner] = [drawn(120, 1, logisticRow), auto(QUICK)];
  const bytesOf = (model) => Buffer.from(saveModelFile({ kind: "model", filters: [], model }));
  const { count, join } = learner.inParts(data);
  const parts = [...rowNumbers(0, count)]
    .reverse()
    .map((at) => structuredClone(learner.inParts(structuredClone(data)).fitPart(at)))
    .reverse();
  expect(bytesOf(join(parts).model).equals(bytesOf(learner.fit(data)))).toBe(true);
  expect(join(parts.map((part, at) => (at === 0 ? part : undefined))).model.measures()).toMatchObject({
    Members: 1,
    Candidates: 1,
  });
  const prior = join(parts.map(() => undefined)).model;
  expect(prior.predict(data).probabilities[1]).toBeCloseTo(mean(targetsOf(data)), 1);
});

test("a member that has no time is left out, and more effort brings more candidates", () => {
  const data = drawn(100, 1, logisticRow);
  expect(auto().inParts(data).fitPart(0, 0)).toBeUndefined();
  const counts = [0.1, 1, 4].map((effort) => auto({ effort }).inParts(data).count);
  expect(counts[0]).toBeLessThan(counts[1]);
  expect(counts[1]).toBeLessThan(counts[2]);
});

describe("inner folds respect the rows' ties", () => {
  // Five rows share their inputs and their target, which is noise. Only a split inside a group can predict it.
  const inGroups = drawn(400, 1, (_, row) => normals(createRandom(Math.floor(row / 5)), 4));
  const groups = rowNumbers(0, 400).map((row) => Math.floor(row / 5));
  // A random walk, which its neighbours in time give away.
  let level = 0;
  const walk = drawn(600, 1, (random, row) => {
    level += random.normal();
    return [row, level];
  });
  const times = new Float64Array(rowNumbers(0, 600));

  test.each([
    ["auto", auto(QUICK), "InnerRMSE"],
    ["gbm", gbm(), "InnerRMSE"],
    ["tune", tune({ space: "k=1,2", measure: "RMSE" }), "InnerScore"],
  ])("%s", (_name, learner, measure) => {
    const errorOn = (data) => learner.fit(data).measures()[measure];
    expect(errorOn({ ...inGroups, groups })).toBeGreaterThan(0.85);
    expect(errorOn(inGroups)).toBeLessThan(0.6);
    expect(errorOn({ ...walk, times })).toBeGreaterThan(2 * errorOn(walk));
  });

  test("and the final model has learnt from the latest rows too", () => {
    const rising = { ...drawn(300, 1, (_, row) => [row, row]), times: times.slice(0, 300) };
    for (const learner of [auto(QUICK), stacking()])
      expect(learner.fit(rising).predict(rising).values[299]).toBeGreaterThan(280);
  });
});

describe("goals", () => {
  const rare = (random) => [random.normal()].flatMap((x) => [x, random.next() < 1 / (1 + Math.exp(3 - x)) ? "b" : "a"]);
  const [train, fresh] = [drawn(1500, 1, rare), drawn(5000, 2, rare)];

  test("costs move the decision to Elkan's threshold, and f1 gets one of its own", () => {
    const { values, probabilities } = auto({ ...QUICK, costs: "b>a=9" })
      .fit(train)
      .predict(fresh);
    expect(values.every((code, row) => code === Number(probabilities[2 * row + 1] > 0.1))).toBe(true);
    const tuned = auto({ ...QUICK, measure: "f1" })
      .fit(train)
      .predict(fresh);
    const f1Of = (predictions) =>
      computeMeasures(scorePredictions(fresh, predictions), { measure: parseMeasure("f1", ["a", "b"]) }).F1;
    expect(f1Of(tuned)).toBeGreaterThan(0.24);
    expect(f1Of(toPredictions("auto", tuned.probabilities, 5000, 2))).toBeLessThan(0.15);
  });

  test("mae gives the median of a skewed target, not its mean", () => {
    const skewed = drawn(1500, 1, (random) => [random.normal(), Math.exp(1.2 * random.normal())]);
    const centre = (options) =>
      mean(
        auto({ ...QUICK, ...options })
          .fit(skewed)
          .predict(skewed).values,
      );
    expect(centre({ measure: "mae" })).toBeCloseTo(1, 0.4);
    expect(centre({})).toBeCloseTo(Math.exp(0.72), 0);
  });
});

describe("conformal prediction", () => {
  test.each([0.5, 0.9])("intervals of the level %d cover so many new rows, and are wide where errors are", (level) => {
    const row = (random) => [random.next()].flatMap((x) => [x, 10 * x + (0.1 + x) * random.normal()]);
    const [model, fresh] = [auto(QUICK).fit(drawn(3000, 1, row)), drawn(10_000, 2, row)];
    const predictions = model.predict(fresh);
    const { lower, upper } = coverageOf(model, level)(predictions);
    const covered = targetsOf(fresh).map((y, at) => Number(y >= lower[at] && y <= upper[at]));
    expect(Math.abs(mean(covered) - level)).toBeLessThan(0.025);
    for (const isHigh of [false, true]) {
      const half = covered.filter((_, at) => predictions.values[at] > 5 === isHigh);
      expect(Math.abs(mean(half) - level)).toBeLessThan(0.04);
    }
  });

  test("sets of classes cover so many new rows, and are not all classes", () => {
    const row = (random) =>
      [random.normal()].flatMap((x) => [
        x,
        "abcde"[Math.max(0, Math.min(4, Math.round(2 + 1.5 * x + 0.7 * random.normal())))],
      ]);
    const [model, fresh] = [auto(QUICK).fit(drawn(2000, 1, row)), drawn(10_000, 2, row)];
    const { sets } = coverageOf(model, 0.9)(model.predict(fresh));
    expect(Math.abs(mean(targetsOf(fresh).map((y, at) => Number(sets[at].includes(y)))) - 0.9)).toBeLessThan(0.025);
    expect(mean(sets.map((set) => set.length))).toBeLessThan(2.5);
  });

  test("a level that the rows cannot bear, and a model without held-out errors, are refused", () => {
    const data = drawn(30, 1, curvedRow);
    expect(() => coverageOf(auto(QUICK).fit(data), 0.99)).toThrow("needs 199 held-out rows, and the model has 30");
    expect(() => coverageOf(gbm().fit(data), 0.9)).toThrow("train one with the learner auto");
  });
});
