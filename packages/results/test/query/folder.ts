import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { formatResultTable, queryResults } from "../../src/index.ts";

const parent = mkdtempSync(join(tmpdir(), "mlee-query-"));
afterAll(() => rmSync(parent, { recursive: true, force: true }));

/** A new folder with these files. A list is written as lines. */
export function folderWith(files) {
  const folder = mkdtempSync(join(parent, "t"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), Array.isArray(content) ? `${content.join("\n")}\n` : content);
  }
  return folder;
}

/** The table's lines, with `-` for a line that is not there, and the notes. */
export async function ask(paths, fields, query = {}) {
  const notes = [];
  const table = await queryResults([paths].flat(), { ...query, fields, onNote: (note) => notes.push(note) });
  return { lines: formatResultTable(table, { absent: "-" }).split("\n").slice(0, -1), notes: notes.join("\n") };
}
