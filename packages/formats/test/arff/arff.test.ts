import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fromRows, isSparse, toSparse } from "@mlee/core-data";
import { describe, expect, test } from "vitest";
import { needs } from "../../../../scripts/test-needs.js";
import { writeDataset } from "../../src/index.ts";
import { folderWith, readText, rowsOf, writeText } from "../text-files.ts";

const HEADER = "@relation r\n@attribute n numeric\n@attribute c {a,'b c'}\n@data\n";
const read = (text) => readText("t.arff", text);

test("reads every kind of declaration", async () => {
  const { attributes, data } = await read(`% remark
    @RELATION 'two words'
    @Attribute __proto__ INTEGER [1,10) {2.5} % remark
    @attribute "it's"{ x , '?', '' }{0}
    @attribute text string
    @attribute day date 'dd MMM yyyy'
    @attribute bag relational
      @attribute x real
    @end bag
    @data`);
  expect(data.relation).toBe("two words");
  expect(attributes).toEqual([
    { name: "__proto__", type: "numeric", bounds: { lower: 1, upper: 10, upperOpen: true }, weight: 2.5 },
    { name: "it's", type: "nominal", values: ["x", "?", ""], weight: 0 },
    { name: "text", type: "string" },
    { name: "day", type: "date", format: "dd MMM yyyy" },
    { name: "bag", type: "relational", attributes: [{ name: "x", type: "numeric" }] },
  ]);
  expect((await read((await writeText(data, "arff")).text)).attributes).toEqual(attributes);
});

test("reads dense and sparse rows with weights, stored as the first row is", async () => {
  const dense = "1 , 'b c' , {2} % remark\n";
  const sparse = "{1 ?, 0 -2}, {0.5}\n{}\n";
  const first = await read(HEADER + dense + sparse);
  expect(first.rows).toEqual([
    [1, "b c"],
    [-2, null],
    [0, "a"],
  ]);
  expect([...first.data.weights]).toEqual([2, 0.5, 1]);
  const second = await read(HEADER + sparse + dense);
  expect(second.rows).toEqual([
    [-2, null],
    [0, "a"],
    [1, "b c"],
  ]);
  expect([isSparse(first.data), isSparse(second.data)]).toEqual([false, true]);
});

test("undoes escapes, and tells a quoted question mark from a missing value", async () => {
  const { rows } = await read(`@relation r\n@attribute s string\n@data\n'a\\tb\\n\\\\\\'\\101\\%'\n'?'\n?\n`);
  expect(rows).toEqual([["a\tb\n\\'A%"], ["?"], [null]]);
});

test.each([
  [`${HEADER}1,a\n2`, ":6: expected 2 values, found 1"],
  [`${HEADER}1,b c`, ":5: expected 2 values, found 3; quote values that hold spaces"],
  [`${HEADER}1x,a`, ':5: expected a number for "n", found "1x"'],
  [`${HEADER}1,z`, ':5: expected "a" or "b c" for "c", found "z"'],
  [`${HEADER}1,'b c`, ":5: expected a closing '"],
  [`${HEADER}1,a,{-1}`, ":5: expected the end of the row or a weight"],
  [`${HEADER}{2 1}`, ':5: expected the position of an attribute, from 0 to 1, found "2"'],
  [`${HEADER}{0 1,0 2}`, ":5: position 0 is listed twice"],
  [`${HEADER}{0 1`, ':5: expected "}"'],
  ["@relation r\n@attribute a b numeric\n", ":2: expected numeric, string, date, relational or {labels}"],
  ["@relation r\n@attribute a real\n@attribute a real\n", ':3: two attributes are named "a"'],
  ["@relation r\n@attribute a {x,x}\n", ':2: "a" lists the label "x" twice'],
  ["@relation r\n@attribute a date yyyy-qq\n", ":2: the date pattern"],
  ["@relation r\n@attribute a date yyyy-MM\n@data\n2020-13", ':4: expected a date as yyyy-MM for "a"'],
  ["@relation r\n@attribute a real\n", ":2: expected @data, found the end of the file"],
  [
    "@relation r\n@attribute b relational\n@attribute x real\n@end b\n@data\n'1\\nz'",
    ':6: in row 2 of "b": expected a number',
  ],
  [`@relation r\n${"@attribute b relational\n".repeat(20)}`, ":18: relational attributes nest more than 16 deep"],
  ["a,b\n1,2\n", ':1: expected @relation, found "a"'],
])("refuses %j", async (text, message) => {
  await expect(read(text)).rejects.toThrow(`t.arff${message}`);
});

const WEKA = "/usr/share/java/weka.jar";
// Weka's own sparse rows leave out the first text and the first nested table, so it is asked for dense ones.
const FILTER = "weka.filters.unsupervised.instance.SparseToNonSparse";

describe.runIf(needs("Weka", existsSync(WEKA)))("Weka", () => {
  test("reads what is written here, and writes what reads back the same", async () => {
    const attributes = [
      { name: "a number", type: "numeric" },
      { name: "it's", type: "nominal", values: ["50%", "{a, b}", 'say "x"', "?", "back\\slash", "é"] },
      { name: "text", type: "string" },
      { name: "when", type: "date" },
      {
        name: "bag",
        type: "relational",
        attributes: [
          { name: "x", type: "numeric" },
          { name: "y", type: "nominal", values: ["p q"] },
        ],
      },
    ];
    const rows = attributes[1].values.map((label, row) => [
      row / 4,
      label,
      `two\nlines\t${label}`,
      row * 1e11 + 7,
      [
        [row, "p q"],
        [null, null],
      ],
    ]);
    const data = fromRows(attributes, [...rows, attributes.map(() => null)], { weights: [1, 2, 0.5, 1, 1, 1, 1] });
    for (const table of [data, toSparse(data)]) {
      const path = folderWith()("t.arff");
      await writeDataset(table, path);
      const java = ["-Duser.timezone=UTC", "-Dfile.encoding=UTF-8", "-cp", WEKA, FILTER, "-i", path];
      const back = await read(execFileSync("java", java));
      expect(back.rows).toEqual(rowsOf(data));
      expect(back.data.weights).toEqual(data.weights);
    }
  }, 60_000);
});
