import { toRows } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openTable, readDataset } from "../../src/index.ts";
import { suggestTotals } from "../../src/layout/totals.ts";
import { readText } from "../text-files.ts";

const read = (text, options) => readText("t.csv", text, options);

const CLEAN = "name,size,kind\nO'Brien,1.5,crème\nLee,,tea\n'tis,1200,crème\n";
const ROWS = [
  ["O'Brien", 1.5, "crème"],
  ["Lee", null, "tea"],
  ["'tis", 1200, "crème"],
];
const eachLine = (change) => CLEAN.replace(/.+/g, change);

test.each(
  Object.entries({
    "as it is": CLEAN,
    "with a byte-order mark and CRLF": `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
    "with CR": CLEAN.replaceAll("\n", "\r"),
    "in UTF-16 with tabs": Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le"),
    "in big-endian UTF-16 without a mark": Buffer.from(CLEAN, "utf16le").swap16(),
    "in Windows-1252": Buffer.from(CLEAN, "latin1"),
    "with semicolons and decimal commas": CLEAN.replaceAll(",", ";").replace("1.5", "1,5").replace("1200", "1.200"),
    "with bars": CLEAN.replaceAll(",", "|"),
    "with a sep= line": `sep=:\n${CLEAN.replaceAll(",", ":")}`,
    "with padding": CLEAN.replaceAll(",", " , "),
    "with every cell quoted": eachLine((line) => `"${line.replaceAll(",", '","')}"`),
    "with grouped thousands": CLEAN.replace("1200", '"1,200.00"'),
    "with titles": `Sales, by customer\nExported: today\n\n${CLEAN}`,
    "with padded titles": `Sales,,\n,,\n${CLEAN}`,
    "with a title as wide as the table": `Sales, costs, and more\n\n${CLEAN}`,
    "with remarks": `# one\n# two\n# three\n# four\n# five\n${CLEAN}`,
    "with empty rows": CLEAN.replace("Lee", "\n,,\n  \nLee"),
    "with trailing separators": eachLine("$&,,"),
    "with an empty first column": eachLine(",$&"),
    "with a total and a source": `${CLEAN}Total,1201.5,\n\nFrom our own records\n`,
    "with the header repeated": CLEAN.replace("Lee", "name,size,kind\nLee"),
    "with NA": CLEAN.replace(",,", ",NA,"),
    "with null": CLEAN.replace(",,", ",null,"),
    "with a spreadsheet's error": CLEAN.replace(",,", ",#DIV/0!,"),
    "with one decomposed accent": CLEAN.replace("1200,crème", "1200,cre\u0300me"),
  }),
)("a file saved %s gives the same table", async (_, content) => {
  const { names, rows, attributes } = await read(content);
  expect(names).toEqual(["name", "size", "kind"]);
  expect(rows).toEqual(ROWS);
  expect(attributes[2].values).toEqual(["crème", "tea"]);
});

test("commas are text in a TSV file", async () => {
  expect((await readText("t.tsv", "name\nLee, A\nKim, B\n")).rows).toEqual([["Lee, A"], ["Kim, B"]]);
});

test("a clean file needs no note", async () => {
  expect((await read(CLEAN)).notes).toEqual([]);
});

test.each([
  ["5.1,3.5,setosa\n4.9,3,setosa\n7,3.2,other\n", ["att1", "att2", "att3"], 3, "--header"],
  ["ham\tsee you at the gate\nspam\twin now\nham\tok\n", ["att1", "att2"], 3, "--header"],
  ["x,p\ny,q\nx,q\ny,p\n", ["att1", "att2"], 4, "--header"],
  ["1.5  2 3\n 4 5.5   6 \n", ["att1", "att2", "att3"], 2, "--separator"],
  ["0,1,2\n0.5,0.25,7\n1,3,2\n", ["0", "1", "2"], 2, "--no-header"],
  ["land,2019,2020\nPeru,5,7\nChad,3,4\n", ["land", "2019", "2020"], 2, "--no-header"],
  ["a,a,,a_2\n1,2,3,4\n", ["a", "a_3", "att3", "a_2"], 1, "two columns"],
  ["mass,length,kind\nkg,cm,\n1,2,x\n3,4,y\n", ["mass", "length", "kind"], 2, "units"],
  ["x\n1,5\n2\n2,25\n", ["x"], 3, "--decimal"],
])("the layout of %j is guessed, and the guess is stated", async (text, names, count, note) => {
  const table = await read(text);
  expect([table.names, table.rows.length]).toEqual([names, count]);
  expect(table.notes.join("\n")).toContain(note);
});

