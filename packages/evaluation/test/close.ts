import { expect } from "vitest";

/** Each expected figure agrees to `digits` decimals, and NaN only with NaN. */
export function expectClose(found, expected, digits = 10) {
  for (const [name, value] of Object.entries(expected)) {
    if (Number.isNaN(value)) expect(found[name], name).toBeNaN();
    else expect(found[name], name).toBeCloseTo(value, digits);
  }
}
