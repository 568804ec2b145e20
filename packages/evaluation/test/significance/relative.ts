import { expect } from "vitest";

/** Agreement to a share of the expected value, so that tiny p-values are held to their digits too. */
export function expectRelative(found, expected, tolerance = 1e-9, label = "") {
  if (expected === 0) expect(found, label).toBeLessThan(1e-300);
  else expect(Math.abs(found / expected - 1), `${label}: ${found} against ${expected}`).toBeLessThan(tolerance);
}
