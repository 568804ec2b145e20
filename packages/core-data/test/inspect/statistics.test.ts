import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  attributeStatistics,
  fromRecords,
  histogramOf,
  kthSmallest,
  meanOrMode,
  toSparse,
  totalWeight,
} from "../../src/index.ts";
import { faultOf, forTables, LABELS, nominal, numeric, single, upTo, weather } from "../tables.ts";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const numbers = (...values) => single(numeric("x"), values);

describe("attributeStatistics", () => {
  it("gives the figures that Weka's Explorer shows for the weather table", () => {
    expect(attributeStatistics(weather, "temperature")).toMatchObject({
      missing: 0,
      distinct: 12,
      unique: 10,
      min: 64,
      max: 85,
      mean: expect.closeTo(73.571, 3),
      deviation: expect.closeTo(6.572, 3),
      wholeNumbers: true,
    });
    expect(attributeStatistics(weather, "outlook").labels.map(({ count }) => count)).toEqual([5, 4, 5]);
  });

  it("counts as a plain loop does", () => {
    forTables(({ data, rows, weights }) => {
      for (const index of upTo(4)) {
        const known = rows.map((row) => row[index]).filter((cell) => cell !== null);
        const unique = known.filter((cell) => known.indexOf(cell) === known.lastIndexOf(cell)).length;
        expect(attributeStatistics(data, index)).toMatchObject({
          missing: rows.length - known.length,
          distinct: new Set(known).size,
          unique,
        });
      }
      const labels = LABELS.map((label) => {
        const own = weights.filter((_, row) => rows[row][1] === label);
        return { label, count: own.length, weight: sum(own) };
      });
      expect(attributeStatistics(data, 1).labels).toEqual(labels);
      expect(totalWeight(data)).toBe(sum(weights));
    });
  });

  it("takes a row of weight 2 as two rows", () => {
    const near = (value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 8));
    forTables(({ data, rows, weights }) => {
      const known = rows.map(([x]) => x).filter((x) => x !== null);
      const repeated = rows.flatMap(([x], row) => (x === null ? [] : Array(weights[row]).fill(x)));
      const mean = sum(repeated) / repeated.length;
      const variance = repeated.length > 1 ? sum(repeated.map((x) => (x - mean) ** 2)) / (repeated.length - 1) : NaN;
      expect(attributeStatistics(data, "x")).toMatchObject({
        min: known.length > 0 ? Math.min(...known) : NaN,
        max: known.length > 0 ? Math.max(...known) : NaN,
        mean: near(mean),
        deviation: near(Math.sqrt(variance)),
        wholeNumbers: known.length > 0 && known.every(Number.isInteger),
      });
    });
  });

  it("stays exact far from 0, and for a constant", () => {
    expect(attributeStatistics(numbers(1e12 + 1, 1e12 + 2, 1e12 + 3), 0).deviation).toBe(1);
    expect(attributeStatistics(numbers(0.1, 0.1, 0.1), 0)).toMatchObject({ mean: 0.1, deviation: 0 });
  });

  it("compares nested tables by their rows", () => {
    const data = fromRecords([{ bag: [{ x: 1 }] }, { bag: [{ x: 1 }] }, { bag: [{ x: 2 }] }, { bag: null }]);
    expect(attributeStatistics(data, 0)).toMatchObject({ missing: 1, distinct: 2, unique: 1 });
  });
});

describe("typical values", () => {
  it("are the mean or the heaviest label", () => {
    expect([meanOrMode(numbers(1, 2), 0), meanOrMode(weather, "outlook"), meanOrMode(numbers(null), 0)]).toEqual([
      1.5,
      "sunny",
      null,
    ]);
    expect(meanOrMode(single(nominal("c", "a", "b"), ["a", "a", "b"], { weights: [1, 1, 3] }), 0)).toBe("b");
  });

  it("are counted from 1 among the known values", () => {
    const data = numbers(10, null, 9, 100);
    expect([1, 2, 3].map((k) => kthSmallest(data, 0, k))).toEqual([9, 10, 100]);
    expect(faultOf(() => kthSmallest(data, 0, 4))).toBe('attribute "x": k must be a whole number from 1 to 3, got 4');
  });
});

describe("histogramOf", () => {
  it("splits the range evenly, and the last bin includes its end", () => {
    expect(histogramOf(numbers(0.5, 1, 1.5, 2.5, null, Infinity), 0, 2)).toEqual({
      start: 0.5,
      width: 1,
      counts: [2, 2],
    });
  });

  it("shows evenly spread whole numbers as even", () => {
    expect(histogramOf(numbers(...upTo(12)), 0, 10)).toEqual({ start: 0, width: 2, counts: [2, 2, 2, 2, 2, 2] });
    expect(histogramOf(numbers(3, 3), 0).counts).toEqual([2]);
  });

  it("counts every finite value once, sparse or dense", () => {
    fc.assert(
      fc.property(fc.array(fc.oneof(fc.double(), fc.nat(3))), fc.integer({ min: 1, max: 9 }), (values, bins) => {
        const { counts } = histogramOf(numbers(...values), 0, bins);
        expect(sum(counts)).toBe(values.filter(Number.isFinite).length);
        expect(counts.length).toBeLessThanOrEqual(bins);
        expect(histogramOf(toSparse(numbers(...values)), 0, bins).counts).toEqual(counts);
      }),
    );
  });
});

it.each([1e-300, 1e-170, 1e170, 5e307])("finds the mean and deviation of 1, 2 and 3 times %d", (unit) => {
  const { mean, deviation } = attributeStatistics(numbers(unit, 2 * unit, 3 * unit), 0);
  expect(mean / unit).toBeCloseTo(2, 12);
  expect(deviation / unit).toBeCloseTo(1, 12);
});
