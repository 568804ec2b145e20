import { createRandom, createRegistry, formatSpec, parseSpec } from "@mlee/core-data";
import { crossValidate } from "@mlee/evaluation";
import { describe, expect, test } from "vitest";
import { adaboost, bagging, c45, linear, majority, nb, stacking, stump, vote } from "../../src/index.ts";
import { fixed, rote, table } from "./probes.ts";

const upTo = (count) => Array.from({ length: count }, (_, at) => at);
const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 6));

/** The class is whether x0 + x1 is positive; x2 is noise. */
function diagonal(count, seed) {
  const random = createRandom(seed);
  const rows = upTo(count).map(() => [random.normal(), random.normal(), random.normal()]);
  return table(
    rows.map((row) => [...row, row[0] + row[1] > 0 ? "a" : "b"]),
    ["a", "b"],
  );
}

describe("bagging", () => {
  const distinct = table(upTo(1000).map((row) => [row, row + 1]));

  test("each member sees about 63.2% of the rows, and the prediction is the members' mean", () => {
    const model = bagging({ base: rote(), size: 5 }).fit(distinct);
    const seen = model.state.members.map(({ keys }) => new Set(keys));
    for (const keys of seen) expect(keys.size / 1000).toBeCloseTo(1 - Math.exp(-1), 1);
    const expected = upTo(1000).map((row) => ((row + 1) * seen.filter((keys) => keys.has(row)).length) / 5);
    expect([...model.predict(distinct).values]).toEqual(closeTo(expected));
  });

  test("the out-of-bag error asks only members that did not see the row", () => {
    const constant = table(upTo(50).map((row) => [row, 3]));
    expect(bagging({ base: rote() }).fit(constant).measures().OutOfBagError).toBe(9);
  });

  test("rows are drawn by their weights, and bagPercent sets how many", () => {
    const data = table(
      upTo(2000).map((row) => [row % 2, 0]),
      undefined,
      upTo(2000).map((row) => (row % 2 ? 3 : 1)),
    );
    const [{ keys }] = bagging({ base: rote(), size: 1, bagPercent: 50, outOfBag: false }).fit(data).state.members;
    expect(keys).toHaveLength(1000);
    expect(keys.filter(Boolean).length / 1000).toBeCloseTo(0.75, 1);
  });
});

describe("adaboost", () => {
  // The worked example of Li Hang's Statistical Learning Methods, whose weighted errors are 3/10, 3/14 and 2/11.
  const line = table(
    [..."aaabbbaaab"].map((label, x) => [x, label]),
    ["a", "b"],
  );

  test("follows the worked example, and fits what no single stump can", () => {
    const model = adaboost({ rounds: 3 }).fit(line);
    expect(model.state.rounds.map(({ error }) => error)).toEqual(closeTo([3 / 10, 3 / 14, 2 / 11]));
    const { values, probabilities } = model.predict(line);
    expect([...values]).toEqual([0, 0, 0, 1, 1, 1, 0, 0, 0, 1]);
    // At x = 0 the first two rounds vote for a, and the third for b.
    const odds = ((7 / 3) * (11 / 3)) / (9 / 2);
    expect(probabilities[0]).toBeCloseTo(odds / (1 + odds), 9);
  });

  test("a first model that is perfect, or no better than chance, stands alone", () => {
    const threeWays = table(
      [..."abcabc"].map((label) => [0, label]),
      ["a", "b", "c"],
    );
    for (const [base, data] of [
      [rote(), line],
      [majority(), threeWays],
    ]) {
      const model = adaboost({ base }).fit(data);
      expect(model.measures().Rounds).toBe(1);
      expect(model.predict(data)).toEqual(base.fit(data).predict(data));
    }
  });

  test.each([{}, { resample: true }, { weightPercent: 90 }])("beats its base with %j", (options) => {
    const errorOf = (learner) => crossValidate(learner, diagonal(400, 1), { folds: 4 }).measures.Error;
    expect(errorOf(adaboost({ rounds: 40, ...options }))).toBeLessThan(0.6 * errorOf(stump()));
  });

  test("takes Weka's nested form, and refuses a base that cannot classify", () => {
    const spec = "weka.classifiers.meta.AdaBoostM1 -P 100 -S 1 -I 7 -W weka.classifiers.trees.J48 -- -C 0.1";
    const { algorithm } = parseSpec(createRegistry([adaboost, c45]), "learner", spec);
    expect(formatSpec(algorithm, { brief: true })).toBe("adaboost base=(c45 confidence=0.1 mergeClose=true) rounds=7");
    expect(() => adaboost({ base: linear() })).toThrow("base must be able to learn classes");
  });
});

test.each([bagging, adaboost])("$name finds the attributes that matter", (ensemble) => {
  const [x0, x1, noise, target] = ensemble({ importance: true }).fit(diagonal(500, 2)).state.importance;
  expect(Math.min(x0, x1)).toBeGreaterThan(0.1);
  expect(Math.abs(noise)).toBeLessThan(0.03);
  expect(target).toBe(0);
});

describe("vote", () => {
  const oneRow = table([[0, "a"]], ["a", "b"]);
  const member = [
    [0.9, 0.1],
    [0.4, 0.6],
    [0.3, 0.7],
    [0, 0],
  ].map((says) => fixed({ says }));

  test.each([
    ["average", 1.6 / 3],
    ["product", 0.108 / (0.108 + 0.042)],
    ["majority", 1 / 3],
    ["minimum", 0.3 / 0.4],
    ["maximum", 0.9 / 1.6],
    ["median", 0.4],
  ])("by the %s, leaving out a member that makes no prediction", (rule, first) => {
    expect([...vote({ member, rule }).fit(oneRow).predict(oneRow).probabilities]).toEqual(closeTo([first, 1 - first]));
  });

  test("a tied majority goes to the surer side", () => {
    const tied = [
      [0.6, 0.4],
      [0.1, 0.9],
    ].map((says) => fixed({ says }));
    expect(vote({ member: tied, rule: "majority" }).fit(oneRow).predict(oneRow).values[0]).toBe(1);
  });

  test("combines numbers, but not by majority", () => {
    const numbers = table([[0, 0]]);
    const members = [1, 2, 9].map((number) => fixed({ says: [number] }));
    const by = (rule) => vote({ member: members, rule }).fit(numbers).predict(numbers).values[0];
    expect(["average", "median", "minimum", "maximum"].map(by)).toEqual([4, 2, 1, 9]);
    expect(() => by("majority")).toThrow("needs a nominal target");
    expect(() => vote({ member: [nb(), linear()] })).toThrow("choose learners for one task");
  });
});

test("stacking learns from held-out predictions, and so does not trust a member that knows its rows by rote", () => {
  const random = createRandom(3);
  const data = table(upTo(200).map((x) => [x, 2 * x + 10 * random.normal()]));
  const { values } = stacking({ member: [rote(), linear()] })
    .fit(data)
    .predict(
      table([
        [100.5, 0],
        [300, 0],
      ]),
    );
  expect(Math.abs(values[0] - 201)).toBeLessThan(5);
  expect(Math.abs(values[1] - 600)).toBeLessThan(10);
});
