import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  addAttribute,
  cellsOf,
  resampleRows,
  shuffleRows,
  sliceRows,
  sortRows,
  stratifyRows,
  toRows,
  weightsOf,
  withTarget,
} from "../../src/index.ts";
import { faultOf, forTables, LABELS, numberOf, numeric, single, upTo, weather } from "../tables.ts";

const numbered = (count, options = {}) => single(numeric("id"), upTo(count), options);
const countIn = (items, wanted) => items.filter((item) => item === wanted).length;

describe("sortRows", () => {
  it("agrees with the language's stable sort, with missing values last", () => {
    const compareBy = ({ attribute, descending }, a, b) => {
      if (a[attribute] === null || b[attribute] === null) return (a[attribute] === null) - (b[attribute] === null);
      const [x, y] = [a, b].map((row) => numberOf(row[attribute], attribute));
      return ((x > y) - (x < y)) * (descending ? -1 : 1);
    };
    const check = ({ data, rows }, keys) => {
      const expected = rows
        .map((row, id) => [...row, id])
        .sort((a, b) => keys.reduce((order, key) => order || compareBy(key, a, b), 0));
      expect(toRows(sortRows(addAttribute(data, numeric("id"), { cells: upTo(rows.length) }), ...keys))).toEqual(
        expected,
      );
    };
    forTables(check, fc.array(fc.record({ attribute: fc.nat(3), descending: fc.boolean() }), { maxLength: 3 }));
  });

  it("takes names, and works on a view", () => {
    expect(cellsOf(sortRows(sliceRows(weather, 0, 5), "outlook", "temperature"), 1)).toEqual([80, 85, 83, 68, 70]);
  });
});

describe("shuffleRows", () => {
  it("permutes by the seed, and weights go with their rows", () => {
    const data = numbered(30, { weights: upTo(30) });
    const order = cellsOf(shuffleRows(data, { seed: 2 }), 0);
    expect(order.toSorted((a, b) => a - b)).toEqual(upTo(30));
    expect([...weightsOf(shuffleRows(data, { seed: 2 }))]).toEqual(order);
    expect(cellsOf(shuffleRows(data), 0)).not.toEqual(order);
  });
});

describe("resampleRows", () => {
  it("leaves out about 1/e of the rows, and tells which", () => {
    const { sample, leftOut, rows } = resampleRows(numbered(5000));
    const drawn = new Set(rows);
    expect(cellsOf(sample, 0)).toEqual([...rows]);
    expect(cellsOf(leftOut, 0)).toEqual(upTo(5000).filter((row) => !drawn.has(row)));
    expect(Math.abs(leftOut.rowCount / 5000 - Math.exp(-1))).toBeLessThan(0.02);
  });

  it.each([1, 5e307, 1e-320])("draws in proportion to weights of scale %d, which are then spent", (scale) => {
    const weights = [0, 1, 0, 3, 0].map((weight) => weight * scale);
    const own = resampleRows(numbered(5, { weights }), { weights: true, size: 4000 });
    expect(cellsOf(own.leftOut, 0)).toEqual([0, 2, 4]);
    expect(Math.abs(countIn([...own.rows], 3) / 4000 - 0.75)).toBeLessThan(0.03);
    expect(own.sample.weights).toBeUndefined();
    expect(resampleRows(numbered(5), { weights, size: 4000 }).rows).toEqual(own.rows);
  });

  it("keeps the weights when it does not draw by them", () => {
    const { sample, rows } = resampleRows(numbered(9, { weights: upTo(9) }));
    expect([...weightsOf(sample)]).toEqual([...rows]);
  });

  it("refuses what cannot be drawn", () => {
    expect(faultOf(() => resampleRows(numbered(2), { weights: [0, 0] }))).toMatch(/every row has weight 0/);
    expect(faultOf(() => resampleRows(numbered(0), { size: 1 }))).toMatch(/no rows/);
    expect(faultOf(() => resampleRows(numbered(2), { size: 0.5 }))).toBe(
      "size must be a whole number of at least 0, got 0.5",
    );
  });
});

describe("stratifyRows", () => {
  it("gives each block its share of each class, to within a row", () => {
    forTables(
      ({ data, rows }, folds) => {
        const stratified = stratifyRows(data, folds);
        const classes = cellsOf(stratified, 1);
        expect(toRows(stratified).map(String).sort()).toEqual(rows.map(String).sort());
        for (const fold of upTo(folds)) {
          const block = classes.splice(0, Math.ceil((rows.length - fold) / folds));
          for (const label of LABELS) {
            expect(Math.abs(countIn(block, label) - countIn(cellsOf(data, 1), label) / folds)).toBeLessThan(1);
          }
        }
      },
      fc.integer({ min: 2, max: 5 }),
    );
  });

  it("leaves a regression table alone", () => {
    expect(toRows(stratifyRows(withTarget(weather, 1), 3))).toEqual(toRows(weather));
  });
});
