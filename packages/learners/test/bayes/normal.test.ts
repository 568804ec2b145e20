import { expect, test } from "vitest";
import { binMass } from "../../src/bayes/normal.ts";

test.each([499, 500, 20_000])("the mass of a bin is the integral of the density, at a deviation of %i", (deviation) => {
  const density = (x) => Math.exp(-((x / deviation) ** 2) / 2) / (deviation * Math.sqrt(2 * Math.PI));
  for (const score of [-5, -3.99, -1, 0, 0.3, 2, 3.99]) {
    const x = score * deviation;
    const simpson = (density(x - 0.5) + 4 * density(x) + density(x + 0.5)) / 6;
    expect(binMass(x, deviation) / simpson).toBeCloseTo(1, 8);
  }
});
