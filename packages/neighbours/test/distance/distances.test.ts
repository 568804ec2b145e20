import { fromRows, withTarget, withWeights } from "@mlee/core-data";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  chebyshev,
  cosine,
  euclidean,
  manhattan,
  minkowski,
  paa,
  ridgeEuclidean,
  sax,
  saxWord,
} from "../../src/index.ts";
import { drawTables, numericTable, sparseCopy } from "../tables.ts";

/** From the first row to each. */
const fromFirst = (distance, data) => [...distance.fit(data).between(data).subarray(0, data.rowCount)];
const closeTo = (values, digits = 10) => values.map((value) => expect.closeTo(value, digits));

describe("the Minkowski family", () => {
  const plane = numericTable([
    [0, 0],
    [3, 4],
    [6, 16],
  ]);
  const mixed = fromRows(
    [
      { name: "age", type: "numeric" },
      { name: "name", type: "string" },
      { name: "colour", type: "nominal", values: ["red", "blue"] },
      { name: "born", type: "date" },
      { name: "class", type: "nominal", values: ["yes", "no"] },
    ],
    [
      [20, "Ann", "red", 0, "yes"],
      [10, "Bo", "blue", 1000, "no"],
      [50, "Cy", "red", 4000, "no"],
      [null, "Di", null, 0, "no"],
    ],
    { target: "class" },
  );

  test.each([
    [euclidean, {}, 5, Math.hypot(0.5, 0.25)],
    [manhattan, {}, 7, 0.75],
    [chebyshev, {}, 4, 0.5],
    [minkowski, { order: 3 }, Math.cbrt(91), Math.cbrt(9 / 64)],
  ])("$0.name on raw and on normalised values", (distance, options, raw, normalised) => {
    expect(fromFirst(distance({ ...options, normalise: false }), plane)[1]).toBeCloseTo(raw, 12);
    expect(fromFirst(distance(options), plane)[1]).toBeCloseTo(normalised, 12);
  });

  test("labels differ by 1, a missing value is as far as it can be, and texts and the target do not count", () => {
    expect(fromFirst(manhattan(), mixed)).toEqual([0, 0.25 + 1 + 0.25, 0.75 + 1, 0.75 + 1]);
    expect(fromFirst(manhattan({ normalise: false, attributes: "age" }), mixed)).toEqual([0, 10, 30, 30]);
    expect(manhattan().fit(mixed).between(mixed).at(-1)).toBe(2);
  });

  test("-R and -V choose the attributes, and a range past the last is refused with its position", () => {
    expect(euclidean({ attributes: "born,first-2" }).fit(mixed).attributes).toEqual([0, 3]);
    expect(euclidean({ attributes: "born,first-2", invert: true }).fit(mixed).attributes).toEqual([2]);
    expect(() => euclidean({ attributes: "1,9" }).fit(mixed)).toThrow(/attributes \(-R\).*position 3.*no attribute 9/);
  });

  test("constant, empty, infinite and overflowing columns give no NaN", () => {
    const data = numericTable([
      [5, null, 1, -1.5e308],
      [5, null, Infinity, 1.5e308],
      [5, null, 3, 0],
    ]);
    expect(fromFirst(manhattan(), data)).toEqual([1, 3, 2.5]);
  });

  test("distances for numbers refuse labels, with a way out", () => {
    expect(() => cosine().fit(mixed)).toThrow(/cosine compares only numbers and dates.*"colour".*attributes=/);
    expect(cosine({ attributes: "colour", invert: true }).fit(mixed).attributes).toEqual([0, 3]);
  });
});

describe("cosine", () => {
  test("is 1 - cos at any length, and a row of zeros is at right angles to the others", () => {
    const data = numericTable([
      [3, 4],
      [3e300, 4e300],
      [4e-300, 3e-300],
      [-3, -4],
      [0, 0],
      [null, 2],
    ]);
    expect(fromFirst(cosine({ normalise: false }), data)).toEqual(closeTo([0, 0, 1 - 24 / 25, 2, 1, 1 - 4 / 5]));
  });

  test("normalises by the largest magnitude", () => {
    expect(
      fromFirst(
        cosine(),
        numericTable([
          [1, 0],
          [1, -100],
        ]),
      ),
    ).toEqual(closeTo([0, 1 - Math.SQRT1_2]));
  });

  test("is the same for sparse and dense rows", () => {
    const kinds = new Array(40).fill("tenths");
    const { data } = drawTables({ seed: 1, kinds, rowCount: 30, queryCount: 0, missingShare: 0.1, zeroShare: 0.95 });
    const sparse = cosine().fit(sparseCopy(data));
    expect(sparse.state.sparse).toBe(true);
    expect(sparse.between(data)).toEqual(cosine().fit(data).between(data));
  });
});

