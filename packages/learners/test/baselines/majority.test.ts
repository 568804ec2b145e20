import { fromRows } from "@mlee/core-data";
import { expect, test } from "vitest";
import { basedef200, baserand, majority } from "../../src/baselines/index.ts";

const classes = (labels, weights?) =>
  fromRows(
    [{ name: "y", type: "nominal", values: ["a", "b", "c"] }],
    [...labels].map((label) => [label]),
    { target: "y", weights },
  );

test("majority gives class shares with one added to each count", () => {
  const model = majority().fit(classes("abb", [1, 2, 4]));
  expect([...model.predict(classes("a")).probabilities]).toEqual([0.2, 0.7, 0.1]);
  expect(model.describe()).toBe("Always predicts y = b");
});

test("majority gives the weighted mean of numbers", () => {
  const data = fromRows([{ name: "y", type: "numeric" }], [[1], [5], [null]], { target: "y", weights: [3, 1, 9] });
  expect([...majority().fit(data).predict(data).values]).toEqual([2, 2, 2]);
});

test("basedef200 sees the first 200 rows only", () => {
  const data = classes("a".repeat(99) + "b".repeat(101) + "a".repeat(300));
  expect(basedef200().fit(data).predict(data).values[0]).toBe(1);
  expect(majority().fit(data).predict(data).values[0]).toBe(0);
});

test("baserand keeps to one class, which may be any that is declared", () => {
  const data = classes("aaaa");
  const drawn = Array.from({ length: 30 }, (_, seed) => baserand().fit(data, { seed }).predict(data).values);
  for (const values of drawn) expect(new Set(values).size).toBe(1);
  expect(new Set(drawn.map((values) => values[0]))).toEqual(new Set([0, 1, 2]));
});
