import { fromRows, toSparse } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tallyOf } from "../../src/values/numbers.ts";

test("a sparse column has the tally of the dense one", () => {
  const row = fc.tuple(fc.constantFrom(0, 0, 0, -2, 3.5, null), fc.constantFrom(-1, 0, 1), fc.constantFrom(1, 0.3));
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), (rows) => {
      const weights = rows.map(([, , weight]) => weight);
      const dense = fromRows(
        [{ name: "x", type: "numeric" }],
        rows.map(([x]) => [x]),
        { weights },
      );
      const groups = Int32Array.from(rows, ([, group]) => group);
      expect(tallyOf(toSparse(dense), 0)).toEqual(tallyOf(dense, 0));
      expect(tallyOf(toSparse(dense), 0, groups, 2)).toEqual(tallyOf(dense, 0, groups, 2));
    }),
  );
});
