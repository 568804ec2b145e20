import { createContext, createRegistry, parseSpec, withWeights } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CodedTable } from "../../src/trees/core/coded-table.ts";
import { pruningHoldout } from "../../src/trees/core/reduced-error.ts";
import { c45, reptree } from "../../src/trees/index.ts";
import { example, lossOn, mixedTables, noisyTable, tableOf } from "./tables.ts";

const rep = (flags) => parseSpec(createRegistry([reptree]), "learner", `REPTree ${flags}`).algorithm;

test("unpruned, it takes the test of most information, halfway between values", async () => {
  const text = rep("-M 2 -V 0.001 -N 3 -S 1 -L -1 -I 0.0 -P")
    .fit(await example("weather"))
    .describe();
  expect(text).toContain("outlook = sunny\n|   humidity <= 77.5: yes (2.0)\n|   humidity > 77.5: no (3.0)\n");
});

test("-L limits the depth, and -V the variance worth splitting", () => {
  const data = tableOf([0, 0, 1, 1, 100, 100, 200, 200].map((y, x) => [x, y]));
  expect(rep("-P").fit(data).measures().Leaves).toBe(3);
  expect(rep("-P -V 0").fit(data).measures().Leaves).toBe(4);
  expect(rep("-P -L 1").fit(data).describe()).toContain("x0 <= 3.5: 0.5 (4.0)\nx0 > 3.5: 150 (4.0)");
});

test("after backfitting, each leaf predicts the mean of all training rows that reach it", () => {
  const data = noisyTable({ seed: 1, rowCount: 300, classCount: 0 });
  const { values } = reptree().fit(data).predict(data);
  expect(new Set(values).size).toBeGreaterThan(3);
  for (const value of new Set(values)) {
    const reached = data.columns[data.target].values.filter((_, row) => values[row] === value);
    expect(value).toBeCloseTo(reached.reduce((a, b) => a + b) / reached.length, 10);
  }
});

test("reduced-error pruning does no worse on the held rows than the whole tree or a leaf", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const data = noisyTable({ seed, rowCount: 120, classCount: 3, labelCounts: [3, 9] });
      const { growing, held } = pruningHoldout(new CodedTable(data), 3, createContext().random.derive("holdout", 1));
      const heldLoss = (model) => {
        const { values } = model.predict(data);
        return held.reduce(
          (sum, weight, row) => sum + weight * +(values[row] !== data.columns[data.target].values[row]),
          0,
        );
      };
      const options = { actualThresholds: false, collapse: false };
      const pruned = heldLoss(c45({ ...options, reducedError: true }).fit(data));
      for (const minLeaf of [2, 1000]) {
        expect(pruned).toBeLessThanOrEqual(
          heldLoss(c45({ ...options, prune: false, minLeaf }).fit(withWeights(data, growing))),
        );
      }
    }),
    { numRuns: 20 },
  );
});

test("any table gives a finite loss and a root that holds all rows", () => {
  fc.assert(
    fc.property(mixedTables(), (data) => {
      const model = reptree().fit(data);
      expect(model.state.tree.weights[0]).toBeCloseTo(data.rowCount, 9);
      expect(lossOn(model, data)).toBeLessThan(Infinity);
    }),
    { numRuns: 30 },
  );
});
