import { rmSync } from "node:fs";
import { correctedTTest } from "@mlee/evaluation";
import { beforeAll, describe, expect, test } from "vitest";
import { compareExperiments, judgeExperiment, withoutRows } from "../../src/index.ts";
import { around, newFolder, writeExperiment } from "../record/experiments.ts";

const write = async (stem, learners, options) =>
  withoutRows(await writeExperiment(newFolder(), stem, learners, options));
const column = ({ rows }, learner, key) => rows.map(({ cells }) => cells.find((cell) => cell.learner === learner)[key]);
const [good, near, bad] = [around(5), around(6, 1), around(20, 5)];

describe("six data sets", () => {
  const records = [];
  beforeAll(async () => {
    for (const stem of "pqrstu")
      records.push(await write(stem, { slowest: bad, a: good, bb: stem === "p" ? around(12, 1) : near }));
  });

  test("marks, totals and ranks", () => {
    const [found] = compareExperiments(records, { baseline: "bb" });
    expect(found.learners).toEqual(["bb", "a", "slowest"]);
    expect(found.totals.slice(1)).toMatchObject([
      { wins: 1, ties: 5, losses: 0 },
      { wins: 0, ties: 0, losses: 6 },
    ]);
    expect(found.ranking).toMatchObject({
      meanRanks: [1, 2, 3],
      cliques: [
        ["a", "bb"],
        ["bb", "slowest"],
      ],
    });
    expect(found.ranking.criticalDifference).toBeCloseTo(2.3437 * Math.sqrt(12 / 36), 4);
    expect(found.totals[1].wilcoxonP).toBeCloseTo(3 * (2 / 64), 12);
    expect(found.sentence).toBe("Over 6 data sets, a has the best mean rank, but its lead over bb could be chance.");
  });

  test("one learner has no ranking, and no result is said to be missing", () => {
    const [found] = compareExperiments(records, { learners: ["a"] });
    expect(found).toMatchObject({ ranking: undefined, notes: [] });
    expect(found.sentence).toBe("There is only one learner, a, so there is nothing to compare.");
  });

  test("a cell has the leaderboard's p-value, or on request Weka's", () => {
    expect(column(compareExperiments(records)[0], "bb", "adjustedP")).toEqual(
      records.map((record) => judgeExperiment(record).pairwise.adjustedP[0][1]),
    );
    const [plain] = compareExperiments(records, { test: "corrected-t", correction: "none" });
    expect(column(plain, "slowest", "adjustedP")[0] / correctedTTest(good, bad, 1 / 9).p).toBeCloseTo(1, 9);
  });

  test.each(["leaderboard", "paired-t", "wilcoxon", "sign", "bayes"])("%s respects a measure's direction", (test) => {
    for (const measure of ["Error", "kappa"]) {
      const [found] = compareExperiments(records.slice(0, 1), { test, measure, baseline: "slowest" });
      expect([found.ranking.learners[0], ...column(found, "a", "outcome")]).toEqual(["a", "better"]);
    }
  });

  test("another measure is tested as if it had ranked", async () => {
    const ranked = await write("q", { slowest: bad, a: good, bb: near }, { lines: { Measure: "recall:no" } });
    const p = judgeExperiment(ranked).pairwise.adjustedP[0][2];
    for (const found of [compareExperiments([ranked]), compareExperiments([records[1]], { measure: "recall:no" })]) {
      expect([found[0].measure, ...column(found[0], "slowest", "adjustedP")]).toEqual(["Recall(no)", p]);
    }
  });

  test("times are means per fold", () => {
    expect(column(compareExperiments(records, { measure: "Time" })[0], "slowest", "value")[0]).toBe(7.5);
  });

  test("a wide region makes learners equivalent", () => {
    const outcome = (rope) => column(compareExperiments(records, { test: "bayes", rope })[0], "bb", "outcome")[1];
    expect([outcome(0.01), outcome(0.1)]).toEqual(["tie", "equivalent"]);
  });

  test("two learners are ranked by the sign test, so five data sets cannot decide", () => {
    const sentence = (count) => compareExperiments(records.slice(0, count), { learners: ["a", "bb"] })[0].sentence;
    expect(sentence(5)).toMatch(/could be chance/);
    expect(sentence(6)).toMatch(/a is the best/);
  });

  test.each([
    [{ measure: "Eror" }, /Did you mean "?error/],
    [{ measure: "NMSE" }, /NMSE is not for classification/],
    [{ baseline: "zzz" }, /baseline "zzz" is not among/],
    [{ learners: ["zzz"] }, /learner "zzz" is not among/],
    [{ test: "mcnemar", measure: "AUC" }, /counts errors/],
  ])("%o is refused", (options, message) => {
    expect(() => compareExperiments(records, options)).toThrow(message);
  });
});

test("seeds are repetitions of one data set, and add no evidence of their own", async () => {
  const records = [];
  for (const seed of [1, 2, 3]) records.push(await write("t", { a: good, b: near }, { seed }));
  const [found] = compareExperiments(records);
  expect(found.rows).toMatchObject([{ name: "t", folds: 30 }]);
  expect(found.ranking.dataSets).toEqual(["t"]);
  const once = column(compareExperiments(records.slice(0, 1))[0], "b", "p")[0];
  expect(column(found, "b", "p")[0]).toBeCloseTo(once, 1);
  rmSync(`${records[1].prefix}_3_a.pred`);
  expect(compareExperiments(records)[0].notes.join()).toMatch(/Prediction files of t are missing/);
});

test("two folders are paired only on the same data and splits", async () => {
  const [ours, together] = [await write("t", { a: good }), await write("t", { a: good, b: bad })];
  const beside = async (options) => compareExperiments([ours, await write("t", { b: bad }, options)])[0];
  expect((await beside()).rows[0].cells).toEqual(compareExperiments([together])[0].rows[0].cells);
  expect(column(await beside({ seed: 2 }), "b", "status")).toEqual(["unpaired"]);
  const otherData = await beside({ lines: { DataHash: "other" } });
  expect([column(otherData, "b", "status"), otherData.ranking]).toEqual([["absent", "ok"], undefined]);
});

test("one label with other options or preprocessing is another learner; a copy counts once", async () => {
  const ours = await write("t", { a: good });
  for (const options of [{ spec: " k=2" }, { lines: { Preprocessing: "(pca)" } }]) {
    const [found] = compareExperiments([ours, await write("t", { a: bad }, options)]);
    expect(found.rows[0].cells).toMatchObject([
      { learner: expect.stringMatching(/^a@/), value: 0.1 },
      { value: 0.4, outcome: "worse" },
    ]);
  }
  const [found] = compareExperiments([ours, await write("copy", { a: good }, { lines: { DataHash: "t" } })]);
  expect([found.learners, found.rows.length]).toEqual([["a"], 1]);
});

test("a failed run has no result, and the ranks say what they do about it", async () => {
  const records = [await write("p", { a: good.with(2, "failed"), b: near, c: bad })];
  for (const stem of "qrs") records.push(await write(stem, { a: good, b: near, c: bad }));
  const by = (missing) => compareExperiments(records, { missing, baseline: "c" })[0];
  expect(by().totals[1]).toMatchObject({ learner: "a", wins: 3, ties: 0, losses: 0 });
  expect(by().notes.join(" ")).toMatch(/a failed or is unfinished on p\..*mean ranks leave out p,/);
  expect(by("learners").ranking).toMatchObject({ learners: ["b", "c"], dataSets: [..."pqrs"] });
  expect(by("last").ranking.meanRanks).toEqual([1.5, 1.75, 2.75]);
});

test("classes and numbers are compared apart, and units do not weigh", async () => {
  const records = [await write("classes", { a: good, b: bad })];
  for (const [at, scale] of [1, 2, 3].entries()) records.push(await write(`n${at}`, { a: good, c: bad }, { scale }));
  records.push(await write("huge", { a: near, c: good }, { scale: 1e6 }));
  const [classes, numbers] = compareExperiments(records);
  expect([classes.measure, classes.learners, numbers.measure, numbers.learners]).toEqual([
    "Error",
    ["a", "b"],
    "RMSE",
    ["a", "c"],
  ]);
  // The one loss is the smallest ratio, and so has rank 1 of 4.
  expect(numbers.totals[1].wilcoxonP).toBe(4 / 16);
  expect(compareExperiments(records, { measure: "AUC" })).toMatchObject([
    { notes: [expect.stringMatching(/not for regression/)] },
  ]);
});
