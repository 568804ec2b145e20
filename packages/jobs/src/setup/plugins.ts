import { existsSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { MleeError, messageOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { resolve as resolveImport } from "import-meta-resolve";

function importedFrom(folder: string, specifier: string): string | undefined {
  try {
    return resolveImport(specifier, pathToFileURL(join(resolve(folder), "package.json")).href);
  } catch {
    return undefined;
  }
}

function readManifest(file: string): { name: string; exports?: unknown; main?: string } {
  try {
    return JSON.parse(new TextDecoder().decode(readFileSync(file)));
  } catch (cause) {
    throw new MleeError("input", `cannot be read as a plugin's manifest: ${messageOf(cause)}`, { file, cause });
  }
}

/** A package may import itself by its name, which is how its `exports` are found. */
function entryOfFolder(folder: string): string | undefined {
  const manifest = join(folder, "package.json");
  if (!existsSync(manifest)) return importedFrom(folder, "./index.js");
  const { name, exports, main = "index.js" } = readManifest(manifest);
  return importedFrom(folder, exports === undefined ? `./${main}` : name);
}

/** The URL of a plugin's module: a file, a package's folder, or a package installed for `folder`. */
export function locatePlugin(name: string, folder: string): string {
  const path = resolve(folder, name);
  const local = statSync(path, { throwIfNoEntry: false });
  if (local?.isFile()) return pathToFileURL(path).href;
  const url = (local && entryOfFolder(path)) ?? importedFrom(folder, name);
  if (url?.startsWith("file:")) return url;
  const advice = local
    ? "build it first"
    : /^\.|\.[cm]?js$/.test(name)
      ? "check the path"
      : `run "npm install ${name}"`;
  throw new MleeError("usage", `cannot find the plugin ${quote(name)} from ${resolve(folder)}; ${advice}`);
}
