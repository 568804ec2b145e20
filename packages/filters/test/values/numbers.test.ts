import { attributeStatistics, fromRows, isSparse, toSparse } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cells, labels, later, mixed, names, run, table } from "../worked.ts";

const close = (list) => list.map((value) => (value === null ? null : expect.closeTo(value, 5)));
const column = (x, options = {}) => table({ x, y: x.map(() => "a") }, options);

test.each([
  ["Normalize -S 2 -T -1", [-0.75, -0.5, 0, null, 1, -1]],
  ["Standardize", [-0.632456, -0.316228, 0.316228, null, 1.581139, -0.948683]],
  ["Center", [-2, -1, 1, null, 5, -3]],
  ["ReplaceMissingValues", [1, 2, 4, 3, 8, 0]],
  ["impute method=median", [1, 2, 4, 2, 8, 0]],
  ["impute value=-1", [1, 2, 4, -1, 8, 0]],
  ["NumericTransform -R 1 -M log2", [0, 1, 2, null, 3, null]],
  [
    "NumericCleaner -min 1 -min-default NaN -max 4 -max-default 9 -closeto 2 -closeto-default 7",
    [1, 7, 4, null, 9, null],
  ],
  ["clean min=1 max=4", [1, 2, 4, null, 4, 1]],
])("%s changes the input and not the target", (spec, expected) => {
  const output = run(spec, mixed);
  expect(cells(output, "x")).toEqual(close(expected));
  expect(output.columns[4]).toBe(mixed.columns[4]);
});

test("the target is changed if it is named, or let into a span", () => {
  for (const spec of ["centre attributes=y", "Center -unset-class-temporarily"]) {
    expect(attributeStatistics(run(spec, mixed), "y").mean).toBeCloseTo(0);
  }
});

test.each(["normalise", "standardise", "centre"])("%s copes with constant, empty and infinite columns", (spec) => {
  expect(cells(run(spec, mixed), "z")).toEqual([0, 0, 0, 0, 0, 0]);
  expect(cells(later(spec, column([null, null]), column([3])), "x")[0]).toBeTypeOf("number");
  expect(cells(run(spec, column([1, 3, Infinity])), "x")).toEqual([...cells(run(spec, column([1, 3])), "x"), Infinity]);
});

test("later rows are scaled by the training range", () => {
  expect(cells(later("normalise", column([10, 20]), column([0, 40])), "x")).toEqual([-1, 3]);
});

test("a row of weight 2 counts as two rows", () => {
  const rows = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 3 })), { minLength: 1 });
  const specs = fc.constantFrom("standardise", "impute", "impute method=median", "Discretize -F -B 3 -Y");
  fc.assert(
    fc.property(rows, specs, (pairs, spec) => {
      const [x, weights] = [pairs.map(([value]) => value), pairs.map(([, weight]) => weight)];
      const repeated = column(pairs.flatMap(([value, weight]) => Array(weight).fill(value)));
      const probe = column([null, -3, 0, 4]);
      const expected = cells(later(spec, repeated, probe), "x");
      const found = cells(later(spec, column(x, { weights }), probe), "x");
      expect(found).toEqual(expected.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 9) : cell)));
    }),
  );
});

test.each(["normalise", "impute", "transform function=sqrt", "non-zero", "discretise", "as-nominal", "add-missing"])(
  "%s keeps a sparse column sparse",
  (spec) => expect(run(spec, toSparse(column([0, 0, 4, null, 9]))).columns[0].kind).toBe("sparse"),
);

test("centring fills a sparse column", () => {
  const output = run("centre", toSparse(table({ x: [0, 0, 3] }, { target: undefined })));
  expect([isSparse(output), cells(output, 0)]).toEqual([false, [-1, -1, 2]]);
});

test("outliers are marked as in Weka under its name, and by the usual quartiles otherwise", () => {
  const data = column([1, 2, 4, 8, 0]);
  const output = run("InterquartileRange -M -O 0.2", data);
  expect(names(output).slice(2)).toEqual(["x_Outlier", "x_ExtremeValue", "x_Offset"]);
  expect(cells(output, 2)).toEqual(["no", "no", "no", "no", "yes"]);
  expect(cells(output, 3)).toEqual(["no", "no", "no", "yes", "no"]);
  expect(cells(output, 4)).toEqual(close([-0.222222, 0, 0.444444, 1.333333, -0.444444]));
  expect(cells(run("outliers offsets=true", data), 4)).toEqual(close([-1 / 3, 0, 2 / 3, 2, -2 / 3]));
});

test("numbers become labels, and an unseen one goes missing", () => {
  expect(labels(run("NumericToNominal", mixed), "y")).toEqual(["1", "2", "3", "4", "10", "12"]);
  expect(cells(later("as-nominal", column([2, 1]), column([2, 3])), "x")).toEqual(["2", null]);
});

test("texts become numbers and dates; an unreadable one stops fitting but not applying", () => {
  const texts = (...list) =>
    fromRows(
      [{ name: "t", type: "string" }],
      list.map((text) => [text]),
    );
  expect(cells(later("as-numeric", texts("1"), texts("2.5", "many", "")), 0)).toEqual([2.5, null, null]);
  expect(() => run("as-numeric", texts("1", "many"))).toThrow(
    'attribute 1 ("t"), row 2: expected a number, got "many"',
  );
  const dates = run("as-date format=yyyy", texts("1970-01-02"));
  expect(dates.attributes).toEqual([{ name: "t", type: "date", format: "yyyy" }]);
  expect(cells(run("DateToNumeric", dates), 0)).toEqual([86_400_000]);
  expect(cells(run("as-string", dates), 0)).toEqual(["1970-01-02"]);
  expect(cells(run("OrdinalToNumeric", mixed), "c")).toEqual([0, 1, 2, null, 0, 1]);
});
