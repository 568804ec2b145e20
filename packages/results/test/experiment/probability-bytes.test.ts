import { createRandom } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatProbabilities } from "../../src/index.ts";

const text = (numbers, classCount = 1) =>
  Buffer.from(formatProbabilities(Float64Array.from(numbers), classCount)).toString();
const changedOf = (numbers) =>
  text(numbers)
    .trimEnd()
    .split("\n")
    .filter((line, at) => Number(line) !== numbers[at]);

test("a row is a line, and everyday numbers are spelt briefly", () => {
  expect(text([0, 1, 0.25, 0.75, 0.1, 2 ** -20, 2 ** -10, 1 - 2 ** -7], 2)).toBe(
    "0 1\n0.25 0.75\n0.1 9.5367431640625000e-7\n0.00097656250000000000 0.99218750000000000\n",
  );
});

test("every probability reads back exactly", () => {
  const random = createRandom(1);
  expect(changedOf(Array.from({ length: 200_000 }, () => 10 ** (-325 * random.next() ** 2)))).toEqual([]);
  fc.assert(
    fc.property(
      fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { minLength: 1 }),
      (numbers) => changedOf(numbers).length === 0,
    ),
  );
});

test("so does one that rounding has left above 1, and one that is none is refused", () => {
  expect(changedOf([1 + 2 ** -52, 1.01, 1.0199999999999])).toEqual([]);
  expect(() => text([NaN])).toThrow("probability");
});

test("so do the neighbours of powers of ten and of two", () => {
  const powers = Array.from({ length: 1000 }, (_, exponent) => [Number(`1e-${exponent % 320}`), 2 ** -exponent]).flat();
  expect(
    changedOf(powers.flatMap((power) => [-3, -2, -1, 0, 1, 2, 3].map((step) => power * (1 + step * 2 ** -53)))),
  ).toEqual([]);
});
