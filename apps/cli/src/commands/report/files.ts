// What a report is called, and how it is written.
import { createHash } from "node:crypto";
import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { MleeError } from "@mlee/core-data";
import { messageOf } from "@mlee/core-data/internal";

/** The name tells which experiments are in it, so a report replaces only an earlier one on the very same. */
export function reportName(prefixes: readonly string[]): string {
  const names = prefixes.map((prefix) => basename(prefix)).sort();
  if (names.length === 1) return `${names[0]}.html`;
  const hash = createHash("sha256").update(names.join("/")).digest("hex");
  return `report-${names.length}-experiments-${hash.slice(0, 8)}.html`;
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