test("reads the quoting of Weka, R and spreadsheets", async () => {
  expect((await read("a,b\n'x, y',1\n'it\\'s',?\n")).rows).toEqual([
    ["x, y", 1],
    ["it's", null],
  ]);
  expect((await read('"a","b"\n"1","say \\"hi\\" now",5\n"2","x",6\n"3","y",7\n')).rows[0]).toEqual([
    "1",
    'say "hi" now',
    5,
  ]);
  expect((await read('a,b\n="007",5" nail\n="010","Big" Joe\n')).rows).toEqual([
    ["007", '5" nail'],
    ["010", '"Big" Joe'],
  ]);
});

test("every option overrides its guess", async () => {
  const text = "junk\n1:~x:y~:03.04.2020:-999:7:u\n2:z:04.04.2020:1,5:8:v\nTotal:::3::\n";
  const options = {
    skipRows: 1,
    header: false,
    separator: ":",
    enclosures: "~,'",
    decimal: ",",
    missing: ["-999"],
    keepFooter: true,
  };
  const types = {
    nominal: "first",
    string: "att2",
    date: "3",
    dateFormat: "MM.dd.yyyy",
    numeric: "4",
    labels: ["5:8,7", "last:v,u,w"],
  };
  const { rows, attributes } = await read(text, { ...options, ...types });
  expect(rows).toEqual([
    ["1", "x:y", Date.UTC(2020, 2, 4), null, "7", "u"],
    ["2", "z", Date.UTC(2020, 3, 4), 1.5, "8", "v"],
    ["Total", null, null, 3, null, null],
  ]);
  expect(attributes.map(({ type, values }) => values ?? type)).toEqual([
    ["1", "2", "Total"],
    "string",
    "date",
    "numeric",
    ["8", "7"],
    ["v", "u", "w"],
  ]);
});

test.each([
  ["a,b,c\n1,2,x\n3,4\n5,6,y\n", {}, "t.csv:3: expected 3 values, found 2"],
  ["a,b,c\nx,2,3\ny,4,5\nz", {}, "t.csv:4: expected 3 values, found 1"],
  ["a,b\n1,2,3\n4,5,6\n7,8,9\n", {}, "t.csv:2: expected 2 values, found 3"],
  ["a,b\n1,x\n2,y,z\n3,x\n", {}, "t.csv:3: expected 2 values, found 3"],
  ['a,b\n1,"x\n2,y\n', {}, "t.csv:2: expected a closing quote"],
  ['a,b\n1,"x\n2,"y"\n3,z\n', {}, "t.csv:2: expected a closing quote"],
  ["\n\n", {}, "t.csv:1: expected a table, found no cells"],
  ["a,b\n1,x\nlow,y\n", { numeric: "a" }, 't.csv:3: expected a number for "a", found "low"; --missing low'],
  ["a,b\n1,x\n2,y\n", { labels: ["b:x"] }, 't.csv:3: expected "x" for "b", found "y"'],
  ["age,b\n1,x\n", { nominal: "agee" }, 'Did you mean "age"?'],
  ["a,b\n1,x\n", { nominal: "1", string: "a" }, '"a" cannot be both nominal and string'],
  ["a,b\n1,x\n", { separator: "::" }, "--separator: expected one ASCII character"],
])("refuses %j with %j", async (text, options, message) => {
  await expect(read(text, options)).rejects.toThrow(message);
});

test.each([
  ["spaces", '"mpg" "cyl"\n"Mazda RX4" 21 6\n"Datsun" 22.8 4\n"Hornet" 21.4 6\n'],
  ["tabs", "mpg\tcyl\nMazda RX4\t21\t6\nDatsun\t22.8\t4\nHornet\t21.4\t6\n"],
])("R's row names, with %s, become a column", async (_, text) => {
  const { names, rows, notes } = await read(text);
  expect([names, rows[0]]).toEqual([
    ["row", "mpg", "cyl"],
    ["Mazda RX4", 21, 6],
  ]);
  expect(notes.join()).toContain("names of the rows");
});

test("decimal commas between commas are not taken for row names", async () => {
  await expect(read("a,b\n7,5,x\n3,25,y\n9,5,x\n")).rejects.toThrow("expected 2 values, found 3");
});

test('in a single column, "" is a missing value', async () => {
  expect((await read('x\n1\n""\n3\n\n')).rows).toEqual([[1], [null], [3]]);
});

test("a line of dashes under the header is no row, but a row of placeholders is", async () => {
  expect((await read("| a | b |\n|---|:---|\n| 1 | x |\n| 2 | y |\n")).rows).toEqual([
    [1, "x"],
    [2, "y"],
  ]);
  expect((await read("a,b,c\nunknown,none,x\n1,2,y\n3,4,z\n")).rows[0]).toEqual([null, null, "x"]);
});

