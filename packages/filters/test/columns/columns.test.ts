import { cellsOf, fromRows, hideTargets, selectRows, targetOf, toRows, toSparse, withTarget } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cells, filterOf, labels, later, mixed, names, run, table } from "../worked.ts";

test.each([
  ["remove attributes=c,3-4", "x,y"],
  ["Remove -V -R 3,1", "b,x"],
  ["keep attributes=b,x", "x,b,y"],
  ["Reorder -R 3-1,last", "b,c,x,y"],
  ["reorder attributes=y-z,x-c", "y,z,x,c"],
  ["RemoveType -T numeric", "c,b,y"],
  ["RemoveType -T numeric -V", "x,z,y"],
  ["RemoveByName -E [x-z]", "c,b,y"],
  ["RemoveUseless", "x,c,b,y"],
  ["RemoveUseless -M 50", "x,b,y"],
  ["Copy -R 2,1", "x,c,b,z,y,Copy of c,Copy of x"],
  ["copy attributes=4-last", "x,c,b,z,y,Copy of z"],
  ["rename attributes=x to=age", "age,c,b,z,y"],
  ["RenameAttribute -R 1-2 -replace old_$0", "old_x,old_c,b,z,y"],
  ["Add -N extra -C 2", "x,extra,c,b,z,y"],
  ["FirstOrder -R 1,4", "c,b,FO x,y"],
  ["Obfuscate", "A1,A2,A3,A4,A5"],
  [
    "PartitionedMultiFilter -F Center -R 1 -F NominalToBinary -R inv(1-2) -U",
    "filtered-0-x,filtered-1-b=y,filtered-1-z,y",
  ],
])("%s gives %s", (spec, expected) => {
  expect(names(run(spec, mixed)).join()).toBe(expected);
});

test.each([
  ["remove attributes=1,7", 'remove: attributes: range "1,7", position 3: there is no attribute 7'],
  ["reorder attributes=1-3,2", 'attribute 2 ("c") is listed twice'],
  ["copy attributes=last", 'attribute 5 ("y") is the target'],
  ["first-differences attributes=1,2", 'attributes: attribute 2 ("c") is nominal, expected numeric or date'],
  ["rename attributes=x to=y", 'attributes 1 and 5 would both be "y"'],
  ['remove-by-name pattern="("', "pattern must be a regular expression"],
  ["add name=x", 'already an attribute "x"'],
  ["add at=7", "there is no position 7; expected 1 to 6"],
  ["transpose", 'attribute 2 ("c") is nominal'],
  ["partitioned filter=centre filter=centre part=keep", "one part for each filter"],
  ["partitioned filter=(time-shift attributes=x trim=true) part=keep", "time-shift changes the rows"],
])("%s is refused", (spec, message) => {
  expect(() => run(spec, mixed)).toThrow(message);
});

test("untouched columns and copies are shared", () => {
  const output = run("copy attributes=x", mixed);
  for (const index of [0, 5]) expect(output.columns[index]).toBe(mixed.columns[0]);
  expect(targetOf(output).name).toBe("y");
});

test("set-target chooses a target, or none", () => {
  expect(run("ClassAssigner -C c", mixed).target).toBe(1);
  expect(run("ClassAssigner -C 0", mixed).target).toBeUndefined();
});

test("a later batch is numbered on from the training rows, wherever its rows stood", () => {
  expect(cells(run("AddID", mixed), 0)).toEqual([1, 2, 3, 4, 5, 6]);
  expect(cells(later("AddID", mixed, selectRows(mixed, [4, 0])), 0)).toEqual([7, 8]);
});

test("the Cartesian product has a label for each pair", () => {
  const output = run("CartesianProduct -R 2,3", mixed);
  expect(labels(output, "c_x_b")).toHaveLength(6);
  expect(cells(output, "c_x_b")).toEqual(["a_x_n", "b_x_y", "c_x_y", null, "a_x_n", "b_x_y"]);
});

test("first differences are between neighbouring columns", () => {
  expect(cells(run("FirstOrder -R 1,4", mixed), "FO x")).toEqual([4, 3, 1, null, -3, 5]);
});

test("obfuscate hides labels and texts, and an unseen text goes missing", () => {
  const notes = (texts) => fromRows([{ name: "note", type: "string" }], texts);
  expect(labels(run("obfuscate", mixed), "A2")).toEqual(["V1", "V2", "V3"]);
  expect(cells(later("obfuscate", notes([["p"], ["q"]]), notes([["q"], ["r"]])), 0)).toEqual(["V2", null]);
});

test("time series are shifted and differenced as in Weka", () => {
  expect(cells(run("TimeSeriesDelta -R 1", mixed), "x d-1")).toEqual([null, 1, 2, null, null, -8]);
  expect(cells(run("TimeSeriesTranslate -R 1-2 -I 2", mixed), "c+2")).toEqual(["c", null, "a", "b", null, null]);
  expect(cells(run("TimeSeriesTranslate -R 1 -I -2 -M", mixed), "y")).toEqual([4, 2, 12, 3]);
  expect(cells(run("TimeSeriesTranslate -R 1 -I 2 -M", mixed), "y")).toEqual([10, 1, 4, 2]);
  expect(run("TimeSeriesTranslate -R 1 -I -9 -M", mixed).rowCount).toBe(0);
});

test("a shift gives each row the cell at its offset, sparse or dense", () => {
  const series = fc.array(fc.constantFrom(0, 0, 1, 2, null), { minLength: 1 });
  fc.assert(
    fc.property(series, fc.integer({ min: -12, max: 12 }), (x, offset) => {
      const data = table({ x, y: x.map(() => 1) });
      for (const stored of [data, toSparse(data)]) {
        const output = run(`time-shift attributes=x offset=${offset}`, stored);
        expect(cells(output, 0)).toEqual(x.map((_, row) => x[row + offset] ?? null));
      }
    }),
  );
});

test("rows to predict are shifted only if they are said to be consecutive", () => {
  const fold = hideTargets(selectRows(mixed, [0, 2]));
  expect(() => later("time-shift attributes=x", mixed, fold)).toThrow("need not follow each other");
  expect(cellsOf(later("time-shift attributes=x consecutive=true", mixed, fold), 0)).toEqual([null, 1]);
});

test("transposing twice gives the table back, and a later batch is refused", () => {
  const data = withTarget(table({ gene: ["g1", "g2"], p: [1, 2], q: [3, null] }, { weights: [1, 2] }), undefined);
  const { fitted, output } = filterOf("transpose").fit(data);
  expect(names(output)).toEqual(["Identifier", "g1", "g2"]);
  expect(toRows(output)).toEqual([
    ["p", 1, 2],
    ["q", 3, null],
  ]);
  const back = run("transpose", output);
  expect([toRows(back), back.weights]).toEqual([toRows(data), data.weights]);
  expect(() => fitted.apply(data)).toThrow("cannot be applied to test rows");
});
