import fc from "fast-check";
import { expect, test } from "vitest";
import { formatProbabilities } from "../../src/experiment/probability-bytes.ts";

const text = (bytes) => Buffer.from(bytes).toString();

function spellPlainly(value) {
  if (Math.round(value * 1e6) / 1e6 === value) return String(value);
  return value < 1e-4 ? value.toExponential(16) : value.toPrecision(17);
}

function expectAgreement(values, classCount) {
  const spelt = text(formatProbabilities(Float64Array.from(values), classCount));
  expect(spelt).toBe(values.map((value, at) => spellPlainly(value) + ((at + 1) % classCount ? " " : "\n")).join(""));
  expect(spelt.trim().split(/\s/).map(Number)).toEqual(values);
}

test("the kernel spells as the plain version does, and every number reads back", () => {
  const probability = fc.oneof(
    fc.double({ min: 0, max: 1, noNaN: true }),
    fc.nat(1e6).map((millionths) => millionths / 1e6),
    fc.nat(2 ** 30).map((part) => part / 2 ** 30),
  );
  fc.assert(
    fc.property(
      fc.array(probability, { minLength: 1, size: "large" }),
      fc.integer({ min: 1, max: 7 }),
      expectAgreement,
    ),
  );
});

test("so it does beside every power of ten and of two, and across blocks", () => {
  const tens = Array.from({ length: 324 }, (_, exponent) => Number(`1e-${exponent}`));
  const twos = Array.from({ length: 1075 }, (_, exponent) => 2 ** -exponent);
  const around = (power) => [
    power,
    power * (1 - 2 ** -53),
    power * (1 - 2 ** -52),
    Math.min(1, power * (1 + 2 ** -52)),
  ];
  expectAgreement([...tens, ...twos].flatMap(around), 3);
});

test("a large fold with a number above 1 is still written", () => {
  const numbers = new Float64Array(1000).fill(1.005);
  expect(text(formatProbabilities(numbers, 2))).toBe("1.005 1.005\n".repeat(500));
});
