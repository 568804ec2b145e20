import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { createDataset, fromRecords, fromRows, isSparse, selectRows, withWeights } from "@mlee/core-data";
import { fromFloat32 } from "@mlee/core-data/math";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readDataset, writeDataset } from "../../src/index.ts";
import { batchesOf, bytesOf, plainRows, readText, scratchPath, summaryOf } from "./tables.ts";

const fixture = (name) => fileURLToPath(new URL(`../fixtures/parquet/${name}.parquet`, import.meta.url));
const MOMENT = Date.UTC(2024, 1, 29, 12, 30, 15, 250);

describe("Parquet files of pyarrow", () => {
  const three = [
    [1.5, "a"],
    [null, "b"],
    [-3, null],
  ];
  const rows = Array(20).fill(three).flat();

  it.each(["none", "snappy", "gzip", "brotli", "zstd", "lz4"])("are read with the codec %s", async (codec) => {
    const expected = { names: ["x", "kind"], types: ["numeric", "nominal"], rows };
    expect(summaryOf(await readDataset(fixture(codec)))).toEqual(expected);
  });

  it("give batches that cut across row groups, also when gzipped", async () => {
    const batches = await batchesOf(gzipSync(readFileSync(fixture("snappy"))), 40);
    expect(batches.map(({ rowCount }) => rowCount)).toEqual([40, 20]);
    expect(batches.flatMap(plainRows)).toEqual(rows);
  });

  it("keep their types", async () => {
    const { names, rows, notes } = await readText("t", readFileSync(fixture("types")));
    expect(names.map((name, column) => [name, rows[0][column], rows[1][column]])).toEqual([
      ["__proto__", 1, null],
      ["big", "1152921504606846976", "1"],
      ["single", 0.5, null],
      ["price", 19.99, null],
      ["flag", "true", null],
      ["day", -86_400_000, null],
      ["nanos", MOMENT, null],
      ["zoned", MOMENT, null],
      ["code", "007", "12"],
      ["tags.1", 1, null],
      ["tags.2", 2, null],
      ["point.x", 1, null],
      ["point.y", "b", null],
    ]);
    expect(notes.join()).toMatch(/index that pandas saved.*more digits than a number/);
    expect(plainRows(await readDataset(fixture("int96")))).toEqual([[MOMENT], [null]]);
  });

  it("give what their values stand for", async () => {
    const { names, rows } = await readText("t", readFileSync(fixture("kinds")));
    const wait = [-120, 400 * 86_400, null];
    const clock = [1, 13.5 * 3600, null];
    expect(Object.fromEntries(names.map((name, column) => [name, rows.map((row) => row[column])]))).toEqual({
      wait_s: wait,
      wait_ms: wait,
      wait_us: wait,
      wait_ns: wait,
      clock_s: clock,
      clock_ns: clock,
      early: [-1, 1, null],
      single: [0.1, -1.1e10, 3e-30],
      half: [0.1, 19.9, 2050],
      long: ["9007199254740993", "-9223372036854775808", "7"],
      unsigned: ["18446744073709551615", "1", null],
      round: [1e18, 5, null],
      wide: ["12345678901234567890.12", "-0.5", null],
      ratio: [19.99, 1 / 3, 100],
      bytes: ["0xff01", "0x0001", "plain"],
      "fixed.1": [0.1, 3, 5],
      "fixed.2": [2, null, 6],
      "ragged.1": [null, 1, null],
      "ragged.2": [null, 2, null],
      words: ['["a","b"]', "[]", null],
      "job.step.took": [null, -120, null],
      "job.by": [null, "ann", null],
      "counts.a": [1, null, null],
      "counts.b": [null, 2, null],
    });
  });

  it("give each float32 as the shortest decimal that stands for it", () => {
    const property = fc.property(fc.float({ min: Math.fround(1e-37), noNaN: true }), (value) => {
      const texts = Array.from({ length: 9 }, (_, at) => value.toPrecision(at + 1));
      const digits = texts.findIndex((text) => Math.fround(Number(text)) === value) + 1;
      const decimal = fromFloat32(value);
      expect([Math.fround(decimal), Number(decimal.toPrecision(digits))]).toEqual([value, decimal]);
    });
    fc.assert(property);
  });

  it("have pandas' index first, and ordered labels in their order", async () => {
    const { attributes } = await readDataset(fixture("indexed"));
    expect(attributes.map(({ name }) => name)).toEqual(["site", "day", "size", "ripe"]);
    expect(attributes[2]).toMatchObject({ values: ["small", "medium", "large"], ordered: true });
  });

  it("are one table if they are the parts of a folder", async () => {
    const folder = scratchPath("sales.parquet");
    cpSync(fixture("parts").replace(/\.parquet$/, ""), folder, { recursive: true });
    writeFileSync(`${folder}/.part-0.parquet.crc`, "crc");
    expect(summaryOf(await readDataset(folder))).toEqual({
      names: ["city", "year", "x", "note", "late", "kind"],
      types: ["nominal", "numeric", "numeric", "nominal", "nominal", "nominal"],
      rows: [
        [null, 2024, 2.5, "n", "true", "b"],
        ["São/Paulo", 2023, 1, null, null, "a"],
      ],
    });
    mkdirSync(`${folder}/_delta_log`);
    writeFileSync(`${folder}/_delta_log/0.json`, "{}");
    await expect(readDataset(folder)).rejects.toThrow("may hold deleted rows");
  });

  it("keep the names of folders that have no key", async () => {
    const folder = scratchPath("regions.parquet");
    for (const [region, x] of [
      ["east", 1],
      ["west", 2],
    ]) {
      mkdirSync(`${folder}/${region}`, { recursive: true });
      await writeDataset(fromRecords([{ x }]), `${folder}/${region}/part-0.parquet`);
    }
    expect(summaryOf(await readDataset(folder))).toMatchObject({
      names: ["folder", "x"],
      rows: [
        ["east", 1],
        ["west", 2],
      ],
    });
  });

  it("are read by their columns if our schema in them is out of date", async () => {
    const { names, notes } = await readText("t", readFileSync(fixture("stale")));
    expect(names).toEqual(["x", "kind"]);
    expect(notes.join()).toContain("columns have changed");
  });

  it("are refused if cut short or from a later mlee", async () => {
    await expect(readText("t.parquet", readFileSync(fixture("none")).subarray(0, 500))).rejects.toThrow(
      /^t.parquet: cannot read this as Parquet/,
    );
    await expect(readDataset(fixture("future"))).rejects.toThrow("version 2, not 1; update mlee");
  });
});

