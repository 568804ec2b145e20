import { expect, test } from "vitest";
import { averageRanking, casesOf, judge } from "../../scripts/held-out.js";

const entry = (name, errors) => ({
  name,
  task: "classification",
  dataHash: name,
  results: errors.map((error, at) => ({ spec: `l${at}`, error, seconds: null })),
});

test("a ranking is judged by Spearman's correlation with ties, and by what its first three lose", () => {
  const [held] = casesOf([entry("t", [0.3, 0.2, 0.2, 0.1, 0.5])], []);
  const { correlation, topThree, first } = judge(held, [5, 4, 3, 2, 1]);
  // By hand: the centred ranks are -2, -1, 0, 1, 2 and 1, -0.5, -0.5, -2, 2.
  expect(correlation).toBeCloseTo(0.5 / Math.sqrt(10 * 9.5), 12);
  expect([topThree, first]).toEqual([expect.closeTo(0.1, 12), expect.closeTo(0.2, 12)]);
});

test("the baseline goes by ranks, not by the size of errors; a family is one group", () => {
  const cases = casesOf([entry("a", [0.1, 0.11]), entry("b", [0.1, 0.11]), entry("c", [0.9, 0.1])], [["a", "c"]]);
  const [first, second] = averageRanking(cases);
  expect(first).toBeGreaterThan(second);
  expect(cases.map(({ group }) => group)).toEqual(["a", "b", "a"]);
});
