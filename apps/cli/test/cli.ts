// Runs the built command line as a user would.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const bin = (name = "mlee") => fileURLToPath(new URL(`../bin/${name}.js`, import.meta.url));
export const example = (name) => fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));

const parent = mkdtempSync(join(tmpdir(), "mlee-test-"));
afterAll(() => rmSync(parent, { recursive: true, force: true }));

/** A new empty folder, removed after the file's tests. */
export const scratch = () => mkdtempSync(join(parent, "t"));

/** `options` are those of spawnSync, such as cwd, input and env. Returns status, stdout and stderr. */
export function mlee(args, options = {}) {
  return spawnSync(process.execPath, [bin(), ...args], {
    cwd: parent,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...options,
  });
}
