import { fromRows } from "@mlee/core-data";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { openTable, readDataset } from "../../src/index.ts";
import { jsonText, parseJson } from "../../src/interchange/json/parser.ts";
import { writeText } from "../text-files.ts";
import { batchesOf, bytesOf, plainRows, readText } from "./tables.ts";

describe("the JSON parser", () => {
  it("agrees with JSON.parse", () => {
    const property = fc.property(fc.json({ stringUnit: "binary" }), (text) => {
      expect(JSON.parse(jsonText(parseJson(text)))).toEqual(JSON.parse(text));
    });
    fc.assert(property);
  });

  it("does not care where a stream is cut", async () => {
    const row = '{"a": -12.5e1, "b": "é\\u00e9\\"", "c": true}';
    const bytes = Buffer.from(`[${" ".repeat(1 << 16)}${row},\r\n${row},\r\n{"a" 1}]`);
    const cut = (end) => [
      bytes.subarray(0, 1 << 16),
      ...Array.from(bytes.subarray(1 << 16, end), (byte) => Buffer.of(byte)),
    ];
    const good = await readDataset([...cut(-11), Buffer.from("]")], { format: "json" });
    expect(plainRows(good)).toEqual(Array(2).fill([-125, 'éé"', "true"]));
    await expect(readDataset(cut(undefined), { format: "json" })).rejects.toThrow('data:3: bad JSON: expected ":"');
  });
});

describe("JSON without types", () => {
  it.each([
    ["records", '[{"age":31,"job":"cook"},{"job":"vet","age":45},]'],
    ["lines", '{"age":31,"job":"cook"}\n\n{"age":45,"job":"vet"}'],
    ["indented objects in a row", '{\n"age":31,\n"job":"cook"\n}\n{\n"age":45,\n"job":"vet"\n}'],
    ["numbers as text", '[{"age":"31","job":" cook "},{"age":"45","job":"vet"}]'],
    ["lists", '[["age","job"],[31,"cook"],[45,"vet"]]'],
    ["a wrapper", '{"count":2,"people":[{"age":31,"job":"cook"},{"age":45,"job":"vet"}]}'],
    ["columns", '{"age":[31,45],"job":["cook","vet"]}'],
    ["pandas' columns", '{"age":{"0":31,"1":45},"job":{"0":"cook","1":"vet"}}'],
    ["pandas' index", '{"0":{"age":31,"job":"cook"},"1":{"age":45,"job":"vet"}}'],
    ["pandas' split", '{"columns":["age","job"],"index":[0,1],"data":[[31,"cook"],[45,"vet"]]}'],
    ["rows by name", '{"ann":{"age":31,"job":"cook"},"bob":{"age":45,"job":"vet"}}'],
  ])("reads %s", async (_, text) => {
    const rows = [
      [31, "cook"],
      [45, "vet"],
    ];
    expect(await readText("t.json", text)).toMatchObject({
      names: ["age", "job"],
      types: ["numeric", "nominal"],
      rows,
    });
  });

  it("keeps the order of names that are numbers, and reads Python's NaN as missing", async () => {
    const table = await readText("t.json", '[{"name":"a","2024":NaN,"2023":1},{"2024":2,"__proto__":3}]');
    expect(table.names).toEqual(["name", "2024", "2023", "__proto__"]);
    expect(table.rows).toEqual([
      ["a", null, 1, null],
      [null, 2, null, 3],
    ]);
  });

  it("does not let a gap in the first record change the last column without a word", async () => {
    expect((await readText("t.json", '[{"b":1,"y":2},{"a":0,"b":1,"c":1,"y":2}]')).names).toEqual(["a", "b", "c", "y"]);
    expect((await readText("t.json", '[{"y":2},{"y":2,"z":1}]')).notes.join()).toContain(
      '"z" is not in the first record',
    );
  });

  it("spreads nested objects over columns and keeps lists as text", async () => {
    const { names, rows } = await readText("t.jsonl", '{"at":null,"l":[1]}\n{"at":{"x":1},"at.x":2,"l":[]}');
    expect(names).toEqual(["at.x", "at.x_2", "l"]);
    expect(rows).toEqual([
      [null, null, "[1]"],
      [1, 2, "[]"],
    ]);
  });

  it("names a stray word among numbers, whole and in batches", async () => {
    const text = [1, 2, "oops", 4].map((x) => JSON.stringify({ x })).join("\n");
    const { rows, notes } = await readText("t.jsonl", text);
    expect(rows.flat()).toEqual([1, 2, null, 4]);
    expect(notes.join()).toContain('"oops" (line 3)');
    expect((await batchesOf(Buffer.from(text), 3)).flatMap(plainRows)).toEqual(rows);
  });

  it.each([
    ['[{"a":1},\n{"a":2}', /t.json:2: bad JSON: expected "," or "\]", found the end/],
    ['[{"a":1},\n7]', /t.json:2: expected each row to be an object, found a number/],
    ['[{"a":1,"a":2}]', /the name "a" twice/],
    ['[{"a":1}] x', /expected the end of the file/],
    ['{"a":[1,2],"b":[1]}', /lists of one length, found 2 and 1/],
    ['{"cats":[{"a":1}],"dogs":[{"a":2}]}', /"cats" and "dogs" could each be the table/],
    ["[]", /found no cells/],
    [`[{"a":${"[".repeat(5000)}`, /deeper than the limit of 100/],
  ])("refuses bad input %#", async (text, message) => {
    await expect(readText("t.json", text)).rejects.toThrow(message);
  });
});

