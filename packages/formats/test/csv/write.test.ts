import { fromRows } from "@mlee/core-data";
import { expect, test } from "vitest";
import { readText, rowsOf, writeText } from "../text-files.ts";

const labelled = (values) =>
  fromRows(
    [
      { name: "=name", type: "nominal", values },
      { name: "n", type: "numeric" },
    ],
    values.map((label) => [label, -1]),
  );

test("no label becomes a formula, and all read back as they were", async () => {
  const data = labelled(["=1+1", "@SUM(A1)", "-2+3", " +x", "'=already", "+", "-1"]);
  const { text } = await writeText(data, "csv");
  expect(text).toBe(`"'=name",n\n"'=1+1",-1\n"'@SUM(A1)",-1\n"'-2+3",-1\n"' +x",-1\n"''=already",-1\n+,-1\n-1,-1\n`);
  expect((await readText("t.csv", text)).rows).toEqual(rowsOf(data));
  expect((await writeText(labelled(["+49 30 1", "+49-30-1"]), "csv")).text).toMatch(
    /\n\+49 30 1,-1\n"'\+49-30-1",-1\n$/,
  );
  expect((await writeText(labelled(["=1+1"]), "csv", { guardFormulas: false })).text).toBe("=name,n\n=1+1,-1\n");
});

test("dates are ISO 8601, and a row of missing values is not lost", async () => {
  const attributes = [
    { name: "day", type: "date", format: "dd/MM/yy" },
    { name: "time", type: "date" },
  ];
  const data = fromRows(attributes, [
    [86_400_000, 1500],
    [null, null],
    [null, 2000],
  ]);
  const { text } = await writeText(data, "csv");
  expect(text).toBe("day,time\n1970-01-02,1970-01-01T00:00:01.500\n?,\n,1970-01-01T00:00:02\n");
  expect((await readText("t.csv", text)).rows).toEqual(rowsOf(data));
});

test("warns of what CSV cannot hold", async () => {
  const attributes = [
    { name: "grade", type: "nominal", values: ["1", "2"], weight: 2 },
    { name: "text", type: "string" },
    { name: "bag", type: "relational", attributes: [{ name: "x", type: "numeric" }] },
  ];
  const { notes } = await writeText(fromRows(attributes, [["1", "?", [[1], [2]]]], { weights: [2] }), "csv");
  const expected = ["weights of rows", "weights of attributes", "no relational", "--nominal grade", "missing value"];
  expect(notes).toEqual(expected.map((words) => expect.stringContaining(words)));
});