describe("ridge-euclidean", () => {
  // The last column is 4 x1 - x2, whatever x3 is.
  const rows = [
    [0, 0, 0, 0],
    [1, 0, 0, 4],
    [0, 1, 0, -1],
    [0, 0, 1, 0],
    [1, 1, 1, 3],
  ];
  const data = withTarget(numericTable(rows), 3);

  test("weighs each attribute by its coefficient", () => {
    expect(fromFirst(ridgeEuclidean(), data)).toEqual(closeTo([0, 1, 0.25, 0, Math.hypot(1, 0.25)], 6));
  });

  test("agrees with scikit-learn's Ridge(alpha=2) on weighted rows", () => {
    const weighted = withWeights(data, Float64Array.of(1, 2, 1, 3, 1));
    expect(fromFirst(ridgeEuclidean({ ridge: 2 }), weighted).slice(1, 4)).toEqual(
      closeTo([1.0, 0.14847716, 0.14467005], 6),
    );
  });

  test("is plainly Euclidean if the target is constant, and needs a target", () => {
    const flat = withTarget(numericTable(rows.map((row) => row.with(3, 1))), 3);
    expect(fromFirst(ridgeEuclidean(), flat)).toEqual(fromFirst(euclidean(), flat));
    expect(() => ridgeEuclidean().fit(numericTable(rows))).toThrow("needs a target");
  });
});

describe("PAA and SAX", () => {
  test("paa takes means, shares a value between stretches, and skips what is missing", () => {
    expect([...paa([1, 3, 5, 7], 2)]).toEqual([2, 6]);
    expect([...paa([3, 6, 9], 2)]).toEqual([4, 8]);
    expect([...paa([1, NaN, NaN, NaN], 2)]).toEqual([1, NaN]);
    expect(() => paa([1], 0)).toThrow("paa: segments must be a whole number of at least 1, got 0");
  });

  test("symbols change at the quantiles of the normal distribution", () => {
    const raw = (series, bins) => [...saxWord(series, { segments: series.length, bins, normalise: false })];
    expect(raw([-0.6745, -0.6744, -1e-9, 0, 0.6744, 0.6745], 4)).toEqual([0, 1, 1, 2, 2, 3]);
    expect(raw([-2.66007, -2.66006, 2.66006, 2.66007], 256)).toEqual([0, 1, 254, 255]);
    expect([...saxWord([10, 10, 20, 20, 30, 30], { segments: 3, bins: 3 })]).toEqual([0, 1, 2]);
    expect([...saxWord([0.1, 0.1, 0.1], { segments: 1, bins: 3 })]).toEqual([1]);
  });

  test("the distance is MINDIST", () => {
    const data = numericTable([
      [1, 1, 2, 2],
      [5, 5, 3, 3],
      [10, 10, 70, 70],
    ]);
    // The words are ad, da and ad, and a is 2 * 0.67449 from d.
    expect(fromFirst(sax({ segments: 2, bins: 4 }), data)).toEqual(closeTo([0, 2 * 2 * 0.6744897502, 0], 8));
  });

  test("it never exceeds the Euclidean distance", () => {
    const series = fc.array(fc.double({ min: -3, max: 3, noNaN: true }), { minLength: 11, maxLength: 11 });
    const sizes = fc.record({ segments: fc.integer({ min: 1, max: 14 }), bins: fc.integer({ min: 2, max: 20 }) });
    const property = fc.property(series, series, sizes, (a, b, options) => {
      const exact = Math.hypot(...a.map((value, at) => value - b[at]));
      expect(fromFirst(sax({ ...options, normalise: false }), numericTable([a, b]))[1]).toBeLessThanOrEqual(
        exact + 1e-9,
      );
    });
    fc.assert(property);
  });
});
