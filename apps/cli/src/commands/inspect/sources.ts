// What the arguments of these commands name.
import { type Stats, statSync } from "node:fs";
import { attributeIndex, MleeError, type Schema } from "@mlee/core-data";

const PARTS = ["data", "test", "prune"] as const;

export type DatabasePart = (typeof PARTS)[number];

/** The data that a command was given, as its argument or after METAL's `-f`. */
export function chosenSource(argument: string | undefined, flag: string | undefined): string {
  const source = argument ?? flag;
  if (source === undefined) throw new MleeError("usage", "give the data: a file, or the stem of a C4.5 database");
  if (argument === undefined || flag === undefined) return source;
  throw new MleeError("usage", "give the data once, either as an argument or after -f");
}

/** undefined for whatever is no path, such as a URL. */
function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statusOf(path)?.isFile() === true;
}

/** Whether it is something that can be read only once, such as a named pipe. */
export function isPipe(path: string): boolean {
  const status = statusOf(path);
  return status !== undefined && !status.isFile() && !status.isDirectory();
}

export function fileOf(stem: string, extension: string): string | undefined {
  return [`${stem}.${extension}`, `${stem}.${extension}.gz`, `${stem}.${extension.toUpperCase()}`].find(isFile);
}

/** The stem of the C4.5 database that `source` names as a whole: by that stem, its .names or its .data. */
export function stemOf(source: string): string | undefined {
  const stem = isFile(source) ? /^(.*)\.(?:names|data)(?:\.gz)?$/is.exec(source)?.[1] : source;
  return stem !== undefined && fileOf(stem, "names") !== undefined ? stem : undefined;
}

/** The files of rows that `source` stands for: itself, and for a C4.5 database also its .test and .prune. */
export function partsOf(source: string): Map<DatabasePart, string> {
  const stem = stemOf(source);
  const parts = new Map<DatabasePart, string>([["data", source]]);
  for (const part of PARTS) {
    const path = stem === undefined ? undefined : fileOf(stem, part);
    if (path !== undefined) parts.set(part, path);
  }
  return parts;
}

/** The attribute that `--target` names, else the one that the file does, else the last. */
export function chosenTarget(schema: Schema, flag: string | undefined): number | undefined {
  if (flag !== undefined) return attributeIndex(schema, flag);
  return schema.target ?? (schema.attributes.length > 0 ? schema.attributes.length - 1 : undefined);
}
