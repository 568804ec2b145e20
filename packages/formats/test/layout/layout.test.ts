// Each layout is read as CSV, and as the workbook that has the same cells.
import { describe, expect, test } from "vitest";
import { openTable } from "../../src/index.ts";
import { collect, readText, rowsOf } from "../text-files.ts";
import { workbookOf } from "../workbook.ts";

const ROWS = Array.from({ length: 12 }, (_, row) => [
  ["Oak", "Elm", "Ash"][Math.floor(row / 4)],
  3 + ((row * 7) % 11),
  20.5 + ((row * 13) % 17),
  row % 3 ? "wet" : "dry",
]);
const NAMES = ["site", "count", "mass", "soil"];
const sum = (rows, column) => rows.reduce((total, row) => total + row[column], 0);
const totalOf = (label, rows) => [label, sum(rows, 1), sum(rows, 2), ""];
const withSubtotals = (label) =>
  [0, 4, 8].flatMap((at) => [...ROWS.slice(at, at + 4), totalOf(label(ROWS[at][0]), ROWS.slice(at, at + 4))]);
const csvCell = (cell) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

describe.each([
  ["t.csv", (grid) => grid.map((row) => `${row.map(csvCell).join(",")}\n`).join("")],
  ["t.xlsx", workbookOf],
])("%s", (name, save) => {
  const read = async (grid, options) => readText(name, await save(grid), options);

  test.each(
    Object.entries({
      "a note as wide as the table": [["Made by:", "Ann", "On:", "2024-05-06"], NAMES, ...ROWS],
      "two such notes": [["Made by:", "Ann", "For:", "Bo"], ["Seen by:", "Cy", "On:", "2024-05-06"], NAMES, ...ROWS],
      "a note in prose": [["Made by Ann", "Field office", "Seen in May", "Draft"], NAMES, ...ROWS],
      "a title in two corners": [["Survey", "", "", "Draft"], NAMES, ...ROWS],
      "questions under the names": [NAMES, ["Where?", "How many?", "How heavy?", "How is the soil?"], ...ROWS],
      "questions and ids": [
        NAMES,
        ["Where?", "How many?", "2024", "Soil"],
        NAMES.map((id) => `{"ImportId":"${id}"}`),
        ...ROWS,
      ],
      "units and types": [NAMES, ["", "n", "kg", ""], ["text", "int", "real", "text"], ...ROWS],
      "the same unit twice": [NAMES, ["", "kg", "kg", ""], ...ROWS],
      subtotals: [NAMES, ...withSubtotals((site) => `${site} Total`), totalOf("Grand Total", ROWS)],
      "subtotals without a label": [NAMES, ...withSubtotals(() => "")],
      "a total and a mean": [NAMES, ...ROWS, totalOf("Sum", ROWS), ["Average", (sum(ROWS, 1) / 12).toFixed(1), "", ""]],
      "a remark right under a total": [NAMES, ...ROWS, totalOf("Total", ROWS), ["All weighed twice", "", "", ""]],
    }),
  )("with %s gives the plain table", async (_, grid) => {
    expect(await read(grid)).toMatchObject({ names: NAMES, rows: ROWS });
  });

  test.each([
    [
      [
        ["", "Catch", "", "soil"],
        ["site", "count", "mass", ""],
      ],
      ["site", "Catch count", "Catch mass", "soil"],
    ],
    [
      [
        ["Spring", "", "Autumn", ""],
        ["a", "b", "b", "a"],
      ],
      ["Spring a", "Spring b", "Autumn b", "Autumn a"],
    ],
    [
      [
        ["Results", "", "", ""],
        ["", "2023", "2024", ""],
        ["site", "mass", "mass", "soil"],
      ],
      ["site", "2023 mass", "2024 mass", "soil"],
    ],
    [
      [
        ["", "x", "x", "y"],
        ["", "min", "max", "last"],
        ["site", "", "", ""],
      ],
      ["site", "x min", "x max", "y last"],
    ],
  ])("the header %j gives the names %j", async (header, names) => {
    expect(await read([...header, ...ROWS])).toMatchObject({ names, rows: ROWS });
  });

  test("a first row with one slip is data", async () => {
    expect((await read([NAMES, ["Yew", "many", 3, "wet"], ...ROWS])).rows).toHaveLength(13);
    expect((await read([NAMES, ["Yew", "many", "", "damp"], ...ROWS])).rows).toHaveLength(13);
  });

  test("a table of labels alone may have a note above and questions below its header", async () => {
    const rows = [...ROWS, ...ROWS].map(([site, , , soil]) => [site, soil]);
    const top = [
      ["Made by:", "Ann"],
      ["site", "soil"],
      ["Which wood?", "How is the soil?"],
    ];
    expect(await read([...top, ...rows])).toMatchObject({ names: top[1], rows });
  });

  test("a row labelled Total that adds up nothing is data", async () => {
    const last = ["Total", 9, 31, "dry"];
    expect((await read([NAMES, ...ROWS, last])).rows).toEqual([...ROWS, last]);
    // One of them is the sum above by chance.
    const rows = [1, 2, 3, 5, 2, 9].map((size, row) => [row < 2 || row === 4 ? "Partial" : "Total", size]);
    expect((await read([["loss", "size"], ...rows])).rows).toEqual(rows);
  });

  test.each(["Total", ""])("a total labelled %j is found far down, whole and in batches", async (label) => {
    const rows = Array.from({ length: 100 }, () => ROWS).flat();
    const content = Buffer.from(await save([NAMES, ...rows, totalOf(label, rows)]));
    expect((await readText(name, content)).rows).toEqual(rows);
    expect((await collect((await openTable(content, { name })).batches(500))).flatMap(rowsOf)).toEqual(rows);
    expect((await readText(name, content, { keepFooter: true })).rows).toHaveLength(1201);
  });

  test("a subtotal without a label, far from both ends, is found with the total", async () => {
    const half = Array.from({ length: 50 }, () => ROWS).flat();
    const rows = [...half, ...half];
    const content = Buffer.from(await save([NAMES, ...half, totalOf("", half), ...half, totalOf("Total", rows)]));
    expect((await readText(name, content)).rows).toEqual(rows);
    expect((await collect((await openTable(content, { name })).batches(500))).flatMap(rowsOf)).toEqual(rows);
  });

  const withFirst = (first, cell) => [[first, ...NAMES], ...ROWS.map((row, at) => [cell(at), ...row])];

  test.each([
    ["", (row) => row],
    ["", (row) => (row * 37) % 101],
    ["", (row) => `plot${row}`],
    ["Unnamed: 0", (row) => 3 * row],
  ])("row names under %j are kept as text (%#)", async (first, cell) => {
    const { names, types, rows } = await read(withFirst(first, cell));
    expect([names[0], types[0], rows[5][0]]).toEqual([first || "rownames", "string", String(cell(5))]);
    expect((await read(withFirst(first, cell), { nominal: "1" })).types[0]).toBe("nominal");
  });

  test.each([(row) => 1990 + row, (row) => row + 0.5, (row) => row % 3])(
    "an unnamed column of data stays numeric (%#)",
    async (cell) => {
      expect((await read(withFirst("", cell))).attributes[0]).toEqual({ name: "att1", type: "numeric" });
    },
  );
});
