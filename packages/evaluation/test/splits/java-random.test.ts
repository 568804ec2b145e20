import fc from "fast-check";
import { expect, it } from "vitest";
import { javaIntegers } from "../../src/splits/java-random.ts";
import { range } from "../tables.ts";

it("gives Java's numbers for seed 42", () => {
  const nextInt = javaIntegers(42);
  expect(range(10).map(() => nextInt(10))).toEqual([0, 3, 8, 4, 0, 5, 5, 8, 9, 3]);
});

it("agrees with the same generator in big integers, for any seed and bound", () => {
  const bounds = fc.array(fc.oneof(fc.integer({ min: 1 }), fc.constantFrom(1, 2, 64, 2 ** 30)), { minLength: 5 });
  fc.assert(
    fc.property(fc.maxSafeInteger(), bounds, (seed, list) => {
      let state = BigInt(seed) ^ 0x5deece66dn;
      const expected = (bound) => {
        state = BigInt.asUintN(48, state * 0x5deece66dn + 11n);
        const bits = state >> 17n;
        if ((bound & (bound - 1n)) === 0n) return (bound * bits) >> 31n;
        return bits - (bits % bound) + bound > 2n ** 31n ? expected(bound) : bits % bound;
      };
      const nextInt = javaIntegers(seed);
      for (const bound of list) expect(nextInt(bound)).toBe(Number(expected(BigInt(bound))));
    }),
  );
});
