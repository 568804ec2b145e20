import { fromRows } from "@mlee/core-data";
import { expect, test } from "vitest";
import { kernel } from "../../src/lazy/index.ts";

const attributes = ["x", "y"].map((name) => ({ name, type: "numeric" }));
const table = (rows, weights) => fromRows(attributes, rows, { target: "y", weights });
const at = (model, x) => model.predict(table([[x, null]])).values[0];
const train = table(
  [
    [0, 10],
    [3, 20],
    [5, 60],
    [20, 1000],
  ],
  [1, 2, 1, 1],
);

test("is the Nadaraya-Watson mean, with a bandwidth from the k-th neighbour", () => {
  // From x = 1 the three nearest rows are 1, 2 and 4 away, so h = 2.
  const [a, b, c] = [Math.exp(-0.25), 2 * Math.exp(-1), Math.exp(-4)];
  expect(at(kernel({ k: 3, bandwidth: 0.5 }).fit(train), 1)).toBeCloseTo((10 * a + 20 * b + 60 * c) / (a + b + c), 10);
});

test("a very narrow kernel gives the nearest row, and identical rows their mean", () => {
  expect(at(kernel({ bandwidth: 1e-9 }).fit(train), 4.1)).toBe(60);
  expect(
    at(
      kernel({ k: 2 }).fit(
        table([
          [1, 2],
          [1, 4],
          [9, 100],
        ]),
      ),
      1,
    ),
  ).toBe(3);
});
