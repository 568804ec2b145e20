import { verbatimOf } from "@mlee/cells";
import { conform, schemaOf } from "@mlee/core-data";
import { expect, test } from "vitest";
import { openTable } from "../src/index.ts";
import { collect, readText, rowsOf } from "./text-files.ts";

const trained = async (text, options) => schemaOf((await readText("train.csv", text, options)).data);
// A stream has no known size, so its batches take passes of their own.
const open = (name, text, options) => openTable([Buffer.from(text)], { name, ...options });
const arff = (declarations, rows) =>
  `@relation r\n${declarations.map((each) => `@attribute ${each}\n`).join("")}@data\n${rows}`;

test.each([
  ["t.csv", "share,price\n5%,$3\n20%,$40\n"],
  ["t.json", '[{"share":"5%","price":"$3"},{"share":"20%","price":"$40"}]'],
])("%s has one record, however it is read", async (name, text) => {
  const { reading } = (await readText(name, text)).data;
  expect(reading.columns).toEqual({ share: { unit: "%", sizes: [0.05, 0.2] }, price: { unit: "$", sizes: [3, 40] } });
  const table = await open(name, text);
  expect((await table.structure()).reading).toEqual(reading);
  expect((await collect(table.batches(1))).map((batch) => batch.reading)).toEqual([reading, reading]);
});

test.each([
  ["t.csv", "share,ok,code\n12,true,7\n30,false,12\n"],
  ["t.json", '[{"share":12,"ok":true,"code":7},{"share":30,"ok":false,"code":12}]'],
  ["t.arff", arff(["share numeric", "ok {false,true}", "code numeric"], "12,true,7\n30,false,12\n")],
])("%s is matched to the training data, whole and in batches", async (name, text) => {
  const like = await trained("share,ok,code\n5%,YES,007\n40%,NO,012\n");
  const expected = [
    [0.12, "YES", "007"],
    [0.3, "NO", "012"],
  ];
  expect(rowsOf(conform(await (await open(name, text, { like })).read(), like))).toEqual(expected);
  expect((await collect((await open(name, text, { like })).batches(1))).flatMap(rowsOf)).toEqual(expected);
});

test("declared labels that mostly match nothing are refused, but not for being declared", async () => {
  const like = await trained("x\na\nb\n");
  expect((await readText("t.arff", arff(["x {a,c,d,e}"], "a\na\n"), { like })).notes).toEqual([]);
  await expect(readText("t.arff", arff(["x {a,c,d,e}"], "a\nc\nd\n"), { like })).rejects.toThrow(/2 of 3 cells of "x"/);
});

test("the training file's options are remembered, where the new file is laid out like it", async () => {
  const text = "a b\nc d\nx#y\n1.500#-9\n";
  const like = await trained(text, { separator: "#", skipRows: 2, decimal: ",", missing: ["-9"] });
  expect((await readText("t.csv", text, { like })).rows).toEqual([[1500, null]]);
  expect((await readText("t.csv", "x,y\n1.5,2\n2,3\n3,4\n", { like })).rows[0]).toEqual([1.5, 2]);
  const headless = await trained("red,big\nblue,small\n", { header: false });
  expect((await readText("t.csv", "blue,big\n", { like: headless })).rows).toEqual([["blue", "big"]]);
  expect((await readText("t.csv", "att1,att2\nblue,big\n", { like: headless })).rows).toEqual([["blue", "big"]]);
});

test("columns that the training data lacks are never refused", async () => {
  const { rows, notes } = await readText("t.csv", "x,day,cost\n1,03/04/2024,$1\n2,05/06/2024,2 €\n", {
    like: await trained("x\n1\n"),
  });
  expect([rows[0], notes]).toEqual([[1, "03/04/2024", "$1"], []]);
});

test("between semicolons, a late 1.234 is not taken for plain", async () => {
  const text = `a;b\n${"1;2\n".repeat(200)}1.234;2\n`;
  await expect(readText("t.csv", text)).rejects.toThrow(/"a", "1.234" may be/);
  expect((await readText("t.csv", `${text}1,5;2\n`)).rows[200][0]).toBe(1234);
});

test("batches see evidence that comes after the survey's memory is full", async () => {
  const second = (at) => `03/04/2024 ${new Date(1000 * at).toJSON().slice(11, 19)}`;
  const lines = Array.from({ length: 30_000 }, (_, at) => `${second(at)},$${at}\n`).join("");
  const [first] = await collect((await open("t.csv", `day,cost\n${lines}03/25/2024 00:00:00,$1\n`)).batches());
  expect(rowsOf(first)[0]).toEqual([Date.UTC(2024, 2, 4), 0]);
  await expect((await open("t.csv", `day,cost\n${lines}03/25/2024 00:00:00,€1\n`)).structure()).rejects.toThrow(
    /currencies/,
  );
});

test.each([
  [
    "t.csv",
    "k,n\n,\na,1\n,\nb,2\nTotal,3\n\n(5 rows)\n",
    [
      [null, null],
      ["a", 1],
      [null, null],
      ["b", 2],
      ["Total", 3],
    ],
  ],
  ["t.csv", "n\n\n1\n\n2\n", [[null], [1], [null], [2]]],
  [
    "t.csv",
    ",\n1,2\n3,4\n",
    [
      [null, null],
      [1, 2],
      [3, 4],
    ],
  ],
  [
    "t.json",
    '[["k","n"],[null,null],["a",1],["b",2],["Total",3],[null,null]]',
    [
      [null, null],
      ["a", 1],
      ["b", 2],
      ["Total", 3],
      [null, null],
    ],
  ],
])("everyRow drops no row of %s %j", async (name, text, rows) => {
  expect((await readText(name, text, { everyRow: true })).rows).toEqual(rows);
});

const typed = ["+4930123", "1.10", "007", "12345678901234567", "?", "NA", " a ", null];

test.each([
  ["t.csv", `n,id\n${typed.map((id, at) => `${at}.50,"${id ?? ""}"\n`).join("")}`],
  ["t.json", JSON.stringify(typed.map((id, at) => ({ n: `${at}.50`, id })))],
])("verbatim gives the cells of %s as they were typed", async (name, text) => {
  const expected = typed.map((id, at) => [id, `${at}.50`]);
  const { data, rows } = await readText(name, text, { verbatim: ["id,1"] });
  expect([rows[1][0], rowsOf(verbatimOf(data))]).toEqual([1.5, expected]);
  const batches = (await collect((await open(name, text, { verbatim: ["id,1"] })).batches(3))).map(verbatimOf);
  expect(batches[0].attributes.map((attribute) => attribute.name)).toEqual(["id", "n"]);
  expect(batches.flatMap(rowsOf)).toEqual(expected);
});

test("verbatim gives a declared column as it was before matching", async () => {
  const { data, rows } = await readText("t.arff", arff(["x {RED}"], "RED\n"), {
    verbatim: ["x"],
    like: await trained("x\nred\n"),
  });
  expect([rows[0][0], rowsOf(verbatimOf(data))]).toEqual(["red", [["RED"]]]);
});

test("the training file's encoding holds for new rows that are no UTF-8", async () => {
  const bytes = Buffer.from("town\n\xa3\xf3d\x9f\n", "latin1");
  const like = await trained(bytes, { encoding: "windows-1250" });
  for (const content of [bytes, "town\nŁódź\n"])
    expect((await readText("t.csv", content, { like })).rows).toEqual([["Łódź"]]);
});