test("dashes under the header may stand for units", async () => {
  expect((await read("a,b,c\n-,-,\n1,2,y\n3,4,z\n")).rows).toHaveLength(2);
});

test("files that were joined with their byte-order marks give their rows alone", async () => {
  expect((await read('\ufeff"a","b"\n1,x\n\ufeff"a","b"\n3,y\n')).rows).toEqual([
    [1, "x"],
    [3, "y"],
  ]);
});

test("text that is merely named .xlsx is read", async () => {
  expect((await readText("t.xlsx", "a,b\n1,x\n")).rows).toEqual([[1, "x"]]);
});

test("empty lines may be many below a table, and are limited above it", async () => {
  const empty = "\n".repeat(110_000);
  expect((await read(`a,b\n1,x\n${empty}2,y\n`)).rows).toEqual([
    [1, "x"],
    [2, "y"],
  ]);
  await expect(read(`${empty}a,b\n1,x\n`)).rejects.toThrow("no cells in the first 100000 rows");
});

test.each([
  ["R's quoted labels", '"x","y"\n1,"EU"\n2,NA\n3,"NA"\n', ["EU", null, "NA"]],
  ["readr's bare labels", "x,y\nNA,Adelie\n2,NA\n3,Gentoo\n", ["Adelie", null, "Gentoo"]],
  ["truth values", '"x","y"\n1,TRUE\n2,NA\n3,FALSE\n', ["TRUE", null, "FALSE"]],
  ["codes of countries", '"x","y"\nNA,ZA\n2,NA\n3,BW\n', ["ZA", "NA", "BW"]],
  ["names of regions", "x,y\n1,Europe\n2,NA\n3,Asia\n", ["Europe", "NA", "Asia"]],
])("a bare NA among %s", async (_, text, labels) => {
  expect((await read(text)).rows.map((row) => row[1])).toEqual(labels);
});

test("R's row names between commas may have gaps", async () => {
  expect((await read('"a","b"\n"3",1,"x"\n"8",2,"y"\n"9",1,"x"\n')).rows[1]).toEqual(["8", 2, "y"]);
});

test("between tabs, quotes are text if a cell goes on after them", async () => {
  const { rows } = await read('kind\ttext\na\t"Hi" she said\nb\t"so it\na\tends"\n');
  expect(rows.map((row) => row[1])).toEqual(['"Hi" she said', '"so it', 'ends"']);
});

test("a long file with line breaks in cells is read right by two readers in turn, with its line numbers", async () => {
  const label = (row) => ["plain", "two\n1,lines", 'a "quote"', "3,4\n\n5,6"][row % 4];
  const size = (row) => (row % 97 ? (row * 7919 - 1e8) / 10 ** (row % 9) : null);
  const rows = Array.from({ length: 30_000 }, (_, row) => [size(row), label(row)]);
  const lines = rows.map(([x, text], row) => `${x ?? ""},"${text.replaceAll('"', '""')}"${row % 5 ? "" : "\n"}`);
  const bytes = Buffer.from(`x,text\n${lines.join("\n")}\n`);
  const options = { name: "long.csv", withThreads: (work) => work() };
  const readers = await Promise.all([0, 1].map(async () => (await openTable(bytes, options)).batches(7000)));
  const found = [[], []];
  for (let batch = 0; batch < 5; batch++) {
    for (const [at, reader] of readers.entries()) found[at].push(...toRows((await reader.next()).value));
  }
  for (const each of found) expect(JSON.stringify(each) === JSON.stringify(rows)).toBe(true);
  const line = bytes.toString().split("\n").length;
  const spoilt = Buffer.concat([bytes, Buffer.from("1,a,b\n"), bytes.subarray(7)]);
  await expect(readDataset(spoilt, options)).rejects.toThrow(`long.csv:${line}: expected 2 values, found 3`);
});

test("numbers of every length are read exactly", async () => {
  const digits = fc.stringMatching(/^-?[1-9]\d{0,7}(\.\d{0,14})?(e-?\d{1,2})?$/);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(digits, digits), { minLength: 2, maxLength: 40 }), async (rows) => {
      const data = await readDataset(Buffer.from(`a,b\n${rows.join("\n")}`), { name: "numbers.csv", separator: "," });
      expect(toRows(data)).toEqual(rows.map((row) => row.map(Number)));
    }),
  );
});

test("a gap in the first column near the end is no sign of totals, but a last row without its label is", () => {
  const rows = [
    ["a", "1", "2"],
    ["", "3", "4"],
    ["c", "5", "6"],
  ];
  expect(suggestTotals(rows, ".", true)).toBe(false);
  expect(suggestTotals([...rows.slice(0, 2), ["Source: ours"]], ".", true)).toBe(true);
});
