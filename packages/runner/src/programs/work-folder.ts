import { lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { join, resolve } from "node:path";
import { MleeError, messageOf } from "@mlee/core-data";
import { isRunning } from "@mlee/results/store";

const OURS = `mlee-${hostname().replace(/\W/g, "_")}-`;

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** A killed run cannot clear up after itself, so the next one does. */
function removeAbandoned(parent: string): void {
  for (const name of readdirSync(parent)) {
    const pid = name.startsWith(OURS) ? /^(\d+)-\w{6}$/.exec(name.slice(OURS.length))?.[1] : undefined;
    if (pid === undefined || isRunning(Number(pid))) continue;
    const found = lstatSync(join(parent, name), { throwIfNoEntry: false });
    if (found?.isDirectory() && found.uid === (process.getuid?.() ?? found.uid)) removeFolder(join(parent, name));
  }
}

/** A new private folder for one run's temporary files. One that is to be kept is named so that no later run removes it. */
export function createWorkFolder(parent: string, keep: boolean): string {
  try {
    mkdirSync(parent, { recursive: true });
    removeAbandoned(parent);
    return mkdtempSync(join(resolve(parent), keep ? "mlee-kept-" : `${OURS}${process.pid}-`));
  } catch (cause) {
    const problem = `cannot hold temporary files (${messageOf(cause).split(",")[0]}); name another folder with -dt`;
    throw new MleeError("input", problem, { file: parent, cause });
  }
}
