import { expect, it } from "vitest";
import { parseCostMatrix } from "../../src/index.ts";

const EXPECTED = [
  [0, 1.5],
  [5, 0],
];

it.each([
  "[0 1.5; 5 0]",
  "[0, 1.5; 5, 0]",
  "[[0,1.5],[5,0]]",
  "[0 1.5\n 5 0]",
  "0 1.5; 5 0",
  "% Rows\tColumns\n2\t2\n% Matrix elements\n0.0\t1.5\t\n5.0\t0.0\t\n",
  "2 2\n0 1.5\n5 0",
  "\uFEFF0,1.5\r\n5,0\r\n\r\n",
  "0;1,5\n5;0",
  "0   1.5\n5\t0",
  ",good,bad\ngood,0,1.5\nbad,5,0",
  'actual,"bad",good\ngood,1.5,0\n"bad",0,5',
  "bad,good\n0,5\n1.5,0",
  "bad good\nbad 0 5\ngood 1.5 0",
])("reads %j", (text) => {
  expect(parseCostMatrix(text, ["good", "bad"])).toEqual(EXPECTED);
});

it("reads a header of classes that are numbers, or hold commas", () => {
  expect(parseCostMatrix(",1,0\n1,0,5\n0,1.5,0", ["0", "1"])).toEqual(EXPECTED);
  expect(parseCostMatrix("1,0\n0,5\n1.5,0", ["0", "1"])).toEqual(EXPECTED);
  expect(parseCostMatrix('"b,c",a\n0,5\n1.5,0', ["a", "b,c"])).toEqual(EXPECTED);
});

it.each([
  ["[0 1 1; 1 0 1; 1 1 0]", /must be 2 by 2.*found 3 rows/],
  ["0,1\n5", /row 2 has 1 cost/],
  ["0,1\n5,x", /^costs.csv:2: expected a number .* found "x"/],
  ["0,,1\n5,0", /found ""/],
  ["[0 1e999; 1 0]", /not finite/],
  [",good,badd\ngood,0,1\nbad,5,0", /column for "badd", which is no class. Did you mean "bad"/],
  [",good,bad\ngood,0,1\ngood,5,0", /exactly one row for class "good"/],
  ["", /found 0 rows/],
])("refuses %j", (text, message) => {
  expect(() => parseCostMatrix(text, ["good", "bad"], "costs.csv")).toThrow(message);
});

it("refuses a numeric target", () => {
  expect(() => parseCostMatrix("[0 1; 1 0]", [])).toThrow(/needs a nominal target/);
});
