import { expect, it } from "vitest";
import { commonFormat, fixed, percent, rowCount, significant } from "../src/numbers.ts";

it("writes numbers for readers", () => {
  expect([fixed(1234567.12345, 5), fixed(-0.5, 1), fixed(-0.0001, 2)]).toEqual(["1,234,567.12345", "−0.5", "0.00"]);
  expect([percent(0.234, 2), percent(NaN), fixed(Infinity, 2)]).toEqual(["23.40%", "–", "∞"]);
  expect([0.012345, 12345.6, 1.234e-12, 0].map((value) => significant(value))).toEqual([
    "0.0123",
    "12,346",
    "1.23e-12",
    "0",
  ]);
  expect([20000, 0.25, 12.5].map(rowCount)).toEqual(["20,000", "0.25", "12.5"]);
});

it("gives a column one number of decimals", () => {
  const values = [95.061, 127.594, NaN];
  expect(values.map(commonFormat(values))).toEqual(["95.06", "127.59", "–"]);
});
