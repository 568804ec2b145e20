import { dot } from "@mlee/core-data/math";
import fc from "fast-check";
import { expect, test } from "vitest";
import { mars } from "../../src/regression/index.ts";
import { extend } from "../../src/regression/mars/basis.ts";
import { bestKnot } from "../../src/regression/mars/knots.ts";
import { randomRows, rootMeanSquaredError, table } from "../numeric/tables.ts";

test("a broken line is recovered exactly, and the attribute without effect is left out", () => {
  const rows = Array.from({ length: 60 }, (_, x) => [
    x,
    (x * 7) % 11,
    5 + 2 * Math.max(0, x - 25) - 3 * Math.max(0, 25 - x),
  ]);
  const lines = mars({ minSpan: 1 }).fit(table(rows)).describe().split("\n").slice(2);
  expect(lines.map((line) => line.trim())).toEqual(["y =", "2  * max(0, x1 - 25) +", "-3  * max(0, 25 - x1) +", "5"]);
});

test("the running sums find the knot that refitting at every knot finds", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const rows = randomRows(seed, 40, 3, ([x, z], random) => Math.abs(x) * z + random.normal() / 5);
      const [x, parent, other, y] = [
        (row) => Math.round(8 * row[0]),
        (row) => Math.max(0, row[1] + 0.5),
        (row) => row[2],
        (row) => row[3],
      ].map((cell) => Float64Array.from(rows, cell));
      const basisWith = (...vectors) => {
        const basis = { vectors: [], residuals: y.slice() };
        for (const vector of [y.map(() => 1), parent, other, ...vectors]) extend(basis, vector);
        return basis;
      };
      const errorOf = ({ residuals }) => dot(residuals, residuals);
      const errorAt = (knot) =>
        errorOf(
          basisWith(...[1, -1].map((sign) => x.map((value, row) => parent[row] * Math.max(0, sign * (value - knot))))),
        );
      const order = Int32Array.from(x.keys()).sort((a, b) => x[b] - x[a]);
      const { gain, knot } = bestKnot(basisWith(), x, order, parent, { between: 1, atEnds: 1 });
      const leastError = Math.min(...x.filter((_, row) => parent[row] > 0).map(errorAt));
      expect(errorOf(basisWith()) - gain).toBeCloseTo(leastError, 8);
      expect(errorAt(knot)).toBeCloseTo(leastError, 8);
    }),
    { numRuns: 20 },
  );
});

test("Friedman's test function needs interactions", () => {
  const truth = (inputs) => {
    const [a, b, c, d, e] = inputs.map((x) => (x + 1) / 2);
    return 10 * Math.sin(Math.PI * a * b) + 20 * (c - 0.5) ** 2 + 10 * d + 5 * e;
  };
  const train = table(randomRows(1, 300, 10, (inputs, random) => truth(inputs) + random.normal()));
  const exact = table(randomRows(2, 500, 10, truth));
  expect(rootMeanSquaredError(mars({ degree: 2 }).fit(train), exact)).toBeLessThan(0.8);
  expect(rootMeanSquaredError(mars().fit(train), exact)).toBeGreaterThan(1.2);
});

test("pruning cuts a model of noise down, and reports its GCV", () => {
  const noise = table(randomRows(1, 200, 3, (_, random) => random.normal()));
  const model = mars({ penalty: 4 }).fit(noise);
  const { Terms, GCV } = model.measures();
  expect(Terms).toBeLessThan(4);
  expect(mars({ penalty: 0 }).fit(noise).measures().Terms).toBeGreaterThan(Terms);
  expect(GCV).toBeCloseTo(rootMeanSquaredError(model, noise) ** 2 / (1 - (Terms + 2 * (Terms - 1)) / 200) ** 2, 10);
});
