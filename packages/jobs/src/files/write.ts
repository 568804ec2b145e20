import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { MleeError, messageOf } from "@mlee/core-data";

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
