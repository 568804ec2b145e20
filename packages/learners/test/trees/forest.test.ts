import { createContext, createRegistry, numbersOf, parseSpec } from "@mlee/core-data";
import { expect, test } from "vitest";
import { predictTree } from "../../src/trees/core/predict.ts";
import { memberGrower } from "../../src/trees/forest/members.ts";
import { forest, randomtree } from "../../src/trees/index.ts";
import { example, lossOn, noisyTable, tableOf } from "./tables.ts";

const iris = await example("iris");

test("on iris it errs on about 5% out of bag, and finds that the petals matter", () => {
  const spec = "weka.classifiers.trees.RandomForest -P 100 -I 100 -num-slots 1 -K 0 -M 1.0 -V 0.001 -S 1";
  const model = parseSpec(createRegistry([forest]), "learner", spec).algorithm.fit(iris);
  expect(model.measures().OutOfBagError).toBeGreaterThan(0.025);
  expect(model.measures().OutOfBagError).toBeLessThan(0.07);
  expect(model.state.importance[2] + model.state.importance[3]).toBeGreaterThan(0.85);
  expect(model.describe()).toMatch(/entropy\)\n\n0\.\d{4} {2}petal\w+\n0\.\d{4} {2}petal/);
});

test("the out-of-bag error is that of the trees that did not see each row, over several blocks", () => {
  const data = noisyTable({ seed: 1, rowCount: 4500, classCount: 0, labelCounts: [3], missing: 0.05 });
  const learner = forest({ size: 3, maxDepth: 4 });
  const context = createContext();
  const members = [0, 1, 2].map(memberGrower(data, learner.options, context));
  const votes = members.map(({ tree }) => predictTree(tree, data, context.signal));
  const losses = [...numbersOf(data, "y")].flatMap((y, row) => {
    const voters = votes.filter((_, at) => !((members[at].bag[row >> 3] >> (row % 8)) & 1));
    return voters.length > 0 ? [(voters.reduce((sum, vote) => sum + vote[row], 0) / voters.length - y) ** 2] : [];
  });
  expect(losses.length / 4500).toBeCloseTo(1 - (1 - 1 / Math.E) ** 3, 1);
  expect(learner.fit(data).measures().OutOfBagError).toBeCloseTo(losses.reduce((a, b) => a + b) / losses.length, 10);
});

test.each([100, 800])("on %d rows, a tree depends on its number and the seeds alone", (rowCount) => {
  const data = noisyTable({ seed: 2, rowCount, classCount: 3 });
  const learner = forest({ size: 4 });
  const { trees } = learner.fit(data).state;
  expect(memberGrower(data, learner.options, createContext())(3).tree).toEqual(trees[3]);
  expect(forest({ size: 1, seed: 2 }).fit(data).state.trees[0]).not.toEqual(trees[0]);
});

test("rows are drawn in proportion to their weights", () => {
  const rows = Array.from({ length: 200 }, (_, row) => [0, row % 2 ? "b" : "a"]);
  const data = tableOf(
    rows,
    rows.map((_, row) => (row % 2 ? 0.003 : 0.001)),
  );
  expect(forest({ size: 30 }).fit(data).predict(data).probabilities[1]).toBeCloseTo(0.75, 1);
});

test("a random tree draws attributes until one helps, so it fits its training rows", () => {
  const data = tableOf(Array.from({ length: 40 }, (_, row) => [0, 0, 0, row, row % 5 < 2 ? "a" : "b"]));
  const learner = parseSpec(createRegistry([randomtree]), "learner", "RandomTree -K 1 -M 1.0 -V 0.001 -S 1").algorithm;
  expect(lossOn(learner.fit(data), data)).toBe(0);
});
