import { createContext } from "@mlee/core-data";
import { inWorkspace, matrixOfRows } from "@mlee/core-data/math";
import { expect, test } from "vitest";
import { rbf } from "../../src/functions/index.ts";
import { findClusters } from "../../src/functions/rbf/centres.ts";
import { activate, mixtureLayer } from "../../src/functions/rbf/units.ts";
import {
  accuracy,
  example,
  expectClose,
  fromSpec,
  randomRows,
  rootMeanSquaredError,
  table,
} from "../numeric/tables.ts";

const pointsAt = (...values) => values.map((value) => Float64Array.of(value, 1));
const clustersOf = (points, weights, count) =>
  inWorkspace("test", () => findClusters(points, weights, count, createContext()));

test("clusters have the weighted means and variances of groups that lie apart", () => {
  const clusters = clustersOf(pointsAt(0, 4, 100, 102), Float64Array.of(3, 1, 1, 1), 2);
  const figures = clusters.map(({ centre, variances, weight }) => [centre[0], variances[0], weight]);
  expectClose(figures.sort((a, b) => a[0] - b[0]).flat(), [1, 3, 4, 101, 1, 2], 1e-12);
  expect(clustersOf(pointsAt(5, 5, 5), Float64Array.of(1, 1, 1), 3)).toHaveLength(1);
});

test("mixture units give Bayes' posterior", () => {
  const cluster = (variance, weight) => ({ centre: Float64Array.of(0), variances: Float64Array.of(variance), weight });
  const layer = mixtureLayer([cluster(1, 1), cluster(4, 3)], 1, 0.1);
  const values = inWorkspace("test", () =>
    activate(layer, matrixOfRows(pointsAt(2)), createContext().signal).values.slice(0, 2),
  );
  const [narrow, wide] = [Math.exp(-2), 1.5 * Math.exp(-0.5)];
  expectClose(values, [narrow / (narrow + wide), wide / (narrow + wide)], 1e-12);
});

test("with a unit on every row and no ridge it interpolates", () => {
  const data = table([3, -1, 4, 1, 5].map((y, x) => [x, y]));
  expect(rootMeanSquaredError(rbf({ centres: 5, width: 0.5, ridge: 1e-10 }).fit(data), data)).toBeLessThan(1e-6);
});

test("it learns a disc and a wave", () => {
  const disc = (seed) =>
    table(
      randomRows(seed, 300, 2, ([a, b]) => (a * a + b * b < 0.6 ? "in" : "out")),
      { classes: ["in", "out"] },
    );
  expect(accuracy(rbf().fit(disc(1)), disc(2))).toBeGreaterThan(0.94);
  const wave = (seed) => table(randomRows(seed, 300, 1, ([x]) => 10 * Math.sin(3 * x)));
  expect(rootMeanSquaredError(rbf().fit(wave(1)), wave(2))).toBeLessThan(0.3);
});

test("Weka's default configuration has two units for each class", async () => {
  const iris = await example("iris");
  const model = fromSpec(rbf, "weka.classifiers.functions.RBFNetwork -B 2 -S 1 -R 1.0E-8 -M -1 -W 0.1").fit(iris);
  expect(model.describe()).toContain("6 normalised Gaussian units");
  expect(accuracy(model, iris)).toBeGreaterThan(0.94);
});
