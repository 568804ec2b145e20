import { toSparse } from "@mlee/core-data";
import { expect, test } from "vitest";
import { extraTrees } from "../../src/index.ts";
import { curvedRow, drawn, mean, rmseOf } from "../problems.ts";
import { lossOn, tableOf } from "./tables.ts";

test("between two rows the prediction rises in a line, since thresholds are even in the value", () => {
  const model = extraTrees({ size: 3000, minLeaf: 1 }).fit(
    tableOf([
      [10, 0],
      [110, 1],
    ]),
  );
  const { values } = model.predict(tableOf([0, 20, 60, 90, 200].map((x) => [x, 0])));
  expect([...values]).toEqual([0, 0.1, 0.5, 0.8, 1].map((value) => expect.closeTo(value, 1.2)));
});

test("a root's threshold is even in the value however skewed the rows are, and the attribute that gains most wins", () => {
  const data = drawn(200, 1, (random, row) => [
    random.next(),
    row === 0 ? 1000 : random.next(),
    row === 0 ? 50 : random.next(),
  ]);
  const roots = extraTrees({ size: 400, minLeaf: 1, maxDepth: 1 }).fit(data).state.trees;
  expect(mean(roots.map(({ attributes }) => attributes[0]))).toBeGreaterThan(0.97);
  expect(mean(roots.map(({ operands }) => operands[0])) / 1000).toBeCloseTo(0.5, 1);
});

test("whole trees fit every row, also sparse ones and infinite values, and the mean of many generalises", () => {
  const data = drawn(200, 1, (random, row) => [
    row < 2 ? Infinity * (row - 0.5) : random.normal(),
    random.int(9) ? 0 : random.next(),
    random.normal(),
  ]);
  for (const form of [data, toSparse(data)])
    expect(lossOn(extraTrees({ size: 3, minLeaf: 1 }).fit(form), data)).toBeCloseTo(0, 9);
  expect(rmseOf(extraTrees().fit(drawn(1500, 1, curvedRow)), drawn(2000, 2, curvedRow))).toBeLessThan(0.45);
});
