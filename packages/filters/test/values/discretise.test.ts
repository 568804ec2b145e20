import { codesOf, fromColumns } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cells, filterOf, labels, later, mixed, names, run, table } from "../worked.ts";

const column = (x) => table({ x, y: x.map(() => "a") });
const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1);
const cutsOf = (spec, data) => filterOf(spec).fit(data).fitted.state.cuts[0];

test("Weka's short name means the unsupervised filter, and METAL's disc the supervised one", () => {
  expect(filterOf("Discretize").definition.name).toBe("discretise");
  expect(filterOf("disc").definition.name).toBe("discretise-mdl");
});

test("bins of equal width are closed above, and the outer ones take any later value", () => {
  expect(labels(run("Discretize -B 4", mixed), "x")).toEqual(["(-inf-2]", "(2-4]", "(4-6]", "(6-inf)"]);
  expect(labels(run("Discretize -B 4", mixed), "z")).toEqual(["All"]);
  const output = later("Discretize -B 2 -Y", column([0, 8]), column([-5, 4, 4.1, 99, null]));
  expect(cells(output, "x")).toEqual(["B1of2", "B1of2", "B2of2", "B2of2", null]);
  expect(names(run("Discretize -B 3 -D", mixed))).toEqual(["x_1", "x_2", "c", "b", "z", "y"]);
});

test("bins of equal frequency keep equal values together", () => {
  expect(cutsOf("Discretize -F -B 3", column(upTo(9)))).toEqual([3.5, 6.5]);
  expect(cutsOf("PKIDiscretize", column(upTo(16)))).toEqual([4.5, 8.5, 12.5]);
  expect(cutsOf("Discretize -F -B 3", column([1, 1, 1, 1, 1, 2, 3, 4, 5]))).toEqual([1.5, 3.5]);
  expect(cutsOf("Discretize -F -B 2", column([1, 2, 2, 2, 2]))).toEqual([1.5]);
});

test("leave-one-out entropy takes one bin for an even spread, and more for a peak", () => {
  expect(cutsOf("Discretize -O", column(upTo(40)))).toEqual([]);
  expect(cutsOf("Discretize -O -B 2", column([...Array(20).fill(0), 1, 7, 8]))).toEqual([4]);
});

// From Weka 3.6.14.
test.each([
  ["", []],
  ["-K", [3.5]],
  ["-E", [1.5, 3.5]],
])(
  "description length %s cuts between runs of a class, not within noise, and a doubtful case as Weka does",
  (flag, cuts) => {
    const doubtful = table({ x: upTo(18).map((at) => Math.floor((at - 1) / 3)), y: [..."aaaaaabbababcccabc"] });
    expect(cutsOf(`disc ${flag}`, doubtful)).toEqual(cuts);
    const x = upTo(60);
    expect(cutsOf(`disc ${flag}`, table({ x, y: x.map((at) => "abc"[Math.floor((at - 1) / 20)]) }))).toEqual([
      20.5, 40.5,
    ]);
    expect(cutsOf(`disc ${flag}`, table({ x, y: x.map((at) => "ab"[at % 2]) }))).toEqual([]);
  },
);

test("bins keep the order of the values and have distinct labels, at any scale", () => {
  const specs = fc.constantFrom("Discretize", "Discretize -F", "Discretize -O", "PKIDiscretize", "disc");
  fc.assert(
    fc.property(fc.array(fc.double({ noNaN: true }), { minLength: 1, maxLength: 30 }), specs, (list, spec) => {
      const x = list.toSorted((a, b) => a - b);
      const output = run(spec, table({ x, y: x.map((_, at) => (2 * at < x.length ? "a" : "b")) }));
      const codes = Array.from(codesOf(output, 0));
      expect(codes).toEqual(codes.toSorted((a, b) => a - b));
      expect(cells(output, 0)).not.toContain(null);
      expect(new Set(labels(output, "x")).size).toBe(labels(output, "x").length);
    }),
  );
});

test("a cut by class entropy is among those that a scan of every gap finds best", () => {
  const bits = (rows) => {
    const counts = [0, 1, 2].map((code) => rows.filter(([, own]) => own === code).length);
    return counts.reduce((sum, count) => (count === 0 ? sum : sum + count * Math.log2(rows.length / count)), 0);
  };
  const row = fc.tuple(fc.nat(120), fc.nat(60)).map(([x, noise]) => [x, Math.floor((x + noise) / 61)]);
  fc.assert(
    fc.property(fc.array(row, { minLength: 100, maxLength: 200 }), (rows) => {
      const data = fromColumns({ x: rows.map(([x]) => x), y: rows.map(([, code]) => "abc"[code]) }, { target: "y" });
      const [cuts] = filterOf("discretise-mdl").fit(data).fitted.state.cuts;
      const left = (cut) => bits(rows.filter(([x]) => x <= cut)) + bits(rows.filter(([x]) => x > cut));
      fc.pre(cuts.length > 0);
      expect(Math.min(...cuts.map(left))).toBeCloseTo(Math.min(...rows.map(([x]) => left(x))), 8);
    }),
    { numRuns: 30 },
  );
});
