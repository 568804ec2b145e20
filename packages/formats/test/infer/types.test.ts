import { expect, test } from "vitest";
import { openTable } from "../../src/index.ts";
import { collect, readText, rowsOf } from "../text-files.ts";

const csvOf = (cells) => `row,x\n${cells.map((cell, row) => `${row},"${cell}"\n`).join("")}`;
const counting = (count, spell = String) => Array.from({ length: count }, (_, at) => spell(at));

async function column(cells, options) {
  const { attributes, rows, notes } = await readText("t.csv", csvOf(cells), options);
  return { ...attributes[1], cells: rows.map((row) => row[1]), notes: notes.join("\n") };
}

test.each([
  [
    ["1,234.5", "12,34,567", "1 000", "1'000"],
    [1234.5, 1234567, 1000, 1000],
  ],
  [
    ["1.234,5", "2,5", "1.000"],
    [1234.5, 2.5, 1000],
  ],
  [
    ["$5", "-$1,000.50", "($2.50)", "3 $"],
    [5, -1000.5, -2.5, 3],
  ],
  [
    ["7%", "0.7 %"],
    [0.07, 0.007],
  ],
  [
    ["−3", "1.5-", "１２", "inf"],
    [-3, -1.5, 12, Infinity],
  ],
  [counting(5, (at) => `${at} kg`), [0, 1, 2, 3, 4]],
  [
    ["1", "NA", "N/A", "NaN", "null", "", "?"],
    [1, null, null, null, null, null, null],
  ],
])("%j are numbers", async (cells, numbers) => {
  expect((await column(cells)).cells).toEqual(numbers);
});

test("an ambiguous number is named, with the flag that decides it", async () => {
  expect(await column(["1,234", "5"])).toMatchObject({
    cells: [1234, 5],
    notes: expect.stringContaining("--decimal ,"),
  });
  expect((await column(["1,234", "5"], { decimal: "," })).cells).toEqual([1.234, 5]);
});

test("a stray word is missing and named, however late it comes", async () => {
  const { type, cells, notes } = await column([...counting(3000), "twelve"]);
  expect([type, cells[2999], cells[3000]]).toEqual(["numeric", 2999, null]);
  expect(notes).toContain('"twelve" (line 3002): 1 cell read as missing; --nominal x');
});

test.each([
  [["2", "3", "5more", "2", "5more"], "mixes numbers"],
  [["007", "120", "007"], "leading zeros"],
  [["EU", "NA", "EU"], "--missing NA"],
  [["yes", "no", "Yes"], ""],
  [["192.168.100.200", "192.168.100.201"], ""],
  [["1.2.3", "1.10.12"], ""],
  [counting(300, (at) => `AB-${at}`), ""],
])("labels stay labels, in order of first appearance (%#)", async (cells, note) => {
  const { values, notes } = await column(cells);
  expect(values).toEqual([...new Set(cells)]);
  expect(notes).toEqual(note === "" ? "" : expect.stringContaining(note));
});

test("sentences are free text unless they repeat like labels", async () => {
  expect((await column(counting(30, (at) => `order ${at} came late again`))).type).toBe("string");
  expect((await column(counting(30, (at) => `I agree with statement ${at % 3}`))).type).toBe("nominal");
});

test.each([
  ["2021-03-14", "2021-03-14"],
  ["2021/3/14 9:05", "2021-03-14T09:05Z"],
  ["2021-03-14T09:05:07.5+01:00", "2021-03-14T08:05:07.500Z"],
  ["14/03/2021", "2021-03-14"],
  ["3/14/21 9:05:07 PM", "2021-03-14T21:05:07Z"],
  ["04.03.2021", "2021-03-04"],
  ["14-Mar-21", "2021-03-14"],
  ["14 March 2021", "2021-03-14"],
  ["Mar 14, 2021", "2021-03-14"],
  ["Sun, 14 Mar 2021 09:05:07 GMT", "2021-03-14T09:05:07Z"],
  ["Sun Mar 14 09:05:07 CET 2021", "2021-03-14T08:05:07Z"],
])("%s is a date", async (text, iso) => {
  expect(await column([text, "NA"])).toMatchObject({
    type: "date",
    cells: [Date.parse(iso), null],
    notes: expect.not.stringContaining("NA"),
  });
});

test("the order of day and month comes from the whole column, or from an option", async () => {
  expect(await column(["01/02/2024", "13/02/2024"])).toMatchObject({
    cells: [Date.UTC(2024, 1, 1), Date.UTC(2024, 1, 13)],
    notes: "",
  });
  await expect(column(["01/02/2024"])).rejects.toThrow(/t\.csv: .*"x".*--date-order dmy/);
  expect((await column(["01/02/2024"], { dateFormat: "dd/MM/yyyy" })).cells).toEqual([Date.UTC(2024, 1, 1)]);
  expect((await column(["20240201"], { dateFormat: "yyyyMMdd" })).cells).toEqual([Date.UTC(2024, 1, 1)]);
});

test("a test file takes the training data's types, by name", async () => {
  const { data: like } = await readText("train.csv", "code,day,size\nA1,13/02/2024,1\n01,14/02/2024,2\n");
  const { attributes, rows } = await readText("test.csv", "day,code,size\n01/02/2024,01,\n02/02/2024,2,\n", { like });
  expect(rows).toEqual([
    [Date.UTC(2024, 1, 1), "01", null],
    [Date.UTC(2024, 1, 2), "2", null],
  ]);
  expect(attributes[1].values).toEqual(["A1", "01", "2"]);
  expect((await readText("test.csv", "01,01/02/2024,3\n", { like })).names).toEqual(["code", "day", "size"]);
});

