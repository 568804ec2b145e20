import { createRandom, updateAttribute } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { emptyGaussians } from "../../src/bayes/gaussians.ts";
import { columnScanner } from "../../src/bayes/kernel.ts";
import { nb } from "../../src/bayes/nb.ts";
import { noisyTable, tableOf } from "../trees/tables.ts";
import { plainGaussians, plainPosteriors } from "./plain.ts";

const ODD = [NaN, Infinity, -Infinity, -0, 0];

test("the kernel fits the plain code's grid and sums, to the last bit", () => {
  const shapes = fc.record({
    seed: fc.nat(),
    count: fc.constantFrom(1, 30, 1100, 9000),
    grain: fc.constantFrom(1, 8, 1024, 1025, 3000, 1e9),
    offset: fc.constantFrom(0, -7.5, 2 ** 51, 1e300),
  });
  fc.assert(
    fc.property(shapes, ({ seed, count, grain, offset }) => {
      const random = createRandom(seed);
      const value = () => (random.next() < 0.05 ? ODD[random.int(ODD.length)] : offset + random.int(grain) / 2);
      const values = Float64Array.from({ length: count }, value);
      const classes = Int32Array.from(values, () => random.int(3));
      const examples = { classes, weights: values.map(() => 0.5 + random.next()), classCount: 3 };
      const scanner = columnScanner(examples);
      scanner.load(values);
      expect(scanner.addTo(emptyGaussians(scanner.fitGrid(), 3))).toEqual(plainGaussians(values, examples));
    }),
    { numRuns: 60 },
  );
});

function expectPlainPosteriors(train, rows) {
  const weighted = (data) => updateAttribute(data, 0, { weight: 0.5 });
  for (const density of ["normal", "kernel"]) {
    for (const [known, unseen] of [
      [train, rows],
      [weighted(train), weighted(rows)],
    ]) {
      const model = nb({ density }).fit(known);
      expect(model.predict(unseen).probabilities).toEqual(plainPosteriors(model.state, unseen));
    }
  }
}

test.each([2, 5])("the kernel gives the plain code's probabilities of %d classes, to the last bit", (classCount) => {
  // Enough attributes that the scores must be scaled up.
  const shape = { rowCount: 300, classCount, grains: [2, 9, 400, ...new Array(40).fill(1e6)], labelCounts: [3, 50] };
  expectPlainPosteriors(noisyTable({ ...shape, seed: 1 }), noisyTable({ ...shape, seed: 2, missing: 0.1 }));
});

test("also for values far beyond those of the training rows", () => {
  const train = tableOf([1, 2, 3, 5, 8, 13].map((x) => [x, x < 4 ? "a" : "b"]));
  const far = [-1e300, -1e17, -40, 0, 25, 2 ** 33, 1e17, 1e308, Infinity];
  expectPlainPosteriors(train, tableOf(far.map((x, row) => [x, row % 2 ? "a" : "b"])));
});
