// Reading and writing text in tests.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Writable } from "node:stream";
import { toRows } from "@mlee/core-data";
import { afterAll } from "vitest";
import { readDataset, writeDataset } from "../src/index.ts";

const parent = mkdtempSync(join(tmpdir(), "mlee-formats-"));
afterAll(() => rmSync(parent, { recursive: true, force: true }));

/** A new folder with the given files. Returns a function that gives the path of a name in it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(parent, "t"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (name = "") => join(folder, name);
}

/** The rows, with nested tables as their rows. */
export function rowsOf(data) {
  return toRows(data).map((row) => row.map((cell) => (cell?.columns ? rowsOf(cell) : cell)));
}

/** Reads a text or bytes as if from a file of the given name. */
export async function readText(name, content, options = {}) {
  const notes = [];
  const data = await readDataset(Buffer.from(content), { name, onNote: (note) => notes.push(note), ...options });
  const { attributes } = data;
  const names = attributes.map((attribute) => attribute.name);
  return { data, attributes, names, types: attributes.map(({ type }) => type), rows: rowsOf(data), notes };
}

export async function writeText(data, format, options = {}) {
  const notes = [];
  const chunks = [];
  const stream = new Writable({
    write(chunk, _, done) {
      chunks.push(chunk);
      done();
    },
  });
  await writeDataset(data, stream, { format, onNote: (note) => notes.push(note), ...options });
  return { text: Buffer.concat(chunks).toString(), notes };
}

export async function collect(batches) {
  const all = [];
  for await (const batch of batches) all.push(batch);
  return all;
}
