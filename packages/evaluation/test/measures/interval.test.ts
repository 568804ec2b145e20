import { createRandom } from "@mlee/core-data";
import { expect, it } from "vitest";
import { errorInterval, poolScored } from "../../src/index.ts";
import { expectClose } from "../close.ts";
import { range, scoredOf } from "../tables.ts";

function withErrors(errors, rows, weights) {
  const predicted = range(rows).map((row) => (row < errors ? 1 : 0));
  return scoredOf(2, new Array(rows).fill(0), predicted, { weights });
}

it("is Wilson's interval, as SciPy gives it", () => {
  expectClose(errorInterval(withErrors(295, 1000)), { low: 0.26756241055666713, high: 0.32400656042241044 });
  expectClose(errorInterval(withErrors(0, 20)), { low: 0, high: 0.16112515805281935 });
});

it("is narrowed neither by repeats nor by large weights", () => {
  const once = withErrors(3, 20);
  expectClose(errorInterval(poolScored([once, once, once]), 3), errorInterval(once));
  expectClose(errorInterval(withErrors(3, 20, new Array(20).fill(50))), errorInterval(once));
});

it("covers the true RMSE in about 95% of samples", () => {
  const random = createRandom(1);
  const covering = range(1000).filter(() => {
    const predicted = range(200).map(() => 2 * random.normal());
    const { low, high } = errorInterval(scoredOf(0, new Array(200).fill(0), predicted));
    return low <= 2 && 2 <= high;
  });
  expect(covering.length).toBeGreaterThan(925);
  expect(covering.length).toBeLessThan(970);
});

it("is undefined without enough rows", () => {
  expect(errorInterval(scoredOf(0, [1], [2]))).toEqual({ low: NaN, high: NaN });
  expect(errorInterval(scoredOf(2, [], []))).toEqual({ low: NaN, high: NaN });
});
