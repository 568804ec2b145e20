import { createRandom } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ltree } from "../../src/ltree/index.ts";
import { c45 } from "../../src/trees/index.ts";
import { largestGap, lossOn, mixedTables, outputOf, tableOf } from "../trees/tables.ts";

/** Points of a square, each also mirrored in the diagonal. */
function square(seed, count, classOf) {
  const random = createRandom(seed);
  const points = Array.from({ length: count / 2 }, () => [2 * random.next() - 1, 2 * random.next() - 1]);
  return tableOf(
    points.flatMap(([x, y]) => [
      [x, y, classOf(x, y)],
      [y, x, classOf(y, x)],
    ]),
  );
}

test("finds an oblique boundary with one test, where c45 builds a staircase", () => {
  const side = (x, y) => (x > y ? "below" : "above");
  const [train, fresh] = [square(1, 400, side), square(2, 5000, side)];
  const model = ltree().fit(train);
  expect(model.measures()).toEqual({ Leaves: 2, Size: 3, Discriminants: 1 });
  expect(lossOn(model, fresh)).toBe(0);
  expect(model.diagram()[0].label).toBe("P1(above)");
  expect(model.describe()).toContain("P1(above) <= 0.5: below (200.0)");
  expect(c45().fit(train).measures().Leaves).toBeGreaterThan(8);
});

test("builds a discriminant of its own in each branch, and predicts as it was grown", () => {
  const data = square(3, 1500, (x, y) => (y > 2 * Math.abs(x) - 1 ? "inside" : "outside"));
  const model = ltree({ smoothing: 0 }).fit(data);
  const { discriminants } = model.state;
  expect(discriminants.length).toBeGreaterThan(2);
  expect(discriminants.some(({ encoding }) => encoding.attributes.some((position) => position > 2))).toBe(true);
  const printedErrors = [...model.describe().matchAll(/\/([\d.]+)\)/g)].reduce((sum, [, count]) => sum + +count, 0);
  expect(lossOn(model, data)).toBe(printedErrors);
  expect(model.measures().Leaves).toBeLessThan(c45().fit(data).measures().Leaves);
});

test("a leaf's distribution is drawn towards its parent's", () => {
  const data = tableOf(Array.from({ length: 12 }, (_, row) => (row < 3 ? ["p", "a"] : ["q", "b"])));
  const probabilities = outputOf(ltree().fit(data), data);
  expect(probabilities[0]).toBeCloseTo((3 + 3 / 12) / 4, 12);
  expect(probabilities.at(-1)).toBeCloseTo((9 + 9 / 12) / 10, 12);
});

test("without built attributes and smoothing it is C4.5 without raising", () => {
  fc.assert(
    fc.property(mixedTables([2, 4]), (data) => {
      const plain = c45({ raise: false, actualThresholds: false }).fit(data);
      const model = ltree({ levels: 0, smoothing: 0 }).fit(data);
      expect(largestGap(outputOf(model, data), outputOf(plain, data))).toBeLessThan(1e-9);
    }),
    { numRuns: 30 },
  );
});

test("builds nothing where the classes have too few rows for their attributes", () => {
  const data = square(4, 40, (x, y) => (x > y ? "below" : "above"));
  expect(ltree({ rowsPerAttribute: 10 }).fit(data).measures().Discriminants).toBe(0);
  expect(ltree({ rowsPerAttribute: 9 }).fit(data).measures().Discriminants).toBe(1);
});
