import { createContext, createRegistry, parseSpec, toRows } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { choosePrice } from "../../src/trees/cart/choose-price.ts";
import { priceNodes, priceSteps, pruneAtPrice } from "../../src/trees/cart/weakest-links.ts";
import { CodedTable } from "../../src/trees/core/coded-table.ts";
import { growTree } from "../../src/trees/core/grow.ts";
import { assignFolds, holdOut } from "../../src/trees/core/holdout.ts";
import { predictTree } from "../../src/trees/core/predict.ts";
import { RowStack } from "../../src/trees/core/row-stack.ts";
import { Sample } from "../../src/trees/core/sample.ts";
import { plainTest } from "../../src/trees/core/test.ts";
import { flatten } from "../../src/trees/core/tree.ts";
import { cart } from "../../src/trees/index.ts";
import { example, lossOn, noisyTable, tableOf } from "./tables.ts";

const tables = { cpu: await example("cpu"), credit: await example("credit-g") };

// From R's rpart with minbucket = 7 and minsplit = 14, grown in full and pruned at each cp: leaves and training loss.
test.each([
  ["cpu", 0.1, 3, 1777914.92163],
  ["cpu", 0.01, 6, 1231233.36029],
  ["cpu", 0.001, 12, 1118069.07153],
  ["credit", 0.1, 1, 300],
  ["credit", 0.02, 5, 238],
  ["credit", 0.01, 12, 203],
  ["credit", 0.005, 30, 157],
  ["credit", 0.001, 49, 135],
])("%s at cp %d gives rpart's tree", (name, complexity, leaves, loss) => {
  const model = cart({ complexity, minLeaf: 7 }).fit(tables[name]);
  expect(model.measures().Leaves).toBe(leaves);
  expect(lossOn(model, tables[name])).toBeCloseTo(loss, 4);
});

test.each([0, 2, 4])("with %d classes the subset is the best of all", (classCount) => {
  const impurity = (rows) => {
    const targets = rows.map((row) => row[1]);
    const mean = targets.reduce((sum, y) => sum + y, 0) / rows.length;
    const loss = (y) =>
      classCount > 0 ? targets.filter((other) => other !== y).length / rows.length : (y - mean) ** 2;
    return targets.reduce((sum, y) => sum + loss(y), 0);
  };
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const data = noisyTable({ seed, rowCount: 60, classCount, grains: [], labelCounts: [6] });
      const rows = toRows(data);
      const split = (isIn) =>
        impurity(rows.filter((row) => isIn(+row[0][1]))) + impurity(rows.filter((row) => !isIn(+row[0][1])));
      const best = Math.min(...Array.from({ length: 32 }, (_, mask) => split((code) => (mask >> code) & 1)));
      const { labels } = cart({ prune: false, maxDepth: 1, minLeaf: 1 }).fit(data).state.tree;
      expect(split((code) => labels.subarray(1).includes(code))).toBeCloseTo(best, 9);
    }),
    { numRuns: 10 },
  );
});

test("many labels are ordered by their class shares, and the lighter side is listed", () => {
  const rows = Array.from({ length: 300 }, (_, row) => [`v${row % 30}`, row % 10 === 3 ? "c" : row % 7 ? "a" : "b"]);
  const text = cart({ prune: false, maxDepth: 1 }).fit(tableOf(rows)).describe();
  expect(text).toContain("x0 in {v13, v23, v3}: c (30.0)\nx0 not in {v13, v23, v3}: a");
});

test("the price chosen is that of pruning and scoring each fold's tree plainly", () => {
  const { signal } = createContext();
  for (let seed = 0; seed < 4; seed++) {
    const data = noisyTable({ seed, rowCount: 50, classCount: 0 });
    const stack = new RowStack(new CodedTable(data), signal);
    const sample = new Sample(stack);
    stack.kernel.exports.setLimits(2, 0, 0);
    const growPriced = (weights) => {
      const root = growTree(sample, weights, () => {
        stack.kernel.exports.chooseByGain();
        return sample.choice() && plainTest(sample.choice());
      });
      priceNodes(root);
      return root;
    };
    const steps = priceSteps(growPriced(stack.table.weights));
    const folds = assignFolds(stack.table, 3, createContext({ seed }).random);
    const trees = steps.map((step, at) =>
      [0, 1, 2].map((fold) => {
        const root = growPriced(holdOut(stack.table, folds, fold).growing);
        pruneAtPrice(root, at + 1 < steps.length ? Math.sqrt(step * steps[at + 1]) : Infinity);
        return predictTree(flatten(root), data, signal);
      }),
    );
    const rowLosses = trees.map((byFold) =>
      Array.from(folds, (fold, row) => (byFold[fold][row] - stack.table.targets[row]) ** 2),
    );
    const sums = rowLosses.map((each) => each.reduce((a, b) => a + b));
    const least = Math.min(...sums);
    const error = Math.sqrt(rowLosses[sums.indexOf(least)].reduce((sum, loss) => sum + (loss - least / 50) ** 2, 0));
    for (const oneSE of [false, true]) {
      const validation = { stack, growPriced, folds: 3, random: createContext({ seed }).random };
      const expected = steps[sums.findLastIndex((sum) => sum <= least + (oneSE ? error : 0) + 1e-9)];
      expect(choosePrice(steps, validation, oneSE)).toBe(expected);
    }
  }
});

test("cross-validation finds the true tests in noise, and -A drops one that gains less than a standard error", () => {
  const isA = (row) => (row < 200 || row >= 394) !== (row % 11 === 0);
  const rows = Array.from({ length: 400 }, (_, row) => [row, (row * 7919) % 400, isA(row) ? "a" : "b"]);
  const leaves = (flag) =>
    parseSpec(createRegistry([cart]), "learner", `weka.classifiers.trees.SimpleCart -M 2.0 -N 5 -C 1.0 -S 1 ${flag}`)
      .algorithm.fit(tableOf(rows))
      .measures().Leaves;
  expect([leaves(""), leaves("-A")]).toEqual([3, 2]);
  expect(cart({ prune: false }).fit(tableOf(rows)).measures().Leaves).toBeGreaterThan(10);
});
