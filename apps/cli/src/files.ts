// The files that commands write themselves. Tables and models have the writers of @mlee/formats.
import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { MleeError, messageOf } from "@mlee/core-data";

/** In place of a file's name: standard input or output. */
export const STANDARD_STREAM = "-";

/** The same for all paths to one file. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino === 0n ? resolve(path) : `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}

function whyUnwritable(file: string): string | undefined {
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory()) return "it is a folder";
    accessSync(existing === undefined || existing.isFile() ? dirname(file) : file, constants.W_OK);
    return undefined;
  } catch {
    return "its folder is missing or read-only";
  }
}

/** Called before the work starts, so that hours of training do not end in a mistyped path, nor replace the data. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly (string | undefined)[]): void {
  const taken = new Set(inputs.filter((path) => path !== undefined).map(identityOf));
  for (const file of outputs.filter((path) => path !== undefined)) {
    if (file === STANDARD_STREAM) throw new MleeError("usage", 'expected the name of a file to write, got "-"');
    const problem = taken.has(identityOf(file)) ? "the command uses it for something else" : whyUnwritable(file);
    if (problem !== undefined) throw new MleeError("usage", `cannot write: ${problem}; choose another name`, { file });
    taken.add(identityOf(file));
  }
}

function replace(file: string, text: string): void {
  const draft = join(dirname(file), `.mlee-${process.pid}.draft`);
  try {
    writeFileSync(draft, text, { mode: statSync(file, { throwIfNoEntry: false })?.mode });
    renameSync(draft, file);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw error;
  }
}

/** A file appears whole or not at all. A link stays a link, and a device or a pipe is written to. */
export function writeWhole(file: string, text: string): void {
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing === undefined) replace(file, text);
    else if (existing.isFile()) replace(realpathSync(file), text);
    else writeFileSync(file, text);
  } catch (cause) {
    throw new MleeError("input", `cannot be written (${messageOf(cause).split(",")[0]})`, { file, cause });
  }
}
