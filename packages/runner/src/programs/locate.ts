import { accessSync, constants, existsSync, readdirSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { MleeError } from "@mlee/core-data";

/** Where interface programs are looked for. */
export interface ProgramFolders {
  /** Looked in first. A program here wins over a built-in alias of its name. */
  readonly scripts?: readonly string[];
  /** Looked in last, after PATH: the adapters that come with mlee. */
  readonly adapters?: readonly string[];
}

/** On Windows a file without an ending comes last: npm puts a shell script of that name beside each .cmd file. */
const ENDINGS = process.platform === "win32" ? [".exe", ".cmd", ".bat", ""] : [""];

function allFolders({ scripts = [], adapters = [] }: ProgramFolders): string[] {
  return [...scripts, ...(process.env.PATH ?? "").split(delimiter).filter(Boolean), ...adapters];
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** The path of a program in the first of `folders` that has it. */
export function findIn(folders: readonly string[], fileName: string): string | undefined {
  if (/[\\/\0]/.test(fileName)) return undefined;
  const path = folders.flatMap((folder) => ENDINGS.map((ending) => join(folder, fileName + ending))).find(isFile);
  if (path === undefined) return undefined;
  try {
    accessSync(path, constants.X_OK);
  } catch (cause) {
    throw new MleeError("usage", 'is not executable; run "chmod +x" on it', { file: path, cause });
  }
  return resolve(path);
}

export function findProgram(folders: ProgramFolders, fileName: string): string | undefined {
  return findIn(allFolders(folders), fileName);
}

/** The names of the interface programs that start with `prefix`, such as `run_cla_`, without it. */
export function programNames(folders: ProgramFolders, prefix: string): string[] {
  const names = allFolders(folders).flatMap((folder) => {
    try {
      return readdirSync(folder).filter((name) => name.startsWith(prefix));
    } catch {
      return [];
    }
  });
  const endOf = (name: string): number =>
    name.length - (ENDINGS.find((end) => name.toLowerCase().endsWith(end)) ?? "").length;
  return [...new Set(names.map((name) => name.slice(prefix.length, endOf(name))))].sort();
}
