import { createRegistry, parseSpec, withWeights } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { part } from "../../src/rules/index.ts";
import { example, lossOn, mixedTables, noisyTable, outputOf, tableOf } from "../trees/tables.ts";
import { copies, rulesOf } from "./rules.ts";

test("finds the list that Weka finds for iris", async () => {
  const model = part().fit(await example("iris"));
  expect(rulesOf(model)).toEqual([
    "if petalwidth <= 0.6 then Iris-setosa (50.0)",
    "if petalwidth <= 1.7 and petallength <= 4.9 then Iris-versicolor (48.0/1.0)",
    "otherwise Iris-virginica (52.0/3.0)",
  ]);
  expect(model.measures()).toEqual({ Rules: 3, Conditions: 3 });
});

test("a rule takes its branch's share of a row that lacks the value, and hands the rest on", () => {
  const data = tableOf([...copies(12, ["a", "yes"]), ...copies(4, ["b", "no"]), ...copies(4, [null, "no"])]);
  const model = part().fit(data);
  // Three quarters of the known rows have a, so of the four others 3 go there and 1 stays.
  expect(rulesOf(model)).toEqual(["if x0 = a then yes (15.0/3.0)", "otherwise no (5.0)"]);
  const [no, yes] = outputOf(model, data).slice(-2);
  expect(yes).toBeCloseTo(0.75 * (12 / 15), 12);
  expect(no).toBeCloseTo(0.75 * (3 / 15) + 0.25, 12);
});

test("the rules share out all the training weight, whatever the options", () => {
  const options = fc.record({ binary: fc.boolean(), prune: fc.boolean(), minLeaf: fc.constantFrom(1, 2, 5) });
  fc.assert(
    fc.property(mixedTables([2, 4]), options, (data, chosen) => {
      const { tallyWeights } = part(chosen).fit(data).state;
      expect(tallyWeights.reduce((sum, weight) => sum + weight)).toBeCloseTo(data.rowCount, 6);
    }),
    { numRuns: 40 },
  );
});

test("fitting leaves the weights of the data alone", () => {
  const data = withWeights(noisyTable({ seed: 1, rowCount: 60, classCount: 2 }), new Float64Array(60).fill(2));
  part().fit(data);
  expect(data.weights).toEqual(new Float64Array(60).fill(2));
});

test("each way to prune gives fewer rules than none, and still learns", async () => {
  const data = await example("credit-g");
  const unpruned = part({ prune: false }).fit(data).measures().Rules;
  for (const options of [{}, { reducedError: true }]) {
    const model = part(options).fit(data);
    expect(model.measures().Rules).toBeLessThan(0.6 * unpruned);
    expect(lossOn(model, data)).toBeLessThan(270);
  }
});

test("Weka's configuration pastes in", () => {
  const spec = "weka.classifiers.rules.PART -R -B -M 3 -C 0.1 -N 4 -Q 7";
  const { options } = parseSpec(createRegistry([part]), "learner", spec).algorithm;
  expect(options).toMatchObject({ reducedError: true, binary: true, minLeaf: 3, confidence: 0.1, folds: 4, seed: 7 });
});

test("among many labels, a branch gets its share of the rows that lack the value", () => {
  const known = Array.from({ length: 40 }, (_, label) =>
    new Array(label ? 5 : 55).fill([`v${label}`, label % 2 ? "b" : "a"]),
  );
  const missing = [...new Array(15).fill([null, "a"]), ...new Array(10).fill([null, "b"])];
  // The label has 55 of the 250 known rows, and so 0.22 of each of the others.
  expect(rulesOf(part().fit(tableOf([...known.flat(), ...missing])))[0]).toBe("if x0 = v0 then a (60.5/2.2)");
});
