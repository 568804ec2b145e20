import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const example = (name) => fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));

/** A new folder with these files. It gives the path of a name in it. */
export function folder(files = {}) {
  const root = mkdtempSync(join(tmpdir(), "mlee-jobs-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  return (name = "") => join(root, name);
}
