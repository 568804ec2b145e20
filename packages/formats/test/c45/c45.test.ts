import { readFileSync } from "node:fs";
import { fromRows } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { escapeC45, openTable, readDataset, unescapeC45, writeC45 } from "../../src/index.ts";
import { collect, folderWith, rowsOf } from "../text-files.ts";

const read = (names, data) => readDataset(folderWith({ "t.names": names, "t.data": data })("t"));

test("reads names as they are found in the wild", async () => {
  const data = await read(
    `; a banner: with a colon
    good,  very   bad,
      so\\, so   | classes, without a period
    no. of legs: continuous, ?.
    id: ignore. town: St. Louis, Acme Inc., 12:30,
       ?.
    size: [ordered] s, m
    `,
    "; remark\n|remark\n4, x17, St. Louis, m, very bad.|31\n\\-1\\.5,,Acme Inc.,\n  ?, so\\, so\n?,?,12:30,s,good .\n",
  );
  expect(data.attributes).toEqual([
    { name: "no. of legs", type: "numeric" },
    { name: "town", type: "nominal", values: ["St. Louis", "Acme Inc.", "12:30"] },
    { name: "size", type: "nominal", values: ["s", "m"], ordered: true },
    { name: "class", type: "nominal", values: ["good", "very bad", "so, so"] },
  ]);
  expect(rowsOf(data)).toEqual([
    [4, "St. Louis", "m", "very bad"],
    [-1.5, "Acme Inc.", null, "so, so"],
    [null, "12:30", "s", "good"],
  ]);
});

test("reads the form that names its target, with the types of C5.0", async () => {
  const names =
    "price.\nkey: label.\nprice: continuous.\nday: date.\nat: time.\nx: continuous.\ny: continuous.\nattributes excluded: x.";
  const data = await read(names, "k1,2.5,2001/07/04,01:00:30,9,N/A\nk2,3,?,?,9,1.5.\n");
  expect(data.attributes[data.target].name).toBe("price");
  expect(rowsOf(data)).toEqual([
    [2.5, Date.UTC(2001, 6, 4), 3630, null],
    [3, null, null, 1.5],
  ]);
});

test("the comment that names the target may have no-break spaces", async () => {
  const data = await read(
    `y,n.\nx: continuous.\n${"| The classes are the values of won".replaceAll(" ", "\u00a0")}`,
    "5,y\n",
  );
  expect(data.attributes[data.target].name).toBe("won");
});

test("a class may start with an equals sign", async () => {
  expect(rowsOf(await read("=1, >1.\nx: continuous.", "5,=1\n"))).toEqual([[5, "=1"]]);
});

test("labels of discrete N agree between .data and .test, and across batches", async () => {
  const path = folderWith({ "t.names": "y,n.\nc: discrete 5.", "t.data": "p,y\nq,n\n", "t.test": "r,y\nq,?\n" });
  expect((await (await openTable(path("t.names"))).structure()).attributes[0].values).toEqual(["p", "q"]);
  const batches = await collect((await openTable(path("t.test"))).batches(1));
  expect(batches.map((batch) => batch.attributes[0].values.join(""))).toEqual(["pqr", "pqr"]);
  expect(batches.flatMap(rowsOf)).toEqual([
    ["r", "y"],
    ["q", null],
  ]);
});

test("a .names alone has a structure but no rows, and a .data alone is delimited text", async () => {
  const path = folderWith({ "a.names": "y,n.\nx: continuous.", "b.data": "1,y\n2,n\n" });
  expect((await (await openTable(path("a.names"))).structure()).target).toBe(1);
  await expect(readDataset(path("a"))).rejects.toThrow("expected a.data beside it");
  expect((await openTable(path("b.data"))).format).toBe("csv");
  const described = folderWith({ "c.names": "1. Title: Plants\n", "c.data": "1,y\n2,n\n" });
  expect((await readDataset(described("c.data"))).rowCount).toBe(2);
  await expect(readDataset(path("b"))).rejects.toThrow("expected b.names beside it");
});

test.each([
  ["y,n.\nx: continuous.", "1,y\ny,1\n", 't.data:2: expected a number for "x", found "y"'],
  ["y,n.\nx: continuous.", "1,maybe\n", 't.data:1: expected "y" or "n" for "class", found "maybe"'],
  ["y,n.\nx: continuous.", "1,2,y\n", "t.data:1: expected 2 values, found 3"],
  ["y,n.\nx: continuous.", "1,\n2,y\n", "t.data:1: expected 2 values, found 1"],
  ["y,n.\nx: continuous.\nx: a.", "", 't.names:3: two attributes are named "x"'],
  ["y,n.\nx := a + b.", "", 't.names:2: "x" is defined by a formula'],
  ["1. Title: Plants\n\n2. Sources", "", "--format csv"],
])("refuses %j with %j", async (names, data, message) => {
  await expect(read(names, data)).rejects.toThrow(message);
});

test("writes a database for other programs, with the target last", async () => {
  const path = folderWith();
  const attributes = [
    { name: "kind", type: "nominal", values: ["a,b", "c"] },
    { name: "day", type: "date" },
    { name: "size", type: "numeric" },
  ];
  const data = fromRows(attributes, [["a,b", 1000, 2.5]], { target: "kind" });
  await writeC45(path("c"), { data, test: fromRows(attributes.toReversed(), [[3, null, null]]) });
  const text = (name) => readFileSync(path(name), "utf8");
  expect(text("c.names")).toBe("a\\,b, c.\n\nday: continuous.\nsize: continuous.\n");
  expect([text("c.data"), text("c.test")]).toEqual(["1000,2.5,a\\,b\n", "?,3,?\n"]);
  await writeC45(path("r"), { data: { ...data, target: 2 } });
  expect(text("r.names")).toBe("size.\n\nkind: a\\,b, c.\nday: continuous.\nsize: continuous.\n");
});

test("any text survives escaping, on one line", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..." \t\n\r.,:|?\\a␊␢\u00a0\u2028") }), (text) => {
      expect(unescapeC45(` ${escapeC45(text)} `)).toBe(text);
      expect(escapeC45(text)).toMatch(/^[^\r\n]+$/);
    }),
    { numRuns: 1000 },
  );
});