describe("plain-json", () => {
  const attributes = [
    { name: "at", type: "date" },
    { name: "c", type: "nominal", values: ["a", "b"] },
  ];

  it("has the documented shape", async () => {
    const data = fromRows(attributes, [[1000, null]], { relation: "r", target: "c", weights: [2] });
    const expected = { relation: "r", target: "c", attributes, rows: [[1000, null]], weights: [2] };
    expect(JSON.parse((await bytesOf(data, "plain-json")).toString())).toEqual(expected);
  });

  it("is read with its members in any order", async () => {
    const { data } = await readText("t.json", JSON.stringify({ weights: [2], rows: [[5, "b"]], attributes }));
    expect(data).toMatchObject({ attributes, weights: Float64Array.of(2) });
  });

  it("lists every bad row that is asked for", async () => {
    const text = JSON.stringify({ relation: "r", attributes, rows: [[1, "x"], [1, "a"], [1]] });
    await expect(readText("t.json", text, { maxProblems: 5 })).rejects.toThrow(
      /row 1: expected "a" or "b" for "c", found "x"\n.*row 3: expected 2 values, found 1/,
    );
  });
});

describe("Weka's JSON", () => {
  const text = `{ "header" : { "relation" : "r", "attributes" : [
    { "name" : "x", "type" : "numeric", "class" : false, "weight" : 1.0 },
    { "name" : "c", "type" : "nominal", "class" : true, "weight" : 0.5, "labels" : [ "it\\'s", "'?'" ] } ] },
    "data" : [ { "sparse" : false, "weight" : 1.0, "values" : [ "?", "'?'" ] },
      { "sparse" : true, "weight" : 2.0, "values" : [ "0:1.5" ] } ] }`;

  it("reads missing values, sparse rows, weights and the target", async () => {
    const { data, rows } = await readText("t.json", text);
    expect(rows).toEqual([
      [null, "?"],
      [1.5, "it's"],
    ]);
    expect(data).toMatchObject({ target: 1, weights: Float64Array.of(1, 2), attributes: [{}, { weight: 0.5 }] });
  });

  it.each([
    ["two words", "'two words'"],
    ["it's 5%", "'it\\'s 5\\%'"],
    ['a\n"b"', "'a\\n\\\"b\\\"'"],
    ["", "''"],
    ["?", "'?'"],
    ["why?", "why?"],
  ])("quotes %j as ARFF does", async (value, spelt) => {
    const bytes = await bytesOf(fromRows([{ name: "s", type: "string" }], [[value]]), "weka-json");
    expect(JSON.parse(bytes).data[0].values).toEqual([spelt]);
    expect(plainRows(await readDataset(bytes))).toEqual([[value]]);
  });

  it("keeps the quotes in a file of the first release, which quoted nothing", async () => {
    const old = `{"header":{"relation":"r","attributes":[\n{"name":"s","type":"string","class":false,"weight":1.0}\n]},"data":[
{"sparse":false,"weight":1.0,"values":["'a b'"]},\n{"sparse":false,"weight":1.0,"values":["'?'"]}\n]}\n`;
    expect((await readText("t.json", old)).rows).toEqual([["'a b'"], ["?"]]);
  });

  it("gives its structure without reading the rows", async () => {
    const table = await openTable(Buffer.from(text.slice(0, text.indexOf('"values"'))));
    expect((await table.structure()).attributes).toHaveLength(2);
  });
});

it("stores and writes records that have names of their own without their gaps", async () => {
  const records = Array.from({ length: 300 }, (_, row) => ({ [`n${row}`]: row, [`t${row}`]: "a", kind: "b" }));
  const data = await readDataset(Buffer.from(JSON.stringify(records)));
  expect([data.attributes.length, data.attributes.at(-1).name]).toEqual([601, "kind"]);
  expect(plainRows(data)[1].slice(0, 5)).toEqual([null, null, 1, "a", null]);
  const { text } = await writeText(data, "json");
  expect(JSON.parse(text).slice(1)).toEqual(records.slice(1));
  expect(plainRows(await readDataset(Buffer.from(text)))).toEqual(plainRows(data));
});
