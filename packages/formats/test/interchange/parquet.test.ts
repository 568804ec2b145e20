import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { createDataset, fromRows, isSparse, selectRows, withWeights } from "@mlee/core-data";
import { describe, expect, it } from "vitest";
import { readDataset } from "../../src/index.ts";
import { batchesOf, bytesOf, plainRows, readText, summaryOf } from "./tables.ts";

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
      ["big", 2 ** 60, 1],
      ["single", 0.5, null],
      ["price", 19.99, null],
      ["flag", "true", null],
      ["day", -86_400_000, null],
      ["nanos", MOMENT, null],
      ["zoned", MOMENT, null],
      ["code", "007", "12"],
      ["tags", "[1,2]", null],
      ["point", '{"x":1,"y":"b"}', null],
    ]);
    expect(notes.join()).toMatch(/index that pandas saved.*beyond 2\^53/);
    expect(plainRows(await readDataset(fixture("int96")))).toEqual([[MOMENT], [null]]);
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
