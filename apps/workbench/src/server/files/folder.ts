// The folder that the workbench was started in. It reads and writes nothing outside.
import { randomUUID } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { MleeError } from "@mlee/core-data";
import { fileNameFor } from "@mlee/jobs/steps";
import { Refusal } from "../problem.ts";

/** Where dropped files, examples and selected rows are kept, so that the shown commands can read them. */
const OWN_FOLDER = "mlee-workbench";

/** What follows the stem in the names of a C4.5 database's files. */
const C45_ENDING = /^\.(?:names|data|test|prune|cases)(?:\.gz)?$/i;
const SQLITE_ENDING = /^-(?:wal|shm|journal)$/;

function exists(path: string): boolean {
  try {
    return lstatSync(path) !== undefined;
  } catch {
    return false;
  }
}

/** The path with all links resolved, also if its last parts do not exist yet. undefined if a link leads nowhere. */
function resolved(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    if (exists(path) || dirname(path) === path) return undefined;
    const parent = resolved(dirname(path));
    return parent && join(parent, basename(path));
  }
}

/** The files that a reader may open beside the one that it is given. */
function companionsOf(path: string): string[] {
  const name = basename(path);
  const stems = [name, name.replace(/\.gz$/i, "").replace(/\.[^.]*$/, "")];
  const isCompanion = (other: string): boolean =>
    stems.some((stem) => {
      const ending = other.slice(stem.length);
      return (
        other.toLowerCase().startsWith(stem.toLowerCase()) && (C45_ENDING.test(ending) || SQLITE_ENDING.test(ending))
      );
    });
  const folder = dirname(path);
  const neighbours = exists(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : [];
  return neighbours.filter(isCompanion).map((other) => join(folder, other));
}

/**
 * Its methods take a path from the page, and give the path to use: relative to the folder, which is the current one,
 * so that messages and commands name it as the user would.
 */
export class Folder {
  readonly root: string;

  /** `root` has no links in it. */
  constructor(root: string) {
    this.root = root;
  }

  #holds(path: string): boolean {
    const within = relative(this.root, path);
    return within !== ".." && !within.startsWith(`..${sep}`) && !isAbsolute(within);
  }

  /** Whether a path stays inside when its links are followed. */
  contains(path: string): boolean {
    const real = resolved(resolve(this.root, path));
    return real !== undefined && this.#holds(real);
  }

  /** Checks the path alone. For what will be opened, use the methods below, which also check what goes with it. */
  locate(given: string): string {
    if (given.includes("\0")) throw new MleeError("usage", "a file's name cannot hold the character NUL");
    if (/^[a-z][a-z\d+.-]+:/i.test(given) && !exists(resolve(this.root, given))) {
      throw new Refusal("forbidden", `expected a path under ${this.root}, got a URL`);
    }
    // `..` is taken out before links are followed, and the result is what gets opened.
    const absolute = resolve(this.root, given);
    if (!this.contains(absolute)) {
      const rule = `the workbench uses only files under ${this.root}, where it was started`;
      throw new Refusal("forbidden", `${given}: it is outside the folder, or a link that leads out; ${rule}`);
    }
    const path = relative(this.root, this.#holds(absolute) ? absolute : (resolved(absolute) as string));
    // No reader or command may take it for standard input, a flag or a URL.
    return path === "" ? "." : /^-|^[^/\\]*:/.test(path) ? `.${sep}${path}` : path;
  }

  #checkEntry(path: string, visited: Set<string>): void {
    const absolute = resolve(this.root, this.locate(path));
    if (!exists(absolute)) return;
    const status = statSync(absolute);
    if (status.isFile()) return;
    if (!status.isDirectory()) throw new MleeError("input", "expected a file or a folder", { file: path });
    const real = realpathSync.native(absolute);
    if (visited.has(real)) return;
    visited.add(real);
    for (const entry of readdirSync(absolute, { withFileTypes: true })) {
      if (!entry.isFile()) this.#checkEntry(join(path, entry.name), visited);
    }
  }

  /** A file, a C4.5 stem, or a folder with all that is in it. It need not exist, so it serves for a folder to write into. */
  forReading(given: string): string {
    const path = this.locate(given);
    const companions = path === "." ? [] : companionsOf(resolve(this.root, path));
    for (const each of [path, ...companions.map((other) => relative(this.root, other))]) {
      this.#checkEntry(each, new Set());
    }
    return path;
  }

  /** A file to write. If it exists, this throws with the code `exists`, on which the page asks and sends `overwrite`. */
  forWriting(given: string, overwrite = false): string {
    const path = this.locate(given);
    const status = statSync(resolve(this.root, path), { throwIfNoEntry: false });
    if (status === undefined) return path;
    if (!status.isFile())
      throw new MleeError("usage", "cannot write: it is not a file; choose another name", { file: path });
    if (!overwrite) throw new Refusal("exists", `${path} exists already`);
    return path;
  }

  /** A folder for the workbench's own files, made if need be. */
  own(...parts: string[]): string {
    const path = this.locate(join(OWN_FOLDER, ...parts));
    mkdirSync(resolve(this.root, path), { recursive: true });
    return path;
  }

  /** A new path for a table among the workbench's own files. */
  ownTable(folder: string, name: string): string {
    return this.forWriting(join(this.own(folder), `${fileNameFor(name, randomUUID())}.arff`));
  }
}
