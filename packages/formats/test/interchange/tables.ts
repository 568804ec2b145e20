// Arbitrary data sets, and ways to pass them through a format in memory.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Writable } from "node:stream";
import { createDataset, fromRows, isSparse, sparseColumnOf, toRows } from "@mlee/core-data";
import fc from "fast-check";
import { afterAll } from "vitest";
import { openTable, readDataset, writeBatches } from "../../src/index.ts";

const folder = mkdtempSync(join(tmpdir(), "mlee-interchange-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
export const scratchPath = (name) => join(folder, name);

export async function bytesOf(data, format, onNote = undefined) {
  const chunks = [];
  const sink = new Writable({ write: (chunk, _, done) => done(null, chunks.push(chunk)) });
  await writeBatches([data].flat(), sink, { format, onNote });
  return Buffer.concat(chunks);
}

export async function batchesOf(source, size, options = {}) {
  const batches = [];
  for await (const batch of (await openTable(source, options)).batches(size)) batches.push(batch);
  return batches;
}

export async function readText(name, text, options = {}) {
  const notes = [];
  const data = await readDataset(Buffer.from(text), { name, onNote: (note) => notes.push(note), ...options });
  return { ...summaryOf(data), notes, data };
}

export function plainRows(data) {
  const plain = (cell) => (cell?.columns ? { rows: plainRows(cell), weights: cell.weights } : cell);
  return toRows(data).map((row) => row.map(plain));
}

export function summaryOf(data) {
  const names = data.attributes.map(({ name }) => name);
  return { names, types: data.attributes.map(({ type }) => type), rows: plainRows(data) };
}

/** All that a data set says, as a value that can be compared. */
export function contentOf(data) {
  const { relation, attributes, target, weights } = data;
  return { relation, attributes, target, weights, rows: plainRows(data), sparse: data.rowCount > 0 && isSparse(data) };
}

const AWKWARD = [
  "__proto__",
  "constructor",
  "?",
  "'?'",
  "",
  " a ",
  "a\r\nb",
  "<&>\"'",
  "]]>",
  "1:2",
  "\\",
  "\ufeffa",
  "7",
];
export const anyText = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: "grapheme", maxLength: 6 }));
export const anyNumber = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, 1, Infinity, -Infinity));
export const anyTime = fc.integer({ min: Date.UTC(1700, 0, 1), max: Date.UTC(2300, 0, 1) });
const anyWeight = fc.constantFrom(1, 1, 0, 0.25, 3, 1e-9);

function attributesOf(types, extras, depth = 0) {
  const parts = {
    numeric: {},
    string: {},
    date: {},
    nominal: { values: fc.uniqueArray(anyText, { minLength: 1, maxLength: 4 }) },
    relational: depth < 2 && types.includes("relational") && { attributes: attributesOf(types, extras, depth + 1) },
  };
  const kinds = types
    .filter((type) => parts[type])
    .map((type) => {
      const required = { name: anyText, type: fc.constant(type), ...parts[type] };
      const settings = { requiredKeys: Object.keys(required), noNullPrototype: true };
      return fc.record({ ...required, ...extras.all, ...extras[type] }, settings);
    });
  return fc.uniqueArray(fc.oneof(...kinds), { minLength: 1, maxLength: 4, selector: ({ name }) => name });
}

function cellFor(attribute) {
  const cells = {
    numeric: () => anyNumber,
    date: () => anyTime,
    string: () => anyText,
    nominal: () => fc.constantFrom(...attribute.values),
    relational: () => rowsFor(attribute.attributes, 2),
  };
  return fc.option(cells[attribute.type]());
}

function rowsFor(attributes, maxLength) {
  return fc.array(fc.tuple(...attributes.map(cellFor)), { maxLength });
}

function sparsened(data) {
  const isValued = (column) => ["numbers", "codes"].includes(column.kind);
  const columns = data.columns.map((column, index) => (isValued(column) ? sparseColumnOf(data, index) : column));
  return createDataset({ ...data, columns });
}

/** `extras` are optional properties of attributes, by type or under `all`. */
export function anyDataset({ types, extras = {}, sparse = false }) {
  return attributesOf(types, extras).chain((attributes) =>
    fc
      .record({
        rows: rowsFor(attributes, 5),
        relation: anyText,
        target: fc.option(fc.nat(attributes.length - 1), { nil: undefined }),
        weights: fc.option(fc.array(anyWeight, { minLength: 5, maxLength: 5 }), { freq: 2 }),
        isSparse: sparse ? fc.boolean() : fc.constant(false),
      })
      .map(({ rows, relation, target, weights, isSparse }) => {
        const data = fromRows(attributes, rows, { relation, target, weights: weights?.slice(0, rows.length) });
        return isSparse ? sparsened(data) : data;
      }),
  );
}