test("batches have the types and cells of the whole, also past the survey's memory", async () => {
  const line = (at) => `${at}%,id${at},note number ${at} here,${at < 23_000 ? "a" : "b"}\n`;
  const bytes = Buffer.from(`share,id,note,kind\n${counting(24_000, line).join("")}`);
  const whole = await readText("t.csv", bytes);
  const batches = await collect((await openTable(bytes)).batches(7000));
  expect(whole.types).toEqual(["numeric", "nominal", "string", "nominal"]);
  expect(JSON.stringify(batches[0].attributes)).toBe(JSON.stringify(whole.attributes));
  expect(JSON.stringify(batches.flatMap(rowsOf))).toBe(JSON.stringify(whole.rows));
});

test("a grid of cells is read by the same rules", async () => {
  const grid = [
    ["Report"],
    [],
    [null, "size", "day", "ok"],
    [null, 1.5, "1970-01-01", true],
    [],
    [null, "n/a", "1970-01-02", false],
    [null, "2"],
  ];
  const { data } = await readText("t.json", JSON.stringify(grid));
  expect(data.attributes.map(({ name }) => name)).toEqual(["size", "day", "ok"]);
  expect(rowsOf(data)).toEqual([
    [1.5, 0, "true"],
    [null, 86_400_000, "false"],
    [2, null, null],
  ]);
});

test("identifiers too long for a double keep their digits", async () => {
  const ids = ["12345678901234567890", "12345678901234567891"];
  expect(await column(ids)).toMatchObject({ cells: ids, notes: expect.stringContaining("--numeric x") });
  expect((await column([...counting(200), ...ids])).cells.slice(-2)).toEqual(ids);
  expect((await readText("t.json", `[{"id":${ids[0]}},{"id":${ids[1]}}]`)).rows.flat()).toEqual(ids);
  expect((await column(ids, { numeric: "x" })).cells[0]).toBe(Number(ids[0]));
  expect((await column([String(2 ** 64), String(2n ** 64n)])).cells).toEqual([2 ** 64, 2 ** 64]);
  const declared = `{"relation":"r","attributes":[{"name":"x","type":"numeric"}],"rows":[[${ids[0]}]]}`;
  expect((await readText("t.json", declared)).rows).toEqual([[Number(ids[0])]]);
});

test("a long column of dates may mix spellings, and shows its order late", async () => {
  const cells = counting(400, (at) => `0${1 + (at % 9)}/02/${1600 + at}`);
  const { cells: times, notes } = await column([...cells, "3/2/2024 9:05", "13/02/2024"]);
  expect([times[0], times[400], notes]).toEqual([Date.UTC(1600, 1, 1), Date.UTC(2024, 1, 3, 9, 5), ""]);
});

test("a column may mix decimal marks, unless one is named", async () => {
  const mixed = ["1.5", "2,5", "3.5"];
  expect(await column(mixed)).toMatchObject({
    cells: [1.5, 2.5, 3.5],
    notes: expect.stringContaining('"2,5" is read as 2.5'),
  });
  await expect(column(mixed, { decimal: "." })).rejects.toThrow(/mixes numbers with "2,5" \(line 3\)/);
});

test("a header that comes again in a grid is no row", async () => {
  const grid = [
    ["a", "b"],
    [1, "x"],
    ["a", "b"],
    [3, "y"],
  ];
  expect((await readText("t.json", JSON.stringify(grid))).rows).toEqual([
    [1, "x"],
    [3, "y"],
  ]);
});

test("spellings that look alike merge on request, under the commonest of them", async () => {
  const cells = ["yes", "No", "Yes", "no.", "Yes", "YES", "No", "not sure", "Notsure"];
  expect(await column(cells, { mergeSpellings: "x" })).toMatchObject({
    values: ["Yes", "No", "not sure"],
    cells: ["Yes", "No", "Yes", "No", "Yes", "Yes", "No", "not sure", "not sure"],
    notes: "",
  });
});

test("merged spellings give way to the labels of the training data, and to those that are listed", async () => {
  const like = { attributes: [{ name: "x", type: "nominal", values: ["No", "Yes", "yes"] }] };
  expect(await column(["YES", "yes", "no", "new", "NEW"], { mergeSpellings: "x", like })).toMatchObject({
    values: ["No", "Yes", "yes", "new"],
    cells: ["Yes", "yes", "No", "new", "new"],
  });
  const listed = { mergeSpellings: "x", labels: ["x:no,yes"] };
  expect((await column(["YES", "No"], listed)).cells).toEqual(["yes", "no"]);
  await expect(column(["YES", "maybe"], listed)).rejects.toThrow(/t\.csv:3: .*"maybe"/);
});

test("an option may name a column of the training data that the rows to predict lack", async () => {
  const like = { attributes: [{ name: "class", type: "nominal", values: ["a"] }] };
  expect((await column(["1", "2"], { nominal: "class,x", like })).values).toEqual(["1", "2"]);
  await expect(column(["1", "2"], { nominal: "clas", like })).rejects.toThrow(/--nominal: .*"clas"/);
});
