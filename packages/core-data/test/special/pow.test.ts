import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createRandom } from "../../src/index.ts";
import { pow } from "../../src/special/index.ts";

test("a power that a double can hold is exact", () => {
  for (let base = 2; base < 200; base++) {
    for (let exponent = 0, exact = 1n; exact < 2n ** 53n; exponent++, exact *= BigInt(base)) {
      expect(pow(base, exponent)).toBe(Number(exact));
    }
  }
  for (let exponent = -22; exponent <= 22; exponent++) expect(pow(10, exponent)).toBe(Number(`1e${exponent}`));
  expect([pow(100, 1.5), pow(81, 0.25), pow(-2, 3), pow(2, -1074), pow(2, 1023)]).toEqual([
    1000,
    3,
    -8,
    Number.MIN_VALUE,
    8.98846567431158e307,
  ]);
});

test("special values follow the language", () => {
  const values = [0, -0, 1, -1, 2, -2, 0.25, -0.25, 4, 1e308, -1e308, Infinity, -Infinity, NaN];
  for (const x of values) {
    for (const y of [0, -0, 1, -1, 3, -3, 1e308, -1e308, Infinity, -Infinity, NaN]) expect(pow(x, y)).toBe(x ** y);
  }
  expect(pow(-8, 1 / 3)).toBeNaN();
});

test("any other power is within rounding of the engine's", () => {
  const [bases, exponents] = [fc.double({ min: 1e-30, max: 1e30 }), fc.double({ min: -10, max: 10 })];
  fc.assert(
    fc.property(bases, exponents, (x, y) => !(Math.abs(pow(x, y) / x ** y - 1) > 3 * Number.EPSILON)),
    { numRuns: 5000 },
  );
});

// If a new Node changes one of these, results differ between workers, and that function needs what pow got.
test.runIf(process.arch === "x64")(
  "the functions that results depend on give the bits that they give on Node 20, 22 and 24",
  () => {
    const names = "acos asin atan atan2 cbrt cos cosh exp expm1 hypot log log10 log1p log2 sin sinh tan tanh".split(
      " ",
    );
    const random = createRandom(1);
    const hash = createHash("sha256");
    for (const f of [pow, ...names.map((name) => Math[name])]) {
      hash.update(Array.from({ length: 2000 }, () => f(2 * random.next(), 10 * random.next() - 5)).join());
    }
    expect(hash.digest("hex").slice(0, 16)).toBe("424d311921354e55");
  },
);
