import { createContext, createRandom, fromColumns, fromRows, numbersOf, toRows } from "@mlee/core-data";
import { dot, inWorkspace } from "@mlee/core-data/math";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { eigenpairsOf } from "../../src/projections/eigen.ts";
import { kernelMap, pca, randomProjection, randomSubset } from "../../src/projections/index.ts";

const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const distance = (a, b) => Math.hypot(...a.map((value, at) => value - b[at]));

function noise(rowCount, width) {
  const random = createRandom(1);
  const attributes = Array.from({ length: width }, (_, at) => ({ name: `x${at}`, type: "numeric" }));
  const rows = Array.from({ length: rowCount }, () => attributes.map(() => random.normal()));
  return fromRows(attributes, rows);
}

test("eigenvectors are orthonormal, and the matrix stretches each by its value", () => {
  const cells = fc.array(fc.constantFrom(0, 0, 0, 1, -1, 2, 0.3, 1e-9, 1e-170), { minLength: 64, maxLength: 64 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 8 }), cells, (length, values) => {
      const matrix = Array.from({ length }, (_, i) =>
        Float64Array.from({ length }, (_, j) => values[8 * Math.min(i, j) + Math.max(i, j)]),
      );
      const pairs = inWorkspace("test", () =>
        eigenpairsOf(Float64Array.from(matrix.flatMap((cells) => [...cells])), createContext().signal),
      );
      const faults = pairs.flatMap(({ value, vector }, k) => [
        ...matrix.map((row, i) => dot(row, vector) - value * vector[i]),
        ...pairs.map((other, l) => dot(other.vector, vector) - Number(k === l)),
      ]);
      return faults.every((fault) => Math.abs(fault) < 1e-12);
    }),
    { numRuns: 300 },
  );
});

describe("pca", () => {
  test("labels and missing values give the scores of Weka 3.6.14, up to sign", () => {
    const data = fromColumns(
      {
        id: ["b", "a", "b", "c", null, "d", "d"],
        x: [1, 2, 3, 4, 5, null, 7],
        y: [2, null, 1, 7, 3, 4, 9],
        class: [..."pqpqpqq"],
      },
      { target: "class", types: { id: [..."abcde"] } },
    );
    const { output } = pca({ terms: 2 }).fit(data);
    expect(output.attributes[0].name).toBe("0.56y-0.479id=b...");
    expect(toRows(output)[0]).toEqual([...near([-1.907706, -0.316627, 0.158451, -0.512311]), "p"]);
  });

  test.each([
    [12, 4],
    [4, 12],
  ])("all components of %d rows by %d keep the distances, and are uncorrelated", (rowCount, width) => {
    const data = noise(rowCount, width);
    const { output } = pca({ variance: 1, standardise: false }).fit(data);
    const [before, after] = [toRows(data), toRows(output)];
    expect(output.attributes).toHaveLength(Math.min(width, rowCount - 1));
    expect(distance(after[0], after[3])).toBeCloseTo(distance(before[0], before[3]), 10);
    expect(dot(numbersOf(output, 0), numbersOf(output, 1))).toBeCloseTo(0, 10);
  });

  test("constant and empty columns are left out", () => {
    const data = fromColumns({ x: [1, 2, 3], same: [0.1, 0.1, null], none: [null, null, null] });
    expect(toRows(pca().fit(data).output)).toEqual([[-1], [0], [1]].map((row) => near(row)));
  });
});

test.each(["sparse", "signs", "gaussian"])("%s random sums keep a distance in proportion", (distribution) => {
  const data = noise(2, 30);
  const projected = toRows(randomProjection({ dimensions: 900, distribution }).fit(data).output);
  expect(distance(...projected) / Math.sqrt(900) / distance(...toRows(data))).toBeCloseTo(1, 1);
});

test("a random subset and its inverse share out the inputs, and both keep the target", () => {
  const data = { ...noise(1, 6), target: 0 };
  const names = (invert) =>
    randomSubset({ size: 2, invert })
      .fit(data)
      .output.attributes.map(({ name }) => name);
  expect([names(false).length, names(false).at(-1)]).toEqual([3, "x0"]);
  expect([...names(false), ...names(true)].sort()).toEqual(["x0", "x0", "x1", "x2", "x3", "x4", "x5"]);
});

test.each([
  ["PolyKernel -C 250007 -E 1.0", "1", [5, 2, -7]],
  ["RBFKernel -G 0.1", "1/A", [1, 0.846482, 0.344154]],
  ["Puk -O 2 -S 3", "1", [1, 0.271133, 0.021059]],
  ["NormalizedPolyKernel", "2", [1, 0.2, 0.753846]],
])("%s gives the values of Weka 3.6.14", (kernel, factor, expected) => {
  const data = fromColumns({ x: [1, 3, 5], y: [2, 1, 6], class: [..."pqp"] }, { target: "class" });
  expect(toRows(kernelMap({ kernel, factor }).fit(data).output)[0]).toEqual([...near(expected), "p"]);
});
