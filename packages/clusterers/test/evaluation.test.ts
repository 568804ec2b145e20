import { fromRows, selectRows, withTarget, withWeights } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bestMatching } from "../src/evaluation/matching.ts";
import { evaluateClusters, formatClusterEvaluation, kmeans } from "../src/index.ts";
import { clustererOf, iris, numericTable, sum } from "./tables.ts";

const model = kmeans({ k: 3 }).fit(iris);

test("on iris the figures are Weka's and scikit-learn's, and survive JSON", () => {
  const evaluation = evaluateClusters(model, iris);
  expect(evaluation.squaredError).toBeCloseTo(6.998114, 6);
  expect(evaluation.silhouette).toMatchObject({ mean: expect.closeTo(0.504319, 6), rows: 150, sampled: false });
  expect(evaluation.classes).toMatchObject({ incorrect: 17, adjustedRand: expect.closeTo(0.716342, 6) });
  expect(JSON.parse(JSON.stringify(evaluation))).toEqual(evaluation);
  expect(formatClusterEvaluation(evaluation)).toMatch(/Incorrectly clustered +17 \(11\.3%\)/);
});

test("the silhouette of a large table is that of a sample, which follows from the seed and is owned up to", () => {
  const [first, again, other] = [1, 1, 2].map((seed) => evaluateClusters(model, iris, { silhouetteRows: 60, seed }));
  expect(first.silhouette).toEqual(again.silhouette);
  expect(first.silhouette.mean).not.toBe(other.silhouette.mean);
  expect(Math.abs(first.silhouette.mean - 0.504)).toBeLessThan(0.1);
  expect(formatClusterEvaluation(first)).toContain("on a random sample of 60 rows");
});

test("test rows are measured by the ranges and centres of the training rows", () => {
  const train = numericTable([[0], [2], [8], [10]]);
  const evaluation = evaluateClusters(kmeans().fit(train), numericTable([[3], [4]]), { train });
  expect(evaluation.squaredError).toBeCloseTo(0.2 ** 2 + 0.3 ** 2, 12);
  expect(evaluation.sizes.toSorted()).toEqual([0, 2]);
  expect(evaluation.silhouette).toBeUndefined();
});

test("the figures follow the clusterer's distance and filter", () => {
  const table = numericTable([
    [0, 7],
    [2, 99],
    [10, 3],
  ]);
  for (const spec of [
    "kmeans distance=(euclidean -D -R 1)",
    "filtered filter=(keep attributes=1) base=(kmeans -A (euclidean -D))",
  ]) {
    const { squaredError, silhouette } = evaluateClusters(clustererOf(spec).fit(table), table);
    expect(squaredError).toBeCloseTo(2, 12);
    expect(silhouette.mean).toBeCloseTo((8 / 10 + 6 / 8 + 0) / 3, 12);
  }
});

test("rows count by weight, and those without a class are not compared", () => {
  const attributes = [
    { name: "x", type: "numeric" },
    { name: "kind", type: "string" },
  ];
  const rows = [
    [0, "p"],
    [1, "q"],
    [9, "q"],
    [10, null],
  ];
  const table = fromRows(attributes, rows, { target: "kind", weights: [3, 1, 2, 5] });
  const { sizes, classes } = evaluateClusters(kmeans().fit(table), table);
  expect(sizes.toSorted()).toEqual([4, 7]);
  expect(classes).toMatchObject({ incorrect: 1, error: 1 / 6 });
});

test("the Rand index does not depend on the unit of the weights", () => {
  const scaled = withWeights(iris, new Array(150).fill(0.001));
  expect(evaluateClusters(model, scaled).classes.adjustedRand).toBeCloseTo(0.716342, 6);
});

test("no rows, and a target of measurements, are refused", () => {
  expect(() => evaluateClusters(model, selectRows(iris, []))).toThrow("there are no rows");
  const table = withTarget(numericTable(Array.from({ length: 1001 }, (_, row) => [row % 2, row])), 1);
  expect(() => evaluateClusters(kmeans({ restarts: 1 }).fit(table), table)).toThrow("at most 1000 classes");
});

test("no assignment of classes to clusters beats the one that is found", () => {
  const bestOf = ([row, ...rest], taken = []) =>
    row === undefined
      ? 0
      : Math.max(
          bestOf(rest, taken),
          ...row.map((gain, at) => (taken.includes(at) ? 0 : gain + bestOf(rest, [...taken, at]))),
        );
  const tables = fc
    .integer({ min: 1, max: 5 })
    .chain((width) =>
      fc.array(fc.array(fc.nat(9), { minLength: width, maxLength: width }), { minLength: 1, maxLength: 5 }),
    );
  const property = fc.property(tables, (table) => {
    const rows = [...bestMatching(table, table[0].length)];
    const matched = rows.filter((row) => row >= 0);
    expect(new Set(matched).size).toBe(matched.length);
    expect(sum(rows.map((row, column) => table[row]?.[column] ?? 0))).toBe(bestOf(table));
  });
  fc.assert(property);
});
