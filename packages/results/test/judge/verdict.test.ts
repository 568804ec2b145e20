import { expect, test } from "vitest";
import { judgeExperiment } from "../../src/index.ts";
import { around, newFolder, writeExperiment } from "../record/experiments.ts";

const judge = async (learners, options) => judgeExperiment(await writeExperiment(newFolder(), "t", learners, options));
const [good, near, bad] = [around(5), around(6, 1), around(20, 5)];

test.each([
  [{ b: bad, a: good }, ["a"], "a is the best: its lead over b is too large to be chance."],
  [{ a: good, b: near, c: bad }, ["a", "b"], "a has the lowest error, but its lead over b could be chance."],
  [{ a: good, b: good }, ["a", "b"], "a and b have the same error."],
  [
    { a: good, b: good, c: bad },
    ["a", "b"],
    "a and b share the lowest error, and their lead over c is too large to be chance.",
  ],
  [
    { a: good.with(0, "failed"), b: near, c: bad },
    ["b"],
    "Of the learners that finished, b is the best: its lead over c is too large to be chance.",
  ],
  [{ a: good, b: good.map(() => "unsupported") }, [], "Only a has a result, so there is nothing to compare it with."],
  [{ a: ["failed", "failed"] }, [], "No learner has a result, so there is nothing to compare."],
])("verdict %#", async (learners, amongBest, sentence) => {
  const verdict = await judge(learners);
  expect(verdict).toMatchObject({ amongBest, sentence });
  expect(verdict.standings.filter((standing) => standing.amongBest).map(({ label }) => label)).toEqual(amongBest);
});

test("the correction is for the comparisons with the best", async () => {
  const { pairwise, test: name } = await judge({ a: good, b: near, c: around(6, 7), d: around(8, 1) });
  expect(Math.min(...pairwise.adjustedP.flat())).toBeCloseTo(3 * Math.min(...pairwise.p.flat()), 12);
  expect(name).toBe(
    "corrected t-test over the test rows of 10 folds at the 5% level, with Holm's correction for 3 comparisons",
  );
});

test("the level decides", async () => {
  const record = await writeExperiment(newFolder(), "t", { a: good, b: around(7, 3) });
  const p = judgeExperiment(record).pairwise.p[0][1];
  expect([p * 1.01, p * 0.99].map((alpha) => judgeExperiment(record, { alpha }).winner)).toEqual(["a", undefined]);
  expect(() => judgeExperiment(record, { alpha: 5 })).toThrow(/between 0 and 1/);
});

test.each([
  [{ Estimation: "resubstitution", TestTrainRatio: NaN }, /scored on the rows that they were trained on/],
  [{ Estimation: "holdout of 30%, grouped by id", TestTrainRatio: 0.4 }, /too few test groups/],
])("%o allows no test", async (lines, reason) => {
  const verdict = await judge({ a: [0], b: [40] }, { lines });
  expect(verdict).toMatchObject({ test: undefined, winner: undefined, amongBest: [] });
  expect(verdict.sentence).toMatch(reason);
});

test("the set-up says what ranks, and each run says so anew", async () => {
  const folder = newFolder();
  const run = async (lines) => judgeExperiment(await writeExperiment(folder, "t", { b: bad, a: good }, { lines }));
  expect(await run({ Measure: "auc" })).toMatchObject({ measure: "AUC", direction: "higher", winner: "a" });
  // These costs reward errors.
  const { winner, standings } = await run({ Measure: "Cost", Costs: "[[0,-1],[-1,0]]" });
  expect([winner, standings[0].measures.Cost]).toEqual(["b", -0.4]);
  expect(await run({})).toMatchObject({ measure: "Error", winner: "a" });
  await expect(run({ Measure: "Cost" })).rejects.toThrow(/needs a line "Costs:"/);
});

test("the verdict names the learners that were not tried, until they are added", async () => {
  const { sentence } = await judge({ a: good, b: bad }, { lines: { NotTried: "knn b" } });
  expect(sentence).toMatch(/ Not tried, and so perhaps better: knn\.$/);
});
