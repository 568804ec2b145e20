import { createRegistry, isDefinition, parseSpec, toRows } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as exported from "../src/index.ts";

const { blobs, defineGenerator, led24 } = exported;
const definitions = Object.values(exported).filter(isDefinition);
const configured = (spec) => parseSpec(createRegistry(definitions), "generator", spec).algorithm;

test.each([...definitions.map(({ name }) => name), "Agrawal -B"])(
  "%s: a seed gives one table, however it is cut",
  (spec) => {
    const generator = configured(spec);
    const rowsOf = (options) => toRows(generator.generate(options));
    fc.assert(
      fc.property(fc.integer(), fc.nat(30), fc.integer({ min: 1, max: 12 }), (seed, rows, batchSize) => {
        const batches = [...generator.batches({ seed, rows, batchSize })];
        expect(batches).toHaveLength(Math.max(1, Math.ceil(rows / batchSize)));
        expect(batches.flatMap(toRows)).toEqual(rowsOf({ seed, rows: 31 }).slice(0, rows));
      }),
      { numRuns: 15 },
    );
    expect(rowsOf({ seed: 1 })).not.toEqual(rowsOf({ seed: 2 }));
  },
);

test("Weka's flags, and the caller's rows and seed over the spec's", () => {
  const generator = configured("weka.datagenerators.classifiers.classification.LED24 -r lamps -S 5 -n 3 -N 25.0");
  expect(generator.options.noise).toBe(0.25);
  expect(generator.generate()).toEqual({ ...led24({ noise: 0.25 }).generate({ seed: 5, rows: 3 }), relation: "lamps" });
  expect(generator.generate({ seed: 1, rows: 100 }).columns).toEqual(led24({ noise: 0.25 }).generate().columns);
});

test("batches are made when they are asked for, and a signal stops them", () => {
  const controller = new AbortController();
  const batches = blobs().batches({ rows: 1e15, batchSize: 5, signal: controller.signal })[Symbol.iterator]();
  expect(batches.next().value.rowCount).toBe(5);
  controller.abort();
  expect(() => batches.next()).toThrow(/abort/i);
});

test("a plugin's source, with missing values and rounding", () => {
  const constant = defineGenerator({
    name: "constant",
    summary: "",
    start: () => ({
      attributes: [
        { name: "x", type: "numeric" },
        { name: "y", type: "nominal", values: ["a"] },
      ],
      draw: (row) => row.set([2 / 3, NaN]),
    }),
  });
  expect(toRows(constant({ decimals: 3 }).generate({ rows: 1 }))).toEqual([[0.667, null]]);
});

test("what cannot be made is refused", () => {
  expect(() => blobs().generate({ rows: 1.5 })).toThrow("rows must be a whole number of at least 0");
  expect(() => blobs().generate({ rows: 1e12 })).toThrow("take them in smaller batches");
  expect(() => [...blobs().batches({ batchSize: 0 })]).toThrow("batchSize must be");
  expect(() => blobs({ classes: 1e5, attributes: 1e5 })).toThrow("lower one of them");
});
