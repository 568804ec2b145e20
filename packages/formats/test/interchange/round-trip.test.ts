import { fromRows, schemaOf } from "@mlee/core-data";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { openTable, readDataset } from "../../src/index.ts";
import { anyDataset, anyNumber, anyTime, batchesOf, bytesOf, contentOf, plainRows, summaryOf } from "./tables.ts";

const FLAT = ["numeric", "nominal", "string", "date"];
const ALL = [...FLAT, "relational"];
const weight = fc.constantFrom(0, 0.5, 2);
const format = fc.constant("dd/MM/yyyy HH:mm:ss.SSS");
const everything = {
  all: { weight, metadata: fc.constant(Object.fromEntries([["__proto__", " m "]])) },
  numeric: { bounds: fc.constantFrom({ lower: 0 }, { lower: -1.5, upper: 2, upperOpen: true }) },
  nominal: { ordered: fc.constant(true) },
  date: { format },
};

/** A format that spells dates gives a pattern to those that had none. */
function withoutOwnPatterns(attributes) {
  return attributes.map(({ format, ...attribute }) => ({
    ...attribute,
    ...(format?.startsWith("dd/") && { format }),
    ...(attribute.attributes && { attributes: withoutOwnPatterns(attribute.attributes) }),
  }));
}

async function expectLoaderContract(bytes, data) {
  expect(await (await openTable(bytes)).structure()).toEqual(schemaOf(data));
  const batches = await batchesOf(bytes, 2);
  expect(batches).toHaveLength(Math.max(1, Math.ceil(data.rowCount / 2)));
  expect(batches.flatMap(plainRows)).toEqual(plainRows(data));
  for (const batch of batches) expect(batch.attributes).toEqual(data.attributes);
  return batches;
}

describe.each([
  ["plain-json", { types: ALL }],
  ["weka-json", { types: FLAT, extras: { all: { weight }, date: { format } }, sparse: true }],
  ["xrff", { types: ALL, extras: everything, sparse: true }],
  ["parquet", { types: ALL, extras: everything, sparse: true }],
])("%s", (name, holds) => {
  it("gives back the data set, found by content alone, whole and in batches", async () => {
    const property = fc.asyncProperty(anyDataset(holds), async (data) => {
      const bytes = await bytesOf(data, name);
      const back = await readDataset(bytes);
      expect(contentOf({ ...back, attributes: withoutOwnPatterns(back.attributes) })).toEqual(contentOf(data));
      const batches = await expectLoaderContract(bytes, back);
      expect(contentOf(await readDataset(await bytesOf(batches, name)))).toEqual(contentOf(back));
    });
    await fc.assert(property, { numRuns: 30 });
  });
});

const word = fc.stringMatching(/^[=+@<&"'\\é_]?k[a-z]{1,4}(_x0041_|\tz|\r\nz|\uffffz|😀)?$/u);
const CELLS = { numeric: anyNumber, date: anyTime, nominal: word };

/** Tables whose types show in their cells. */
function inferable(types) {
  const name = fc.oneof(fc.constantFrom("__proto__", "a.b", "toString"), word);
  const columns = fc.uniqueArray(fc.tuple(name, fc.constantFrom(...types)), {
    minLength: 2,
    maxLength: 4,
    selector: ([name]) => name,
  });
  return columns.chain((columns) => {
    const full = fc.tuple(...columns.map(([, type]) => CELLS[type]));
    const gappy = fc.tuple(...columns.map(([, type], at) => (at === 0 ? CELLS[type] : fc.option(CELLS[type]))));
    return fc.tuple(full, fc.array(gappy, { maxLength: 4 })).map(([first, others]) => {
      const rows = [first, ...others];
      const attributes = columns.map(([name, type], at) => {
        const values = [...new Set(rows.map((row) => row[at]))].filter((cell) => cell !== null);
        return type === "nominal" ? { name, type, values } : { name, type };
      });
      return fromRows(attributes, rows);
    });
  });
}

describe.each([
  ["json", ["numeric", "nominal", "date"]],
  ["jsonl", ["numeric", "nominal", "date"]],
  ["xlsx", ["numeric", "nominal", "date"]],
  ["matlab", ["numeric"]],
])("%s", (name, types) => {
  // A workbook has one zero.
  const comparable = (data) => {
    const summary = summaryOf(data);
    const rows = summary.rows.map((row) => row.map((cell) => (name === "xlsx" && cell === 0 ? 0 : cell)));
    return { ...summary, rows };
  };

  it("gives back names, types and cells, found by content alone, whole and in batches", async () => {
    const property = fc.asyncProperty(inferable(types), async (data) => {
      const bytes = await bytesOf(data, name);
      const back = await readDataset(bytes);
      expect(comparable(back)).toEqual(comparable(data));
      const batches = await expectLoaderContract(bytes, back);
      expect(comparable(await readDataset(await bytesOf(batches, name)))).toEqual(comparable(data));
    });
    await fc.assert(property, { numRuns: 15 });
  });

  it("warns that weights are lost", async () => {
    const notes = [];
    const weighted = fromRows([{ name: "x", type: "numeric" }], [[1]], { weights: [2] });
    await bytesOf(weighted, name, (note) => notes.push(note));
    expect(notes).toEqual([expect.stringContaining("weights of rows")]);
  });
});
