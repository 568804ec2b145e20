// No output may replace an input. The check comes before the work, so that hours of it do not end in a mistyped path.
import { accessSync, constants, existsSync, fstatSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { MleeError } from "@mlee/core-data";
import { isDatabaseUrl, sqlitePathOf } from "@mlee/database";

/** In place of a file's name: standard input or output. */
export const STANDARD_STREAM = "-";

const C45_PARTS = ["names", "data", "test", "prune", "cases"];
const C45_NAME = /^(.*?)(?:\.(names|data|test|prune|cases)(\.gz)?)?$/is;

/** A path, or the descriptor of a standard stream, which the shell may have tied to a file. */
type Place = string | number;

type Status = Readonly<Record<"dev" | "ino", bigint> & Record<"isFile" | "isDirectory", () => boolean>>;

/** Undefined for whatever is not there, or is no path. */
export function statusOf(place: Place): Status | undefined {
  try {
    return typeof place === "number" ? fstatSync(place, { bigint: true }) : statSync(place, { bigint: true });
  } catch {
    return undefined;
  }
}

function realPathOf(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return existsSync(dirname(path)) ? join(realpathSync(dirname(path)), basename(path)) : resolve(path);
}

/** The same for all paths and links to one file. Devices and pipes have none, since writing replaces nothing in them. */
function identityOf(place: Place): string | undefined {
  const status = statusOf(place);
  if (status !== undefined && !status.isFile()) return undefined;
  if (status?.ino) return `${status.dev}:${status.ino}`;
  return typeof place === "number" ? undefined : realPathOf(place);
}

/** The name of any part of a C4.5 database stands for all its files, and `data.zip#train.csv` for its archive. */
function placesRead(input: string): Place[] {
  if (input === STANDARD_STREAM) return [0];
  const [, stem] = C45_NAME.exec(input) ?? [];
  const parts = C45_PARTS.map((part) => [part, `${part}.gz`, part.toUpperCase()].map((ending) => `${stem}.${ending}`));
  const database = parts[0].some(existsSync) || !existsSync(input) ? parts.flat() : [];
  const archive = /^(.*\.zip)#./is.exec(input)?.[1] ?? [];
  return [sqlitePathOf(input) ?? input, archive, ...database].flat().filter(existsSync);
}

/** Writing one part of a C4.5 database also writes its .names. */
function placesWritten(output: string, format: string | undefined): Place[] {
  if (output === STANDARD_STREAM) return [1];
  const [, stem, part, gzip = ""] = C45_NAME.exec(output) ?? [];
  if (format === undefined ? part === undefined : format !== "c45") return [output];
  return [part === undefined || part === "names" ? `${stem}.data${gzip}` : output, `${stem}.names`];
}

/** The file that saving a table replaces. A database is not replaced: it gains the table, in a transaction of its own. */
export function unlessDatabase(output: string): string | undefined {
  return isDatabaseUrl(output) ? undefined : output;
}

function whyUnwritable(file: string): string | undefined {
  const existing = statusOf(file);
  if (existing?.isDirectory()) return "it is a folder";
  try {
    accessSync(existing === undefined || existing.isFile() ? dirname(file) : file, constants.W_OK);
    return undefined;
  } catch {
    return "its folder is missing or read-only";
  }
}

/**
 * Refuses an output that is an input, a part of one or another output, under whatever name, and one that cannot be
 * written. `format` is that of the outputs, if their names do not tell it.
 */
export function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
  format?: string,
): void {
  const written = outputs.flatMap((output) => (output === undefined ? [] : placesWritten(output, format)));
  if (written.length === 0) return;
  const read = inputs.flatMap((input) => (input === undefined ? [] : placesRead(input)));
  const folders = read.flatMap((place) =>
    typeof place === "string" && statusOf(place)?.isDirectory() ? realpathSync(place) + sep : [],
  );
  const taken = new Map(read.map((place) => [identityOf(place), "it is also an input"]));
  for (const place of written) {
    const identity = identityOf(place);
    const isPart =
      typeof place === "string" && existsSync(place) && folders.some((each) => realPathOf(place).startsWith(each));
    const problem =
      (identity && taken.get(identity)) ??
      (isPart ? "it is part of an input" : typeof place === "string" && whyUnwritable(place));
    const file = typeof place === "string" ? place : "standard output";
    if (problem) throw new MleeError("usage", `cannot write: ${problem}; choose another name`, { file });
    taken.set(identity, "it is also another output");
  }
}
