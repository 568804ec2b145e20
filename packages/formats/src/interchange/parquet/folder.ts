// A table saved as a folder of parts, perhaps below folders named KEY=VALUE, as Hive, Spark and pandas write it, or
// just VALUE, as pyarrow does.

import { basename, relative, sep } from "node:path";
import { unescape as unescaped } from "node:querystring";
import { isCode, parseIso, parseNumber } from "@mlee/cells";
import { MleeError } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import type { Input } from "../../format.ts";
import type { NoteListener } from "../../options.ts";
import { startsWith } from "../../sniff.ts";
import { openInput } from "../../source/input.ts";
import { filesUnder } from "../text-directory.ts";
import type { Cell } from "./values.ts";

export interface PartFile {
  readonly input: Input;
  /** What the folders above it say of all its rows. */
  readonly keys: ReadonlyMap<string, Cell>;
}

const EXTENSION = /\.(?:parquet|parq|pq)(?:\.gz)?$/i;
const NO_VALUE = ["", "__HIVE_DEFAULT_PARTITION__"];

const stepsTo = (path: string, root: string): string[] => relative(root, path).split(sep);
/** Such as _SUCCESS, _metadata and _temporary. */
const isBookkeeping = (step: string): boolean => step.startsWith("_") && !step.includes("=");

/** Hive and Athena give their parts no extension. */
async function isPart(path: string): Promise<boolean> {
  return EXTENSION.test(path) || startsWith((await openInput(path, {})).head, "PAR1");
}

export async function holdsParts(root: string): Promise<boolean> {
  let isFirst = true;
  for await (const path of filesUnder(root)) {
    if (stepsTo(path, root).some(isBookkeeping)) continue;
    if (isFirst ? await isPart(path) : EXTENSION.test(path)) return true;
    isFirst = false;
  }
  return false;
}

/** The names of the columns for folders that have a value and no key. */
export const UNNAMED_KEY = /^folder(?:_\d+)?$/;

function keysIn(steps: readonly string[]): Map<string, string | null> {
  return new Map(
    steps.map((step, depth) => {
      const [, key = depth === 0 ? "folder" : `folder_${depth + 1}`, text = step] = /^([^=]+)=(.*)$/s.exec(step) ?? [];
      return [unescaped(key), NO_VALUE.includes(text) ? null : unescaped(text)];
    }),
  );
}

/** A key is a number or a date if all its values are. */
function keyReader(texts: readonly string[]): (text: string) => Cell {
  if (texts.every((text) => parseNumber(text) !== undefined && !isCode(text)))
    return (text) => parseNumber(text) ?? null;
  return texts.every((text) => !Number.isNaN(parseIso(text))) ? (text) => new Date(parseIso(text)) : (text) => text;
}

/** In order of name, with part-2 before part-10. */
export async function partsIn({ path: root = "", name: file }: Input, note: NoteListener): Promise<PartFile[]> {
  const paths: string[] = [];
  const others: string[] = [];
  for await (const path of filesUnder(root)) {
    const steps = stepsTo(path, root);
    if (steps[0] === "_delta_log" || path.endsWith(".metadata.json")) {
      const problem = "this is a Delta Lake or Iceberg table, whose files may hold deleted rows";
      throw new MleeError("input", `${problem}; save it as plain Parquet`, { file });
    }
    if (!steps.some(isBookkeeping)) ((await isPart(path)) ? paths : others).push(path);
  }
  if (paths.length === 0) throw new MleeError("input", "expected Parquet files in this folder, found none", { file });
  if (others.length > 0) note(`left out what is not Parquet: ${listOf(others.map((path) => quote(basename(path))))}`);
  paths.sort(new Intl.Collator("en", { numeric: true }).compare);
  const texts = paths.map((path) => keysIn(stepsTo(path, root).slice(0, -1)));
  const tellsNothing = (name: string): boolean =>
    UNNAMED_KEY.test(name) && texts.every((keys) => keys.get(name) === texts[0].get(name));
  const names = [...new Set(texts.flatMap((keys) => [...keys.keys()]))].filter((name) => !tellsNothing(name));
  const readers = names.map((name) => keyReader(texts.flatMap((keys) => keys.get(name) ?? [])));
  const parts: PartFile[] = [];
  for (const [at, path] of paths.entries()) {
    const keys = new Map<string, Cell>();
    for (const [key, name] of names.entries()) {
      const text = texts[at].get(name);
      if (text !== undefined) keys.set(name, text === null ? null : readers[key](text));
    }
    parts.push({ input: await openInput(path, {}), keys });
  }
  return parts;
}
