import { numbersOf, toRows } from "@mlee/core-data";
import { describe, expect, test } from "vitest";
import { agrawal, blobs, friedman, led24, randomRbf, waveform } from "../src/index.ts";

const sum = (values) => values.reduce((total, value) => total + Number(value), 0);
const mean = (values) => sum(values) / values.length;
const deviation = (values) => Math.sqrt(mean(values.map((value) => value * value)) - mean(values) ** 2);
const column = (rows, at) => rows.map((row) => row[at]);
const rowsOf = (generator, rows) => toRows(generator.generate({ rows })).map((row) => row.map(Number));
const expectNear = (value, expected, within) => expect(Math.abs(value - expected)).toBeLessThan(within);

test("led24: the nearest digit is wrong in 26% of rows, the Bayes error, and the other lights say nothing", () => {
  const digits = [...new Map(rowsOf(led24({ noise: 0 }), 200).map((row) => [row[24], row.slice(0, 7)]))];
  const litSegments = digits.sort(([a], [b]) => a - b).map(([, segments]) => sum(segments));
  expect(litSegments).toEqual([6, 2, 5, 5, 4, 5, 6, 3, 7, 6]);
  const rows = rowsOf(led24(), 10_000);
  const wrong = rows.map((row) => {
    const distances = digits.map(([, segments]) => sum(segments.map((lit, at) => lit !== row[at])));
    return distances.indexOf(Math.min(...distances)) !== row[24];
  });
  expectNear(mean(wrong), 0.26, 0.015);
  expectNear(
    mean(
      column(
        rows.filter((row) => row[24] === 8),
        7,
      ),
    ),
    0.5,
    0.05,
  );
});

describe("agrawal", () => {
  // The shares of group 0 in 5,000 rows of Weka's, with -P 0.
  test.each([0.68, 0.379, 0.537, 0.377, 0.383, 0.403, 0.495, 0.979, 0.494, 0.998].map((share, at) => [at + 1, share]))(
    "function %i puts %f in group 0, or half when balanced",
    (chosen, share) => {
      const groups = (options, rows) =>
        numbersOf(agrawal({ function: chosen, ...options }).generate({ rows }), "group");
      expectNear(1 - mean(groups({}, 20_000)), share, 0.05 * Math.sqrt(share * (1 - share)));
      expect([...groups({ balance: true }, 6)]).toEqual([0, 1, 0, 1, 0, 1]);
    },
  );

  test("unperturbed rows follow the paper's formula", () => {
    for (const row of rowsOf(agrawal({ function: 9, perturbation: 0 }), 500)) {
      const [salary, commission, , elevel, , , , , loan, group] = row;
      expect(commission === 0).toBe(salary >= 75_000);
      expect(group === 0).toBe((2 / 3) * (salary + commission) - 5000 * elevel - loan / 5 - 10_000 > 0);
    }
  });

  test("perturbation blurs a boundary by half its share of the range, and keeps the range", () => {
    const rows = rowsOf(agrawal({ perturbation: 0.2 }), 10_000);
    const ages = column(
      rows.filter((row) => row[9] === 1),
      2,
    );
    expect([Math.min(...ages), Math.max(...ages)]).toEqual([40 - 6, 59 + 6]);
    expect([Math.min(...column(rows, 0)), Math.max(...column(rows, 0))]).toEqual([20_000, 150_000]);
  });
});

test("random-rbf: the distance from a centroid is half-normal, in every direction alike", () => {
  const rows = rowsOf(randomRbf({ centroids: 1, attributes: 3 }), 10_000);
  const centre = [0, 1, 2].map((at) => mean(column(rows, at)));
  const distances = rows.map((row) => Math.hypot(...centre.map((value, at) => row[at] - value)));
  expectNear(mean(distances) / deviation(distances), Math.sqrt(2 / (Math.PI - 2)), 0.04);
  // On a sphere in three dimensions, each coordinate is uniform.
  expectNear(mean(rows.map((row, at) => Math.abs(row[0] - centre[0]) < 0.25 * distances[at])), 0.25, 0.02);
});

test("waveform: the Bayes rule errs in about 14% of rows", () => {
  const wave = (peak, at) => Math.max(0, 6 - Math.abs(at + 1 - peak));
  const shares = Array.from({ length: 20 }, (_, step) => (step + 0.5) / 20);
  const means = [
    [7, 15],
    [7, 11],
    [11, 15],
  ].map(([a, b]) =>
    shares.map((share) => Array.from({ length: 21 }, (_, at) => share * wave(a, at) + (1 - share) * wave(b, at))),
  );
  const rows = rowsOf(waveform({ irrelevant: 19 }), 4000);
  const wrong = rows.map((row) => {
    const density = (centre) => Math.exp(-centre.reduce((total, value, at) => total + (row[at] - value) ** 2, 0) / 2);
    const likelihoods = means.map((centres) => sum(centres.map(density)));
    return likelihoods.indexOf(Math.max(...likelihoods)) !== row[40];
  });
  expectNear(mean(wrong), 0.135, 0.015);
  expectNear(deviation(column(rows, 39)), 1, 0.04);
});

test.each([
  [1, 1, 4.88, ([a, b, c, d, e]) => 10 * Math.sin(Math.PI * a * b) + 20 * (c - 0.5) ** 2 + 10 * d + 5 * e],
  [2, 125, 379, ([r, w, l, c]) => Math.hypot(r, w * l - 1 / (w * c))],
  [3, 0.1, 0.316, ([r, w, l, c]) => Math.atan((w * l - 1 / (w * c)) / r)],
])("friedman %i: noise of %f around a formula that varies by %f", (problem, noise, signal, formula) => {
  const rows = rowsOf(friedman({ problem }), 10_000);
  const residuals = rows.map((row) => (row.at(-1) - formula(row)) / noise);
  expectNear(mean(residuals), 0, 0.04);
  expectNear(deviation(residuals), 1, 0.03);
  expectNear(deviation(rows.map(formula)) / signal, 1, 0.05);
});

test("blobs: classes of equal size with the spread asked for", () => {
  const table = toRows(blobs({ classes: 4, spread: 0.5 }).generate({ rows: 8000 }));
  for (const label of ["c0", "c1", "c2", "c3"]) {
    const values = column(
      table.filter((row) => row[2] === label),
      1,
    );
    expectNear(values.length, 2000, 150);
    expectNear(deviation(values), 0.5, 0.03);
  }
});
