// A user's project, and what can be asked of it once something is installed there.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../workspace.js";
import { run } from "./commands.js";
import { readJson } from "./packages.js";

export function createProject(cwd, fields = {}) {
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ private: true, type: "module", ...fields }));
}

export function npmInstall(cwd, specs = []) {
  return run(["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...specs], { cwd });
}

/** Installs the named packages. The other tarballs stand in for a registry: one comes only if it is depended on. */
export async function installAlone(cwd, names, tarballs) {
  const overrides = Object.fromEntries(Object.entries(tarballs).map(([name, file]) => [name, `file:${file}`]));
  createProject(cwd, { dependencies: Object.fromEntries(names.map((name) => [name, overrides[name]])), overrides });
  await npmInstall(cwd);
}

export function copyFixture(name, cwd, copy = name) {
  cpSync(join(root, "scripts", "check-install", "fixtures", name), join(cwd, copy));
}

/** Each installed package's entry in the lockfile, with its name. */
export function installedIn(cwd) {
  return Object.entries(readJson(cwd, "package-lock.json").packages)
    .filter(([path]) => path !== "")
    .map(([path, entry]) => ({ ...entry, name: path.split("node_modules/").at(-1) }));
}

/** npm counts a binding.gyp as a script too. The packages in `prebuilt` may have one that only finds a ready binary. */
export function assertNothingCompiles(cwd, prebuilt = []) {
  const scripted = installedIn(cwd).filter(({ hasInstallScript }) => hasInstallScript);
  assert.deepEqual(
    scripted.map(({ name }) => name),
    prebuilt,
    "these packages run a script when they are installed",
  );
  for (const name of prebuilt) assert.ok(!existsSync(join(cwd, "node_modules", name, "build")), `${name} was compiled`);
}
