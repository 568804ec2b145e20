import fc from "fast-check";
import { expect, it } from "vitest";
import { createSplits } from "../../src/index.ts";
import { classTable, numberTable, range } from "../tables.ts";

const sides = (splits) => splits.map(({ train, test }) => `${train}|${test}`);
const cv = (folds) => ({ method: "cv", folds });
const holdout = { method: "holdout", fraction: 0.25 };

it("grows the training rows, and holds out the latest", () => {
  const [data, times] = [numberTable(range(9)), Float64Array.of(8, 7, 6, 5, NaN, 4, 3, 2, 1)];
  const notes = [];
  const splits = createSplits(data, cv(3), { times, onNote: (note) => notes.push(note) });
  expect(sides(splits)).toEqual(["7,8|5,6", "5,6,7,8|2,3", "2,3,5,6,7,8|0,1"]);
  expect(notes).toEqual([expect.stringMatching(/1 row without a time/)]);
  expect(sides(createSplits(data, holdout, { times }))).toEqual(["2,3,5,6,7,8|0,1"]);
});

it("never trains on a later or equal time, or on a tested group", () => {
  const row = fc.tuple(fc.oneof(fc.nat(12), fc.constant(NaN)), fc.integer({ min: -1, max: 5 }));
  fc.assert(
    fc.property(
      fc.array(row, { size: "max", maxLength: 60 }),
      fc.constantFrom(cv(2), holdout),
      fc.boolean(),
      (more, estimation, isGrouped) => {
        const rows = [[-1, 10], [13, 11], ...more];
        const times = Float64Array.from(rows, ([time]) => time);
        const groups = isGrouped ? Int32Array.from(rows, ([, group]) => group) : undefined;
        const splits = createSplits(numberTable(range(rows.length)), estimation, { times, groups });
        for (const { train, test } of splits) {
          const timesOf = (some) => Array.from(some, (at) => times[at]);
          expect(Math.min(train.length, test.length)).toBeGreaterThan(0);
          expect(Math.max(...timesOf(train))).toBeLessThan(Math.min(...timesOf(test)));
          expect(test.some((a) => groups?.[a] >= 0 && train.some((b) => groups[a] === groups[b]))).toBe(false);
        }
        const tested = splits.flatMap(({ test }) => [...test]);
        expect(new Set(tested).size).toBe(tested.length);
      },
    ),
  );
});

it("shares out groups that span the whole time", () => {
  const options = { times: Float64Array.of(1, 1, 2, 2, 3, 3), groups: Int32Array.of(0, 1, 0, 1, 0, 1) };
  expect(sides(createSplits(numberTable(range(6)), cv(2), options))).toEqual(["0|3", "1,3|4"]);
});

it("with norand, holds out the last rows whatever their classes", () => {
  expect(sides(createSplits(classTable("bbbbaaaa"), holdout, { seed: "norand" }))).toEqual(["0,1,2,3,4,5|6,7"]);
});

it.each([
  [cv(2), [5, 5, NaN], /at least 2 distinct times/],
  [{ method: "loo" }, [1, 2, 3], /only cross-validation and a holdout/],
  [{ ...cv(2), repeats: 2 }, [1, 2, 3], /would be the same/],
])("refuses %j", (estimation, times, message) => {
  expect(() => createSplits(numberTable(range(3)), estimation, { times: Float64Array.from(times) })).toThrow(message);
});

it("keeps folds even where a few rows are copies", () => {
  const letters = "aaaaaaaaab".repeat(100);
  const groups = Int32Array.from(letters, (_, row) => (row < 150 ? row % 50 : row));
  for (const { test } of createSplits(classTable(letters), cv(10), { groups })) {
    expect([test.length, test.filter((row) => letters[row] === "b").length]).toEqual([100, 10]);
  }
});
