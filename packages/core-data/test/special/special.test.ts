import { expect, test } from "vitest";
import { logChiSquaredTail, logGamma, normalBelow } from "../../src/special/index.ts";

test("the special functions agree with tables", () => {
  expect(logGamma(0.5)).toBeCloseTo(Math.log(Math.PI) / 2, 13);
  expect(logGamma(21)).toBeCloseTo(Math.log(2432902008176640000), 12);
  expect(normalBelow(-1.959963984540054)).toBeCloseTo(0.025, 13);
  expect(normalBelow(1)).toBeCloseTo(0.8413447460685429, 13);
  expect(Math.exp(logChiSquaredTail(124.34211340400407, 100))).toBeCloseTo(0.05, 11);
  expect(logChiSquaredTail(3000, 2)).toBeCloseTo(-1500, 9);
});
