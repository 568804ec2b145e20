import { fromRows, isSparse, toSparse, withTarget } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readDataset, writeDataset } from "../src/index.ts";
import { folderWith, readText, rowsOf, writeText } from "./text-files.ts";

const AWKWARD = [..."ab1 ,;:.|'\"\\%{}?#=+-@[\t\n\ré␊␢😀", "continuous", "N/A"];
const anyText = fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 4 });
const number = fc.oneof(fc.integer(), fc.double({ noNaN: true }), fc.constant(0));
const time = fc.integer({ min: -4e12, max: 4e12 });
const weight = fc.constantFrom(1, 0, 0.25, 3);

function attributeOf(name, type, text) {
  if (type === "nominal")
    return fc.uniqueArray(text, { minLength: 1, maxLength: 3 }).map((values) => ({ name, type, values }));
  if (type !== "relational") return fc.constant({ name, type });
  return attributesOf(["numeric", "nominal", "string", "date"], text).map((attributes) => ({ name, type, attributes }));
}

function attributesOf(types, text) {
  return fc
    .uniqueArray(fc.tuple(text, fc.constantFrom(...types)), { selector: ([name]) => name, minLength: 1, maxLength: 4 })
    .chain((pairs) => fc.tuple(...pairs.map(([name, type]) => attributeOf(name, type, text))));
}

function rowsFor(attributes, text) {
  const cellOf = ({ type, values, attributes: inner }) => {
    if (type === "nominal") return fc.constantFrom(...values);
    return type === "relational" ? rowsFor(inner, text) : { numeric: number, date: time, string: text }[type];
  };
  return fc.array(fc.tuple(...attributes.map((attribute) => fc.option(cellOf(attribute)))), { maxLength: 5 });
}

function tables(types, text = anyText) {
  return attributesOf(types, text).chain((attributes) =>
    fc.tuple(rowsFor(attributes, text), fc.array(weight, { minLength: 5, maxLength: 5 })).map(([rows, weights]) => {
      return fromRows(attributes, rows, { relation: "my table", weights: weights.slice(0, rows.length) });
    }),
  );
}

const outline = (attributes) =>
  attributes.map(({ name, type, values, attributes: inner }) => [name, type, values, inner && outline(inner)]);

test("ARFF keeps everything, dense or sparse", async () => {
  const all = tables(["numeric", "nominal", "string", "date", "relational"]);
  await fc.assert(
    fc.asyncProperty(all, fc.boolean(), async (dense, sparse) => {
      const data = sparse ? toSparse(dense) : dense;
      const read = await readText("t.arff", (await writeText(data, "arff")).text);
      expect(outline(read.attributes)).toEqual(outline(data.attributes));
      expect(read.rows).toEqual(rowsOf(data));
      expect(read.data.weights).toEqual(data.weights);
      expect(read.data.relation).toBe("my table");
      if (data.rowCount > 0) expect(isSparse(read.data)).toBe(isSparse(data));
    }),
  );
});

test.each(["csv", "tsv"])("%s keeps names and cells, given the types", async (format) => {
  const text = anyText.filter((text) => text !== "" && text !== "?");
  await fc.assert(
    fc.asyncProperty(tables(["numeric", "nominal", "string", "date"], text), async (data) => {
      const written = await writeText(data, format);
      const read = await readText(`t.${format}`, written.text, { like: data });
      expect(outline(read.attributes)).toEqual(outline(data.attributes));
      expect(read.rows).toEqual(rowsOf(data));
    }),
  );
});

test("C4.5 keeps numbers, labels and the target", async () => {
  const path = folderWith();
  await fc.assert(
    fc.asyncProperty(tables(["numeric", "nominal"]), async (data) => {
      await writeDataset(data, path("t.names"));
      const read = await readDataset(path("t"));
      expect(outline(read.attributes)).toEqual(outline(data.attributes));
      expect(rowsOf(read)).toEqual(rowsOf(data));
      expect(read.target).toBe(data.attributes.length - 1);
    }),
  );
});

test.each(["libsvm", "svmlight"])("%s keeps the numbers, also in columns of zeros", async (format) => {
  const filled = tables(["numeric"]).filter((data) => data.rowCount > 0);
  await fc.assert(
    fc.asyncProperty(filled, async (table) => {
      const data = withTarget(table, table.attributes.length - 1);
      const read = await readText(`t.${format}`, (await writeText(data, format)).text);
      const unsigned = (rows) => rows.map((row) => row.map((cell) => (cell === 0 ? 0 : cell)));
      expect(unsigned(read.rows)).toEqual(unsigned(rowsOf(data)));
      expect(read.data.weights).toEqual(format === "svmlight" ? data.weights : undefined);
    }),
  );
});
