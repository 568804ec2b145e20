import { fromRows } from "@mlee/core-data";
import { expect, test } from "vitest";
import { readText, writeText } from "../text-files.ts";

const read = (text, options) => readText("t.libsvm", text, options);

test("reads pairs in any order into sparse columns, counting from 0 only if a 0 is used", async () => {
  const { names, rows, data } = await read("# remark\n+1 3:2 1:.5 # remark\n-1\n");
  expect(names).toEqual(["att_1", "att_2", "att_3", "class"]);
  expect(rows).toEqual([
    [0.5, 0, 2, 1],
    [0, 0, 0, -1],
  ]);
  expect([data.target, data.columns[0].kind]).toEqual([3, "sparse"]);
  expect((await read("1 1:1\n2 0:1\n")).names).toEqual(["att_0", "att_1", "class"]);
});

test("reads SVMLight's queries and costs, words as classes, and rows without a target", async () => {
  const { rows, data } = await read("spam qid:7 cost:2 1:?\nham qid:8 1:3\nqid:8 1:4\n");
  expect(rows).toEqual([
    [7, null, "spam"],
    [8, 3, "ham"],
    [8, 4, null],
  ]);
  expect([...data.weights]).toEqual([2, 1, 1]);
});

test("a test file gets the attributes of the training data", async () => {
  const { data: like, names } = await read("1 0:1 3:1\n");
  expect((await read("1 2:5\n", { like })).names).toEqual(names);
});

test.each([
  ["1 1:2\n1 1:x\n", ':2: expected a number at index 1, found "x"'],
  ["1 1:2 1:3\n", ":1: index 1 is listed twice"],
  ["1 1:2 7\n", ':1: expected INDEX:VALUE, found "7"'],
  ["1 1:2\nl 1:2\n", ':2: expected a number as the target, found "l"'],
  ["1,2 1:2\n", ':1: expected one target, found "1,2"'],
  ["1 4000000000:1\n", ":1: index 4000000000 is past the limit"],
])("refuses %j", async (text, message) => {
  await expect(read(text)).rejects.toThrow(`t.libsvm${message}`);
});

test("writes classes as numbers and says which", async () => {
  const attributes = [
    { name: "kind", type: "nominal", values: ["yes", "no"] },
    { name: "x", type: "numeric" },
  ];
  const data = fromRows(
    attributes,
    [
      ["no", 2],
      ["yes", 0],
    ],
    { target: "kind" },
  );
  expect((await writeText(data, "libsvm")).text).toBe("1 1:2\n0\n");
  const { text, notes } = await writeText(data, "svmlight");
  expect(text).toBe("-1 1:2\n1\n");
  expect(notes.join()).toContain('"yes" as 1 and "no" as -1');
  await expect(writeText(fromRows([{ name: "s", type: "string" }], []), "libsvm")).rejects.toThrow(
    "holds only numbers",
  );
});

test("widely spread indices get an attribute each, and are written back as they were", async () => {
  const text = "1 7:2 999999:3\n-1 2147483647:0.5\n";
  const { names, rows, data } = await read(text);
  expect(names).toEqual(["att_7", "att_999999", "att_2147483647", "class"]);
  expect(rows).toEqual([
    [2, 3, 0, 1],
    [0, 0, 0.5, -1],
  ]);
  expect((await writeText(data, "libsvm")).text).toBe(text);
  expect((await read("1 999999:4\n", { like: data })).rows).toEqual([[0, 4, 0, 1]]);
});
