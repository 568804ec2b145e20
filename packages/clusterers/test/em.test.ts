import { createRandom, fromRows, selectRows, withWeights } from "@mlee/core-data";
import { expect, test } from "vitest";
import { crossValidatedLogLikelihood, em, evaluateClusters, kmeans } from "../src/index.ts";
import { clustererOf, iris, numericTable, sum } from "./tables.ts";

const logNormal = (value, mean, variance) =>
  -0.5 * Math.log(2 * Math.PI * variance) - (value - mean) ** 2 / (2 * variance);

test("from one start it ends where Weka's EM -N 3 does on iris, and from more no lower", () => {
  const model = clustererOf(
    "weka.clusterers.EM -I 100 -N 3 -X 10 -max -1 -ll-cv 1.0E-6 -ll-iter 1.0E-6 -M 1.0E-6 -K 10 -S 100 restarts=1",
  ).fit(iris);
  expect(evaluateClusters(model, iris).logLikelihood).toBeCloseTo(-2.055, 3);
  expect(em({ k: 3 }).fit(iris).measures().LogLikelihood).toBeGreaterThanOrEqual(-2.055);
});

test("one cluster has the mean, the variance and Laplace's estimates, in the attributes' units", () => {
  const attributes = [
    { name: "x", type: "numeric" },
    { name: "c", type: "nominal", values: ["a", "b", "unused"] },
  ];
  const table = fromRows(attributes, [
    [10, "a"],
    [30, "a"],
    [20, "b"],
    [null, null],
  ]);
  const logs = em({ k: 1 }).fit(table).logDensities(table);
  expect(logs[0]).toBeCloseTo(logNormal(10, 20, 50) + Math.log(4 / 7), 12);
  expect(logs[2]).toBeCloseTo(logNormal(20, 20, 50) + Math.log(2 / 7), 12);
});

function blobs(count, rows) {
  const random = createRandom(count);
  return numericTable(
    Array.from({ length: rows }, (_, row) => [10 * (row % count) + random.normal(), random.normal()]),
  );
}

test("the density integrates to 1", () => {
  const model = em({ k: 2, restarts: 1 }).fit(numericTable([0, 1, 3, 10, 12, 17].map((value) => [value])));
  const grid = numericTable(Array.from({ length: 1000 }, (_, at) => [at / 10 - 40]));
  expect(sum(model.logDensities(grid).map(Math.exp)) / 10).toBeCloseTo(1, 6);
});

test.each([1, 3])("cross-validation finds that there are %i blobs", (count) => {
  expect(em({ restarts: 1 }).fit(blobs(count, 150)).clusterCount).toBe(count);
});

test("maxClusters limits that search", () => {
  expect(em({ maxClusters: 2, folds: 3, restarts: 1 }).fit(blobs(3, 60)).clusterCount).toBe(2);
});

test("a weight counts as copies of the row", () => {
  const table = blobs(2, 20);
  const weights = Array.from({ length: 20 }, (_, row) => 1 + (row % 3));
  const copies = selectRows(
    table,
    weights.flatMap((weight, row) => new Array(weight).fill(row)),
  );
  const likelihoodOf = (rows) => em({ k: 2, restarts: 1 }).fit(rows).measures().LogLikelihood;
  expect(likelihoodOf(withWeights(table, weights))).toBeCloseTo(likelihoodOf(copies), 8);
});

test("a cluster of one value is held at minDeviation, and the model says so", () => {
  const table = numericTable([0, 0, 0, 10, 11, 12].map((value) => [value]));
  const model = em({ k: 2, minDeviation: 0.25 }).fit(table);
  expect(model.logDensities(table)[0]).toBeCloseTo(Math.log(0.5) + logNormal(0, 0, 0.25 ** 2), 9);
  expect(model.describe()).toContain('as narrow as minDeviation allows in "x0"');
});

test("further starts do not trade sound clusters for one that has shrunk to a rounded value", () => {
  const random = createRandom(1);
  const table = numericTable(
    Array.from({ length: 80 }, (_, row) => [
      6 * (row % 2) + random.normal(),
      6 * (row % 2) + random.normal(),
      Math.max(0, random.normal()),
    ]),
  );
  expect(em({ k: 2 }).fit(table).describe()).not.toContain("narrow");
});

test("the cross-validated log-likelihood is that of each row under the model of the others", () => {
  const values = [1, 2, 4, 8, 9];
  const expected = values.map((value, row) => {
    const others = values.toSpliced(row, 1);
    const mean = sum(others) / 4;
    return logNormal(value, mean, sum(others.map((other) => (other - mean) ** 2)) / 4);
  });
  const table = numericTable(values.map((value) => [value]));
  expect(crossValidatedLogLikelihood(em({ k: 1 }), table, { folds: 5 })).toBeCloseTo(sum(expected) / 5, 10);
  expect(() => crossValidatedLogLikelihood(em(), table, { folds: 6 })).toThrow("as many as there are rows (5), got 6");
  expect(() => crossValidatedLogLikelihood(kmeans(), table)).toThrow("kmeans has no density");
});
