import { createContext, createRegistry, parseSpec, selectRows, withWeights } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { pessimisticErrors } from "../../src/trees/c45/pessimistic.ts";
import { pruneWithRaising } from "../../src/trees/c45/prune.ts";
import { GainRatioSplitter } from "../../src/trees/c45/split.ts";
import { CodedTable } from "../../src/trees/core/coded-table.ts";
import { flatten } from "../../src/trees/core/tree.ts";
import { c45 } from "../../src/trees/index.ts";
import { example, largestGap, lossOn, mixedTables, noisyTable, outputOf, tableOf } from "./tables.ts";

const credit = await example("credit-g");
const weather = await example("weather");
const j48 = (flags) => parseSpec(createRegistry([c45]), "learner", `weka.classifiers.trees.J48 ${flags}`).algorithm;

test("grows Quinlan's tree for the weather table", () => {
  const model = c45().fit(weather);
  expect(model.describe().split("\n").slice(3)).toEqual([
    "outlook = sunny",
    "|   humidity <= 75: yes (2.0)",
    "|   humidity > 75: no (3.0)",
    "outlook = overcast: yes (4.0)",
    "outlook = rainy",
    "|   windy = TRUE: no (2.0)",
    "|   windy = FALSE: yes (3.0)",
    "",
    "Number of Leaves  : \t5",
    "",
    "Size of the tree : \t8",
  ]);
  expect(model.diagram().slice(0, 3)).toEqual([
    { label: "outlook" },
    { label: "humidity", parent: 0, branch: "= sunny" },
    { label: "yes (2.0)", parent: 1, branch: "<= 75" },
  ]);
});

// From Weka 3.6.14: leaves, size, training rows right, and mean absolute error.
test.each([
  ["-C 0.25 -M 2", 103, 140, 855, 0.2312],
  ["-U", 359, 466, 940, 0.0874],
  ["-B", 99, 197, 905, 0.1601],
  // With the default options no subtree of this table is raised, so -S alone would show nothing.
  ["-B -S", 109, 217, 910, 0.1504],
  ["-C 0.15", 72, 97, 830, 0.2644],
  ["-C 0.15 -S", 50, 71, 808, 0.2857],
  ["-C 0.05", 12, 18, 760, 0.3367],
  ["-M 10", 50, 66, 805, 0.2919],
  ["-A", 103, 140, 855, 0.2661],
])("J48 %s gives Weka's figures on credit-g", (flags, Leaves, Size, right, meanError) => {
  const model = j48(flags).fit(credit);
  expect(model.measures()).toEqual({ Leaves, Size });
  expect(1000 - lossOn(model, credit)).toBe(right);
  const { probabilities } = model.predict(credit);
  const misses = credit.columns[credit.target].values.reduce(
    (sum, label, row) => sum + 1 - probabilities[2 * row + label],
    0,
  );
  expect(misses / 1000).toBeCloseTo(meanError, 4);
});

test("a row that lacks a value is shared among the branches", () => {
  const rows = [...Array(6).fill(["p", "a"]), ...Array(3).fill(["q", "b"]), [null, "b"]];
  const data = tableOf(rows);
  const model = c45().fit(data);
  expect(model.describe()).toContain("x0 = p: a (6.67/0.67)\nx0 = q: b (3.33)");
  expect(model.predict(selectRows(data, [9])).probabilities[0]).toBeCloseTo(0.6, 12);
});

test("the error estimates are those of Quinlan's book", () => {
  const estimate = pessimisticErrors(0.25);
  expect(estimate(6, 0) / 6).toBeCloseTo(0.206, 3);
  expect(estimate(9, 0) / 9).toBeCloseTo(0.143, 3);
  expect(estimate(1, 0)).toBeCloseTo(0.75, 12);
  // The upper end of Wilson's interval for 10.5 in 100, with z = 1.959964.
  expect(pessimisticErrors(0.025)(100, 10) / 100).toBeCloseTo(0.18036, 4);
});

test("-J drops the charge for choosing a threshold, and -O keeps tests that save no error", () => {
  const weak = tableOf([..."aabaabbabb"].map((label, x) => [x, label]));
  expect(j48("-U").fit(weak).measures().Size).toBe(1);
  expect(j48("-U -J").fit(weak).measures().Size).toBeGreaterThan(1);
  const idle = tableOf([...Array(9).fill(["p", "a"]), ["q", "a"], ["q", "a"], ["q", "b"]]);
  expect(j48("-U").fit(idle).measures().Size).toBe(1);
  expect(j48("-U -O").fit(idle).measures().Size).toBe(3);
});

test("-R prunes on rows that -Q draws, and cannot go with -U", () => {
  const [first, second] = [1, 2].map((seed) => j48(`-R -N 3 -Q ${seed} -M 2`).fit(credit));
  expect(first.state.tree.weights[0]).toBe(667);
  expect(first.measures().Size).toBeLessThan(200);
  expect(lossOn(first, credit)).toBeLessThan(270);
  expect(first.describe()).not.toBe(second.describe());
  expect(() => j48("-R -U")).toThrow("cannot go with");
});

test("raising gives the same tree whether all rows are sent down again or only those that join", () => {
  const pruned = (data, claimsMissing) => {
    const table = new CodedTable(data);
    for (const input of table.inputs) input.hasMissing = claimsMissing;
    const options = { minLeaf: 1, binary: false, mdl: false, actualThresholds: true };
    const splitter = new GainRatioSplitter(table, options, createContext().signal);
    const root = splitter.grow();
    pruneWithRaising(splitter.sample, root, pessimisticErrors(0.25));
    const { kinds, attributes, operands, weights } = flatten(root);
    return { kinds, attributes, operands, weights };
  };
  let raised = 0;
  for (let seed = 0; seed < 15; seed++) {
    const data = noisyTable({ seed, rowCount: 300, classCount: 3, labelCounts: [3, 6] });
    const tree = pruned(data, false);
    expect(tree).toEqual(pruned(data, true));
    const unraised = c45({ minLeaf: 1, mdl: false, raise: false, collapse: false }).fit(data).state.tree;
    if (unraised.weights.join() !== tree.weights.join()) raised++;
  }
  expect(raised).toBeGreaterThan(5);
});

test("a weight of 2 is a row given twice, in any order", () => {
  fc.assert(
    fc.property(mixedTables([2, 4]), (data) => {
      const rows = Array.from({ length: data.rowCount }, (_, row) => row);
      const weighted = withWeights(
        data,
        Float64Array.from(rows, (row) => 1 + (row % 2)),
      );
      const repeated = selectRows(data, [...rows.filter((row) => row % 2), ...rows].reverse());
      expect(largestGap(outputOf(c45().fit(weighted), data), outputOf(c45().fit(repeated), data))).toBeLessThan(1e-9);
    }),
    { numRuns: 30 },
  );
});
