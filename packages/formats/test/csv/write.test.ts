import { fromColumns, fromRows } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeDataset } from "../../src/index.ts";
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

test("every number is written as JavaScript prints it, and long texts whole", async () => {
  const short = fc.tuple(fc.maxSafeInteger(), fc.nat(15), fc.nat(16)).map(([n, a, b]) => (n % 10 ** a) / 10 ** b);
  const x = fc.sample(fc.oneof(short, fc.double({ noNaN: true })), 30_000).map((value) => value + 0);
  const text = x.map((_, row) => "aé"[row % 2].repeat(row % 9000 ? 1 + (row % 40) : 300_000));
  const chunks = [];
  const write = (chunk, done) => done(void chunks.push(Buffer.from(chunk)));
  const data = fromColumns({ x, text }, { types: { text: "string" } });
  await writeDataset(data, { write, on() {}, off() {} }, { format: "csv" });
  const lines = Buffer.concat(chunks).toString().split("\n").slice(1, -1);
  expect(x.filter((value, row) => lines[row] !== `${value},${text[row]}`)).toEqual([]);
});
