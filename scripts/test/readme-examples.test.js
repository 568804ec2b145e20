import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../workspace.js";

test.each(readdirSync(join(root, "packages")))("the example in the README of %s runs", (name) => {
  const [, example] = /```js\n([\s\S]*?)```/.exec(readFileSync(join(root, "packages", name, "README.md"), "utf8"));
  // Below node_modules, so that the workspace's packages are found and git sees nothing.
  mkdirSync(join(root, "node_modules/.cache"), { recursive: true });
  const cwd = mkdtempSync(join(root, "node_modules/.cache/readme-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  cpSync(join(root, "examples"), join(cwd, "examples"), { recursive: true });
  writeFileSync(join(cwd, "example.mjs"), example);
  const { status, stdout, stderr } = spawnSync(process.execPath, ["example.mjs"], { cwd, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  expect(stdout).not.toBe("");
});
