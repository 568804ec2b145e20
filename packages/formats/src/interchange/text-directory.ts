// A folder per class, with a file per row.

import { readdir, stat } from "node:fs/promises";
import { join, relative } from "node:path";
import { classesOf, type Dataset, fromRows, MleeError, type Schema } from "@mlee/core-data";
import { countOf, quote } from "@mlee/core-data/text";
import type { Input, ReadContext, TableReader } from "../format.ts";
import { inMebibytes, LIMITS } from "../limits.ts";
import { gather, openInput } from "../source/input.ts";

interface Listing {
  readonly folders: string[];
  readonly files: string[];
}

/** Sorted, so that the rows have one order on every system. Hidden files and what Windows leaves behind are no data. */
async function listing(folder: string): Promise<Listing> {
  const found: Listing = { folders: [], files: [] };
  for (const name of (await readdir(folder)).sort()) {
    if (/^\.|^(?:thumbs\.db|desktop\.ini|__MACOSX)$/i.test(name)) continue;
    const entry = await stat(join(folder, name));
    if (entry.isDirectory()) found.folders.push(name);
    else if (entry.isFile()) found.files.push(name);
  }
  return found;
}

export async function* filesUnder(folder: string, depth = 0): AsyncIterable<string> {
  if (depth > LIMITS.nesting) {
    throw new MleeError("input", `folders nest deeper than the limit of ${LIMITS.nesting}`, { file: folder });
  }
  const { folders, files } = await listing(folder);
  yield* files.map((name) => join(folder, name));
  for (const name of folders) yield* filesUnder(join(folder, name), depth + 1);
}

/** Undefined for a file that is not text. */
async function textIn(path: string, { options }: ReadContext): Promise<string | undefined> {
  const input = await openInput(path, { encoding: options.encoding, onNote: options.onNote });
  if (input.head.text.includes("\0")) return undefined;
  const bytes = await gather(input.utf8({ last: true }), LIMITS.lineBytes + 1);
  if (bytes.length <= LIMITS.lineBytes) return bytes.toString();
  throw new MleeError("input", `a text is longer than the limit of ${inMebibytes(LIMITS.lineBytes)}`, { file: path });
}

export function readTextDirectory(input: Input, context: ReadContext): TableReader {
  const { path: root = "", name: file } = input;
  const expected = "expected a directory with a folder of text files for each class";
  if (!input.isDirectory) throw new MleeError("input", `${expected}, found a file`, { file });

  async function structure(): Promise<Schema> {
    const { folders, files } = await listing(root);
    if (folders.length === 0) throw new MleeError("input", `${expected}, found no folder in it`, { file });
    if (files.length > 0) context.note(`left out ${countOf(files.length, "file")} in no class's folder`);
    const classes = { name: "class", type: "nominal", values: folders } as const;
    return { relation: input.stem, attributes: [{ name: "text", type: "string" }, classes], target: 1 };
  }
  async function* texts(labels: readonly string[]): AsyncIterable<[text: string, label: string]> {
    for (const label of labels) {
      for await (const path of filesUnder(join(root, label))) {
        const text = await textIn(path, context);
        if (text === undefined) context.note(`left out ${quote(relative(root, path))}, which is not text`);
        else yield [text, label];
      }
    }
  }
  async function* batches(size: number): AsyncIterable<Dataset> {
    const schema = await structure();
    const rows: string[][] = [];
    const { problems, maxRows } = context;
    problems.rowsSeen = 0;
    for await (const row of texts(classesOf(schema))) {
      if (rows.length === size) yield fromRows(schema.attributes, rows.splice(0), schema);
      rows.push(row);
      if (++problems.rowsSeen >= maxRows) break;
    }
    yield fromRows(schema.attributes, rows, schema);
  }
  return { structure, batches };
}
