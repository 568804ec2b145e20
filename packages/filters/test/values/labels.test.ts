import { fromColumns, missingCount, toRows } from "@mlee/core-data";
import { expect, test } from "vitest";
import { cells, labels, later, mixed, names, run, table } from "../worked.ts";

test.each([
  ["MergeTwoValues -C 2 -F 1 -S 3", "a_c,b", "a_c,b,a_c,,a_c,b"],
  ["MergeManyValues -C 2 -R 1,2 -L ab", "c,ab", "ab,ab,c,,ab,ab"],
  ["merge-labels attribute=c labels=a,c name=b", "b_2,b", "b_2,b,b_2,,b_2,b"],
  ["SwapValues -C 2 -F 1 -S 2", "b,a,c", "a,b,c,,a,b"],
  ["AddValues -C 2 -S -L B,aa,a", "B,a,aa,b,c", "a,b,c,,a,b"],
  ["relabel names=a:z,b:z", "z,c", "z,z,c,,z,z"],
  ["MergeInfrequentNominalValues -N 3", "a_or_b_or_c", "a_or_b_or_c,a_or_b_or_c,a_or_b_or_c,,a_or_b_or_c,a_or_b_or_c"],
  ["impute", "a,b,c", "a,b,c,a,a,b"],
  ["MakeIndicator -C 2 -V 1,3 -N", "neg_1_3,pos_1_3", "pos_1_3,neg_1_3,pos_1_3,,pos_1_3,neg_1_3"],
])("%s", (spec, declared, expected) => {
  const output = run(spec, mixed);
  expect([labels(output, "c").join(), cells(output, "c").join()]).toEqual([declared, expected]);
});

test.each([
  ["swap-labels attribute=x", 'swap-labels: attribute: attribute 1 ("x") is numeric, expected nominal'],
  ["swap-labels attribute=c second=4", 'second: range "4", position 1: there is no label 4'],
  ["merge-labels attribute=c labels=a", "expected two or more"],
  ["relabel names=q:r", 'no chosen attribute has the label "q"'],
  ["normalise attributes=x,c", 'attributes: attribute 2 ("c") is nominal'],
])("%s is refused", (spec, message) => {
  expect(() => run(spec, mixed)).toThrow(message);
});

test("among labels that are numbers, a number is a label, but after Weka's flag a position", () => {
  const flags = fromColumns({ flag: ["0", "1", "1"] });
  const marked = (spec) => cells(run(spec, flags), "flag").join();
  expect(marked("indicator labels=1")).toBe("0,1,1");
  expect(marked("indicator labels=#1")).toBe("1,0,0");
  expect(marked("MakeIndicator -V 1")).toBe("1,0,0");
  expect(() => marked("indicator labels=2")).toThrow("expected a position such as #2");
});

test("rare labels merge into the first", () => {
  const data = table({ c: [..."aaabcdd"], y: [1, 2, 3, 4, 5, 6, 7] });
  expect(labels(run("merge-rare", data), "c")).toEqual(["b_or_c", "a", "d"]);
});

test("labels and classes are put in order, and no cell changes", () => {
  const data = table({ y: [..."abbCdd"] });
  for (const [spec, expected] of [
    ["ClassOrder -C 0", "Cabd"],
    ["ClassOrder -C 1", "dbaC"],
    ["SortLabels -S non-case", "abCd"],
  ]) {
    const output = run(spec, data);
    expect([labels(output, "y").join(""), toRows(output)]).toEqual([expected, toRows(data)]);
  }
});

test("binarise gives an attribute for each label, or one for two", () => {
  const output = run("NominalToBinary", mixed);
  expect(names(output)).toEqual(["x", "c=a", "c=b", "c=c", "b=y", "z", "y"]);
  expect(cells(output, "c=b")).toEqual([0, 1, 0, null, 0, 1]);
  expect(names(run("NominalToBinary -A -R 3", mixed))).toEqual(["x", "c", "b=n", "b=y", "z", "y"]);
});

test("the supervised NominalToBinary orders labels by the mean of a numeric target", () => {
  const output = run("supervised.attribute.NominalToBinary", mixed);
  expect(names(output)).toEqual(["x", "c=c,a", "c=a", "b=n", "z", "y"]);
  expect(cells(output, "c=c,a")).toEqual([1, 0, 1, null, 1, 0]);
});

/** From each label's numbers of rows in two classes. */
function counted(counts) {
  const rows = Object.entries(counts).flatMap(([label, [p, q]]) =>
    [...`${"p".repeat(p)}${"q".repeat(q)}`].map((y) => [label, y]),
  );
  return table({ c: rows.map(([label]) => label), y: rows.map(([, y]) => y) });
}

test("CHAID merges labels with like classes, and all if Bonferroni's test fails", () => {
  const merged = (counts) => labels(run("merge-similar", counted(counts)), "c");
  expect(merged({ a: [20, 2], b: [3, 20], c: [19, 3], d: [2, 18] })).toEqual(["a_or_c", "b_or_d"]);
  // Chi-squared is 4.8, so p is 0.028: significant alone, but not as the best of three ways to make two groups.
  expect(merged({ a: [14, 6], b: [16, 24] })).toEqual(["a", "b"]);
  expect(merged({ a: [14, 6], b: [8, 12], c: [8, 12] })).toEqual(["a_or_b_or_c"]);
});

test("class probabilities are Laplace's for labels and normal for numbers", () => {
  const output = run("class-probabilities", table({ c: [..."aabb"], x: [0, 2, 1, 3], y: [..."pppq"] }));
  expect(names(output)).toEqual(["pr_c|p", "pr_c|q", "pr_x|p", "pr_x|q", "y"]);
  expect(cells(output, "pr_c|p")).toEqual([0.6, 0.6, 0.4, 0.4]);
  // The class of one row has a deviation of a sixth of the step, so its own step holds three to each side.
  expect(cells(output, "pr_x|q")[3]).toBeCloseTo(0.9973002, 6);
});

test("noise changes the stated share of the training rows, and no later row", () => {
  const data = counted({ a: [50, 50], b: [50, 50] });
  const changed = cells(run("AddNoise -P 15", data), "y").filter((cell, row) => cell !== cells(data, "y")[row]);
  expect(changed).toHaveLength(30);
  expect(
    cells(run("add-noise attributes=x percent=100", mixed), "x").map((cell, row) => cell === cells(mixed, "x")[row]),
  ).toEqual([false, false, false, true, false, false]);
  const gappy = run("add-missing probability=0.5", data);
  expect(Math.abs(missingCount(gappy, "c") - 100)).toBeLessThan(30);
  expect(missingCount(gappy, "y")).toBe(0);
  for (const spec of ["add-noise", "add-missing"]) expect(toRows(later(spec, data, data))).toEqual(toRows(data));
});
