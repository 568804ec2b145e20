import { expect, test } from "vitest";
import { mars } from "../../src/regression/index.ts";
import { largestGap, outputOf, tableOf } from "../trees/tables.ts";

test.each([1e-200, 1e-100, 1e100, 1e200])("mars fits a product of inputs in units of %d", (unit) => {
  const points = Array.from({ length: 100 }, (_, row) => [row % 10, Math.floor(row / 10)]);
  const targets = points.map(([first, second]) => first * second);
  const data = tableOf(points.map(([first, second], row) => [first * unit, second * unit, targets[row]]));
  const model = mars({ degree: 2, minGain: 0 }).fit(data);
  expect(largestGap(outputOf(model, data), targets)).toBeLessThan(1e-6);
  expect(model.describe()).toMatch(/1e[-+]\d+ \* x0/);
});
