// Layouts and spellings that differ little from others, which must be read differently.
import { expect, test } from "vitest";
import { readText } from "../text-files.ts";
import { workbookOf } from "../workbook.ts";

const ROWS = Array.from({ length: 12 }, (_, row) => [3 + ((row * 7) % 11), 20 + row, row % 3 ? "wet" : "dry"]);
const NAMES = ["count", "mass", "soil"];
const csv = (grid, options) => readText("t.csv", grid.map((row) => `${row.join(",")}\n`).join(""), options);
const sheet = async (grid, merges) => readText("t.xlsx", await workbookOf(grid, merges));
const column = async (cells) => (await csv([["x", "y"], ...cells.map((cell) => [cell, "a"])])).rows.map(([x]) => x);

test.each([
  [[NAMES, ["#affected", "#weight+kg", "#soil"]]],
  [[NAMES, ["continuous", "continuous", "discrete"], ["", "", "class"]]],
  [[["Owner", "Bo Ek", "Draft"], NAMES]],
  [[["Farm", "Lund", 2021], ["Visit", "Eva", 3], NAMES]],
])("%j is a header", async (top) => {
  expect(await csv([...top, ...ROWS])).toMatchObject({ names: NAMES, rows: ROWS });
});

test.each(["BDL", "lost"])("a first row with %s for its numbers is data", async (word) => {
  expect((await csv([NAMES, [word, word, "peat"], ...ROWS])).rows).toHaveLength(13);
});

test.each([(row) => row >> 1, (row) => 1 + (row >> 1) + (row % 2) / 10])("an index may repeat (%#)", async (cell) => {
  expect((await csv([["", ...NAMES], ...ROWS.map((row, at) => [cell(at), ...row])])).types[0]).toBe("string");
});

test("merged cells show the depth of a header", async () => {
  const { names, rows } = await sheet([["Depth", "", "soil"], [5, 25, ""], ...ROWS], ["A1:B1", "C1:C2"]);
  expect([names, rows]).toEqual([["Depth 5", "Depth 25", "soil"], ROWS]);
});

test("bands and rows of means are no data", async () => {
  const means = ["A", "B"].map((letter) => `<c><f>AVERAGE(${letter}3:${letter}14)</f></c>`);
  expect((await sheet([NAMES, ["Hills"], ...ROWS, [...means, "all"]], ["A2:C2"])).rows).toEqual(ROWS);
});

test.each([
  [
    ["1.5T", "20B"],
    [1.5e12, 2e10],
  ],
  [
    ["$2.5MM", "$7K"],
    [2.5e6, 7000],
  ],
  [
    ["3 Tsd.", "2.5万"],
    [3000, 25_000],
  ],
  [
    ["500+", "10K+", "50K+", "1M+"],
    [500, 1e4, 5e4, 1e6],
  ],
  [
    [1, 2, 3, 4, 5, "#REF!", "not tested", "over 6"],
    [1, 2, 3, 4, 5, null, null, 6],
  ],
])("%j are %j", async (cells, values) => {
  expect(await column(cells)).toEqual(values);
});

test("seats are labels", async () => {
  const seats = Array.from({ length: 20 }, (_, at) => `${at + 1}${"BK"[at % 2]}`);
  expect(await column(seats)).toEqual(seats);
});

test("round thousands between tabs, an index without a label and a bare NA need no flag", async () => {
  const tabbed = await readText("t.tsv", "x\ty\n4,500\ta\n1,250\tb\n30,000\ta\n");
  expect(tabbed.rows.map(([x]) => x)).toEqual([4500, 1250, 30_000]);
  expect((await csv([NAMES, ...ROWS.map((row, at) => [at, ...row])])).names).toEqual(["row", ...NAMES]);
  expect(await column(["Cat", "Dog", "NA", "Cat"])).toEqual(["Cat", "Dog", null, "Cat"]);
});

test("a copy of a JSON number keeps its spelling", async () => {
  expect((await readText("t.json", '[{"v":2.50,"w":1}]', { verbatim: ["v"] })).rows).toEqual([[2.5, 1, "2.50"]]);
});

test("pandas' index of two levels is no input", async () => {
  const { types } = await csv([["", "", ...NAMES], ...ROWS.map((row, at) => ["ab"[at >> 3], at % 8, ...row])]);
  expect(types).toEqual(["string", "string", "numeric", "numeric", "nominal"]);
});

test("pandas' groupby gives its keys a header row of their own", async () => {
  const top = [
    ["", "depth", "depth"],
    ["", "min", "max"],
    ["site", "", ""],
  ];
  const rows = ROWS.map(([count, mass], at) => [`s${at}`, count, mass]);
  expect(await csv([...top, ...rows])).toMatchObject({ names: ["site", "depth min", "depth max"], rows });
});

test("a row of units may have 1 for a plain number", async () => {
  expect(await csv([["mass", "count", "share"], ["kg", 1, "%"], ...ROWS.map(([a, b]) => [a, b, a + b])])).toMatchObject(
    {
      names: ["mass", "count", "share"],
      types: ["numeric", "numeric", "numeric"],
      rows: ROWS.map(([a, b]) => [a, b, expect.any(Number)]),
    },
  );
});

test("varied numbers in two units are refused", async () => {
  const sizes = Array.from({ length: 80 }, (_, at) => (at % 2 ? `${100 + 7 * at} KB` : `${1 + at / 10} MB`));
  await expect(column(sizes)).rejects.toThrow(/"x".*--nominal/);
});
