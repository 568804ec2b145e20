import { compact, filterRows, fromRows, sparseColumnOf } from "@mlee/core-data";
import { describe, expect, test } from "vitest";
import { c45, cart, forest, randomtree, reptree } from "../../src/trees/index.ts";
import { lossOn, noisyTable, outputOf, tableOf } from "./tables.ts";

const learners = { c45: c45(), cart: cart(), reptree: reptree(), forest: forest({ size: 3 }) };

describe.each(Object.entries(learners))("%s", (_, learner) => {
  test.each([0, 0.1])("with %d missing, neither hidden rows nor sparse storage change the model", (missing) => {
    const data = noisyTable({ seed: 3, rowCount: 900, classCount: 3, labelCounts: missing ? [4] : [], missing });
    const shown = (table) => filterRows(table, (row) => row % 3 > 0);
    const sparse = { ...data, columns: data.columns.map((_, at) => sparseColumnOf(data, at)) };
    const expected = outputOf(learner.fit(compact(shown(data))), data);
    expect(outputOf(learner.fit(shown(data)), data)).toEqual(expected);
    expect(outputOf(learner.fit(shown(sparse)), sparse)).toEqual(expected);
  });

  test("infinite and huge values are parted like any others", () => {
    const values = [-Infinity, -1.7e308, -1.6e308, 1.6e308, 1.7e308, Infinity];
    const data = tableOf(values.flatMap((x, at) => Array(30).fill([x, `c${at}`])));
    expect(lossOn(learner.fit(data), data)).toBe(0);
  });
});

test("sparse storage gives the same tree for numbers, with weights and missing values", () => {
  const weigh = (random) => 0.5 + random.next();
  const data = noisyTable({
    seed: 4,
    rowCount: 200,
    classCount: 0,
    grains: [2, 4, 10],
    labelCounts: [3],
    missing: 0.1,
    weigh,
  });
  const sparse = { ...data, columns: data.columns.map((_, at) => sparseColumnOf(data, at)) };
  expect(cart({ prune: false }).fit(sparse).describe()).toBe(cart({ prune: false }).fit(data).describe());
});

test("a tree thousands of tests deep is grown, priced, applied and printed", () => {
  const data = tableOf(Array.from({ length: 3000 }, (_, x) => [x, x % 2 ? "a" : "b"]));
  const model = cart({ minLeaf: 1, prune: false, surrogates: 0 }).fit(data);
  expect(lossOn(model, data)).toBe(0);
  expect(model.describe()).toContain("[2999] x0");
  expect(outputOf(model, fromRows(data.attributes, [[null, null]]))[0]).toBeCloseTo(0.5, 9);
});

test("dates are printed as dates, and a target far from 0 is still told apart", () => {
  const attributes = [
    { name: "day", type: "date" },
    { name: "y", type: "numeric" },
  ];
  const rows = [1, 3, 5, 7].map((day) => [Date.UTC(2020, 0, day), 1e12 + +(day > 4)]);
  const text = randomtree()
    .fit(fromRows(attributes, rows, { target: "y" }))
    .describe();
  expect(text).toContain("day <= 2020-01-04: 1000000000000 (2.0)\nday > 2020-01-04: 1000000000001 (2.0)");
});
