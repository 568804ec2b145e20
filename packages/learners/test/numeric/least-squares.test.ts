import { factorise, invert, solve } from "@mlee/core-data/math";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Elimination } from "../../src/numeric/elimination.ts";
import { applyLinear, leastSquares, momentsOf } from "../../src/numeric/least-squares.ts";
import { expectClose, randomRows } from "./tables.ts";

function problem(seed, count) {
  const rows = randomRows(seed, count, 5, ([a, b], random) => 3 * a - b + random.normal());
  const [weights, ...columns] = [4, 0, 1, 2, 3].map((j) => Float64Array.from(rows, (row) => row[j] + 1.5));
  return { columns, weights, target: Float64Array.from(rows, (row) => row[5]) };
}

test("a small system is solved and inverted", () => {
  const factor = factorise(Float64Array.of(4, 2, 2, 3), 2);
  expectClose(solve(factor, Float64Array.of(8, 8)), [1, 2], 1e-14);
  expectClose([...invert(factor)[0], ...invert(factor)[1]], [3 / 8, -1 / 4, -1 / 4, 1 / 2], 1e-14);
});

test("an unknown that depends on earlier ones solves to 0", () => {
  expectClose(solve(factorise(Float64Array.of(1, 2, 2, 4), 2), Float64Array.of(3, 6)), [3, 0], 1e-14);
});

test("weighted residuals are orthogonal to every column and to the constant", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 10, max: 600 }), (seed, count) => {
      const { columns, weights, target } = problem(seed, count);
      const fitted = applyLinear(leastSquares(momentsOf(columns, target, weights), [0, 1, 2, 3], 0), columns, count);
      for (const column of [...columns, new Float64Array(count).fill(1)]) {
        const product = column.reduce((total, x, row) => total + weights[row] * x * (target[row] - fitted[row]), 0);
        expect(product).toBeCloseTo(0, 8);
      }
    }),
    { numRuns: 20 },
  );
});

test("removing columns gives the errors of fitting afresh", () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(0, 5), (seed, ridge) => {
      const { columns, weights, target } = problem(seed, 30);
      const moments = momentsOf(columns, target, weights);
      const fit = new Elimination(moments, [0, 1, 2, 3], ridge);
      while (fit.columns.length > 0) {
        const position = seed % fit.columns.length;
        const foreseen = fit.errorWithout(position);
        fit.remove(position);
        const fitted = applyLinear(leastSquares(moments, fit.columns, ridge), columns, 30);
        const error = target.reduce((total, y, row) => total + weights[row] * (y - fitted[row]) ** 2, 0);
        expectClose([foreseen, fit.error()], Array(2).fill(error / moments.targetDeviation ** 2), 1e-9);
      }
    }),
    { numRuns: 20 },
  );
});
