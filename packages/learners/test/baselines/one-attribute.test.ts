import { fromRows } from "@mlee/core-data";
import { expect, test } from "vitest";
import { oner, stump } from "../../src/baselines/index.ts";
import { example, lossOn, outputOf, tableOf } from "../trees/tables.ts";

test("oner finds Weka's rule for iris", async () => {
  const iris = await example("iris");
  const model = oner().fit(iris);
  expect(model.describe()).toContain(
    "petalwidth:\n\t< 0.8\t-> Iris-setosa\n\t< 1.75\t-> Iris-versicolor\n\t>= 1.75\t-> Iris-virginica\n",
  );
  expect(lossOn(model, iris)).toBe(6);
});

test("oner's intervals take values until their class has minBucket rows", () => {
  const data = tableOf([..."aabaaabbabbb"].map((label, x) => [x, label]));
  expect([...oner({ minBucket: 3 }).fit(data).state.bounds]).toEqual([5.5]);
  expect(lossOn(oner({ minBucket: 1 }).fit(data), data)).toBe(0);
});

test("oner treats a missing value as one more, and counts weights", () => {
  const data = tableOf(
    [
      ["p", "a"],
      ["p", "a"],
      ["p", "b"],
      ["q", "a"],
      [null, "c"],
    ],
    [1, 1, 3, 1, 1],
  );
  expect([...oner().fit(data).predict(data).values]).toEqual([1, 1, 1, 0, 2]);
});

test("stump finds Weka's test and means for cpu", async () => {
  const model = stump().fit(await example("cpu"));
  expect(model.diagram()).toEqual([
    { label: "MMAX" },
    { label: "88.9268", parent: 0, branch: "<= 48000" },
    { label: "961.25", parent: 0, branch: "> 48000" },
    { label: "105.622", parent: 0, branch: "is missing" },
  ]);
});

test("stump parts one label from the rest, and gives missing values a branch", () => {
  const data = tableOf(
    [
      ["p", "a"],
      ["q", "b"],
      ["q", "b"],
      ["r", "a"],
      [null, "a"],
      [null, "b"],
    ],
    [1, 1, 1, 1, 3, 1],
  );
  const rows = fromRows(data.attributes, [
    ["q", null],
    ["r", null],
    [null, null],
  ]);
  expect([...outputOf(stump().fit(data), rows)]).toEqual([0, 1, 1, 0, 0.75, 0.25]);
  expect(stump().fit(data).describe()).toMatch(/x0 != q +a +1 +0/);
});