describe("our Parquet files", () => {
  it("keep their schema as the parts of a folder, in the order of their numbers", async () => {
    const attributes = [{ name: "c", type: "nominal", values: ["z", "a"] }];
    const folder = scratchPath("own");
    mkdirSync(folder);
    writeFileSync(`${folder}/part-10`, await bytesOf(fromRows(attributes, [["z"]]), "parquet"));
    writeFileSync(`${folder}/part-2`, await bytesOf(fromRows(attributes, [["a"]]), "parquet"));
    const data = await readDataset(folder);
    expect([data.attributes, plainRows(data)]).toEqual([attributes, [["a"], ["z"]]]);
  });

  it("keep a weight that first comes after a whole row group", async () => {
    const one = fromRows([{ name: "mlee_weight", type: "numeric" }], [[7]]);
    const batches = [selectRows(one, new Int32Array(70_000)), withWeights(one, Float64Array.of(3))];
    const { weights } = await readDataset(await bytesOf(batches, "parquet"));
    expect([weights.length, weights.findIndex((weight) => weight !== 1), weights.at(-1)]).toEqual([70_001, 70_000, 3]);
  });

  it("keep the weights within a relational cell", async () => {
    const attributes = [{ name: "x", type: "numeric" }];
    const columns = [{ kind: "bags", values: [fromRows(attributes, [[1]], { weights: [4] })] }];
    const data = createDataset({ attributes: [{ name: "bag", type: "relational", attributes }], columns });
    expect(plainRows(await readDataset(await bytesOf(data, "parquet")))).toEqual([
      [{ rows: [[1]], weights: Float64Array.of(4) }],
    ]);
  });

  it("take room for the values of a sparse table, not for its cells", async () => {
    const attributes = Array.from({ length: 2000 }, (_, index) => ({ name: `w${index}`, type: "numeric" }));
    const diagonal = (_, row) => ({
      kind: "sparse",
      length: 2000,
      rows: Int32Array.of(row),
      values: Float64Array.of(1),
    });
    const bytes = await bytesOf(createDataset({ attributes, columns: attributes.map(diagonal) }), "parquet");
    expect(bytes.length).toBeLessThan(120_000);
    expect(isSparse(await readDataset(bytes))).toBe(true);
  });
});
