// Reads a run's files with no help from the product's own readers.
import { spawn } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bin } from "../cli.ts";

export const unrulyPlugin = fileURLToPath(
  new URL("../../../../packages/runner/test/unruly-plugin.mjs", import.meta.url),
);
export const isPosix = process.platform !== "win32";

export const lines = (...path) =>
  readFileSync(join(...path), "utf8")
    .split("\n")
    .filter(Boolean);
export const numbers = (...path) => lines(...path).map(Number);

/** A .results or .stats file as an object. */
export const fields = (...path) => Object.fromEntries(lines(...path).map((line) => line.split(/: (.*)/s).slice(0, 2)));

/** Every entry of a folder with its text, but for what differs from run to run: times, and so the log and the report, and the request. */
export function snapshot(folder) {
  const names = readdirSync(folder).filter((name) => !/\.(?:log|html|request\.json)$/.test(name));
  const text = (name) => readFileSync(join(folder, name), "utf8").replace(/^(Start|End|\w+time)\b(.*?): .*$/gm, "$1$2");
  return Object.fromEntries(names.map((name) => [name, text(name)]));
}

/** Writes an executable interface program into `folder`/scripts. In a shell script, $stem and $out are set. */
export function writeProgram(folder, name, body) {
  const file = join(folder, "scripts", name);
  const prologue = "#!/bin/sh\nstem=$2\nout=$4\n";
  mkdirSync(join(folder, "scripts"), { recursive: true });
  writeFileSync(file, `${body.startsWith("#!") ? "" : prologue}${body}\n`);
  chmodSync(file, 0o755);
}

/** Starts the CLI without waiting for it. */
export function start(args, options) {
  const child = spawn(process.execPath, [bin(), ...args], options);
  const run = { child, stdout: "", stderr: "", ended: new Promise((resolve) => child.on("close", resolve)) };
  child.stdout.on("data", (chunk) => {
    run.stdout += chunk;
  });
  child.stderr.on("data", (chunk) => {
    run.stderr += chunk;
  });
  return run;
}
