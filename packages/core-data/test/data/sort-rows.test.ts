import fc from "fast-check";
import { expect, test } from "vitest";
import { sortRowsByValue } from "../../src/data/sort-rows.ts";

test("rows are sorted as a comparison sorts them, also where only the last bits differ", () => {
  const close = fc.tuple(fc.constantFrom(-1e12, 1e12), fc.nat(5000)).map(([base, step]) => base + step / 1024);
  const numbers = fc.oneof(fc.double(), close, fc.constantFrom(0, -0, NaN, Infinity, -Infinity));
  fc.assert(
    fc.property(fc.array(numbers, { maxLength: 900, size: "max" }), (values) => {
      const known = [...values.keys()].filter((row) => !Number.isNaN(values[row]));
      const expected = known.sort((a, b) => +(values[a] > values[b]) - +(values[a] < values[b]));
      expect([...sortRowsByValue(Float64Array.from(values))]).toEqual(expected);
    }),
    { numRuns: 30 },
  );
});
