import { createRandom, reconfigure } from "@mlee/core-data";
import { crossValidate } from "@mlee/evaluation";
import { describe, expect, test } from "vitest";
import * as learners from "../../src/index.ts";
import { bagging, c45, cost, filtered, glm, knn, linear, logistic, nb, tune } from "../../src/index.ts";
import { parseSpace, randomSettings } from "../../src/meta/search-space.ts";
import { fixed, reversed, rote, table } from "./probes.ts";

const upTo = (count) => Array.from({ length: count }, (_, at) => at);

/** The class is the sign of x0, but wrong in the given share of the rows. */
function noisy(count, wrongShare, seed) {
  const random = createRandom(seed);
  const row = (x) => [x, random.normal(), x > 0 !== random.next() < wrongShare ? "a" : "b"];
  return table(
    upTo(count).map(() => row(random.normal())),
    ["a", "b"],
  );
}

describe("cost", () => {
  const data = table(
    [..."aaab"].map((label, x) => [x, label]),
    ["a", "b"],
  );

  test("minimise changes its mind at Elkan's threshold, 1 / (1 + 5)", () => {
    const choice = (share) =>
      cost({ base: fixed({ says: [1 - share, share] }), matrix: "[0 1; 5 0]", method: "minimise" })
        .fit(data)
        .predict(data).values[0];
    expect([choice(0.16), choice(0.17)]).toEqual([0, 1]);
  });

  test("reweigh makes a row of the dear class five times as heavy, and keeps the total", () => {
    expect(cost({ base: rote(), matrix: "[0 1; 5 0]" }).fit(data).state.model.weights).toEqual([0.5, 0.5, 0.5, 2.5]);
  });

  test("refuses a matrix that does not fit", () => {
    expect(() => cost({ matrix: "[0 1 1; 1 0 1; 1 1 0]" }).fit(data)).toThrow("must be 2 by 2");
    expect(() => cost({ matrix: "[1 0; 0 1]" }).fit(data)).toThrow("method=minimise");
  });
});

test("filtered gives probabilities in the data's order of classes, whatever the filter does to it", () => {
  const data = noisy(60, 0.2, 1);
  const plain = nb().fit(data).predict(data).probabilities;
  const behind = filtered({ filter: [reversed()], base: nb() })
    .fit(data)
    .predict(data).probabilities;
  expect([...behind]).toEqual([...plain].map((share) => expect.closeTo(share, 12)));
});

test("glm is logistic for classes and linear for numbers", () => {
  const [classes, numbers] = [noisy(40, 0.2, 2), table(upTo(9).map((x) => [x, x * x]))];
  expect(glm().fit(classes).predict(classes)).toEqual(logistic().fit(classes).predict(classes));
  expect(glm().fit(numbers).predict(numbers)).toEqual(linear().fit(numbers).predict(numbers));
});

describe("tune", () => {
  const grid = (space, base) => parseSpace(space, base).map((dimension) => dimension.grid);

  test("a range is spread evenly, by ratio with :log, and in whole numbers where the option needs them", () => {
    expect(grid("ridge=0.01..100:log tolerance=1..2:3", logistic())).toEqual([
      ["0.01", "0.1", "1", "10", "100"],
      ["1", "1.5", "2"],
    ]);
    expect(grid("k=1..3:9 weighting=none,inverse", knn())).toEqual([
      ["1", "2", "3"],
      ["none", "inverse"],
    ]);
  });

  test("prefers many neighbours under noise, and predicts as the winner does", () => {
    const data = noisy(300, 0.25, 3);
    const model = tune({ space: "k=1,25" }).fit(data);
    expect(model.measures().Best_k).toBe(25);
    expect(model.predict(data)).toEqual(knn({ k: 25 }).fit(data).predict(data));
    expect(tune({ space: "k=1,25", measure: "AUC" }).fit(data).measures().Best_k).toBe(25);
  });

  test("without a space it takes the learner's own, less what was given, and drops poor settings early", () => {
    const data = noisy(600, 0.25, 3);
    const model = tune({ base: knn({ weighting: "inverse" }) }).fit(data);
    const { trials } = model.state;
    expect(new Set(trials.flatMap(({ setting }) => setting.map(([name]) => name)))).toEqual(new Set(["k"]));
    expect(model.measures().Best_k).toBeGreaterThan(8);
    // Nine settings are halved to five and then to three.
    expect(trials.map(({ folds }) => folds)).toEqual([undefined, undefined, undefined, 2, 2, 1, 1, 1, 1]);
    expect(model.describe()).toContain("as it is (dropped after 1 fold)");
    expect(() => tune({ base: nb() })).toThrow("nb declares nothing more to tune");
  });

  test.each(
    Object.values(learners)
      .filter(({ space }) => space)
      .map(({ name }) => name),
  )("the space of %s is one that it takes", (name) => {
    const learner = Object.values(learners).find((each) => each.name === name);
    for (const setting of randomSettings(parseSpace(learner.space, learner()), 20, createRandom(1))) {
      expect(reconfigure(learner(), setting).definition).toBe(learner);
    }
  });

  test("a random search stays within its range, and reaches nested options", () => {
    const base = bagging({ base: c45(), size: 2 });
    const { trials } = tune({ base, space: "base.minLeaf=2..50:log", search: "random", trials: 8, folds: 2 }).fit(
      noisy(80, 0.2, 4),
    ).state;
    const tried = trials.map(({ setting }) => Number(setting[0][1]));
    expect(new Set(tried).size).toBeGreaterThan(3);
    expect(tried.every((value) => value >= 2 && value <= 50)).toBe(true);
  });

  test("on pure noise its inner score flatters, and the outer estimate does not", () => {
    const learner = tune({ space: "k=1..29:15", folds: 4 });
    const tables = upTo(12).map((seed) => noisy(60, 0.5, seed));
    const mean = (score) => tables.reduce((sum, data) => sum + score(data), 0) / tables.length;
    expect(mean((data) => learner.fit(data).measures().InnerScore)).toBeLessThan(0.44);
    expect(mean((data) => crossValidate(learner, data, { folds: 3 }).measures.Error)).toBeGreaterThan(0.45);
  });

  test.each([
    ["kk=1,2", 'Did you mean "k"?'],
    ["k=1,0.5", 'k must be a whole number of at least 1, got "0.5"'],
    ["k=9..1", "rising"],
    ["k", "expected OPTION=VALUES"],
    ["k=1 k=2", "once"],
    ["distance=manhattan", "distance.OPTION"],
  ])("refuses the space %s before any work", (space, message) => {
    expect(() => tune({ space })).toThrow(message);
  });
});
