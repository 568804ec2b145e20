import { createRequire } from "node:module";
import { join } from "node:path";
import { MleeError } from "@mlee/core-data";

function isResolvable(require: NodeJS.Require, name: string): boolean {
  try {
    require.resolve(name);
    return true;
  } catch {
    return false;
  }
}

/**
 * Loads an optional driver from beside this package, or else from the current folder: under npx or a global
 * install, that is where the user's `npm install` puts it.
 */
export function loadDriver<Driver>(name: string, system: string): Driver {
  const places = [import.meta.url, join(process.cwd(), "package.json")].map((place) => createRequire(place));
  const require = places.find((place) => isResolvable(place, name));
  if (require === undefined) {
    throw new MleeError("usage", `${system} needs the package ${name}. Install it with: npm install ${name}`);
  }
  return require(name);
}
