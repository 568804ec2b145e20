// The files that a source stands for: itself, or the parts of a C4.5 database.
import { statusOf } from "./guard.ts";

const PARTS = ["data", "test", "prune"] as const;

export type DatabasePart = (typeof PARTS)[number];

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
