import fc from "fast-check";
import { expect, test } from "vitest";
import { placeOf, placesOf } from "../../src/shared/plot.ts";
import { marksOf } from "../../src/shared/region.ts";

const numeric = { index: 0, name: "x", type: "numeric", labels: [], least: 0, most: 10, hasMissing: true };
const nominal = { ...numeric, type: "nominal", labels: ["a", "b", "c"], least: -0.5, most: 2.5 };
const jitter = fc.double({ min: 0, max: 1, noNaN: true });
const place = fc.double({ min: 0, max: 1, noNaN: true });

test("a drawn sample is selected just as its rows are among all, with any jitter", () => {
  const x = { axis: numeric, values: Float64Array.from({ length: 60 }, (_, row) => (row % 12 > 10 ? NaN : row % 12)) };
  const y = { axis: nominal, values: x.values.map((_, row) => row % 3) };
  const sample = fc.uniqueArray(fc.nat(59)).map((rows) => Int32Array.from(rows));
  fc.assert(
    fc.property(fc.array(fc.tuple(place, place), { minLength: 3 }), jitter, sample, (points, amount, rows) => {
      const region = { kind: "outline", points, jitter: amount };
      const drawn = ({ axis, values }) => ({ axis, values: Float64Array.from(rows, (row) => values[row]) });
      const all = marksOf(region, x, y);
      expect([...marksOf(region, drawn(x), drawn(y), rows)]).toEqual([...rows].map((row) => all[row]));
    }),
  );
});

test("full jitter spreads the dots of a label, but keeps them in the plot and apart from the next label's", () => {
  const ranges = [NaN, 0, 1, 2].map((code) => {
    const places = placesOf(nominal, new Float64Array(500).fill(code), { direction: "x", jitter: 1 });
    return [Math.min(...places), Math.max(...places)];
  });
  const ends = [0, ...ranges.flat(), 1];
  expect(ends).toEqual(ends.toSorted((a, b) => a - b));
  expect(ranges[1][1] - ranges[1][0]).toBeGreaterThan(0.25);
});

test("constant, huge and infinite values have a place", () => {
  const whole = { ...numeric, hasMissing: false };
  expect(placeOf({ ...whole, least: 7, most: 7 }, 7)).toBeCloseTo(0.5);
  expect(placeOf({ ...whole, least: -1.7e308, most: 1.7e308 }, 0)).toBeCloseTo(0.5);
  expect(placeOf(whole, Infinity)).toBe(placeOf(whole, 10));
});
