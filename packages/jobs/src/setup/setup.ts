import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { MleeError, type Registry } from "@mlee/core-data";
import { type Catalogue, importRegistry } from "@mlee/runner";
import type { Given } from "../request/kind.ts";
import type { setupFields } from "../request/shared.ts";
import type { Config } from "./config.ts";

/** The program that jobs run in. The command line is bundled, and so has its own of each. */
export interface Host {
  /** The URL of the module that exports the built-in algorithms. */
  readonly builtIns: string;
  /** Folders of the interface programs that come with it. */
  readonly adapters: readonly string[];
  readonly version: string;
}

/** The algorithms and settings that a job works with. All but `registry` is plain data. */
export interface Setup extends Host {
  readonly config: Config;
  readonly registry: Registry;
  /** The URLs that the registry was imported from, so that a thread can do the same. */
  readonly modules: readonly string[];
  readonly hasPlugins: boolean;
  /** The config file and the plugins. No output may replace them. */
  readonly files: readonly string[];
}

function thisPackage(): Host {
  const { version } = createRequire(import.meta.url)("../../package.json");
  return { builtIns: new URL("built-ins.js", import.meta.url).href, adapters: [], version };
}

/** Reads the config file, if one is named, and loads the built-in algorithms and those of all plugins. */
export async function loadSetup(request: Given<typeof setupFields> = {}, host = thisPackage()): Promise<Setup> {
  const file = request.config;
  const config = file ? await (await import("./config.ts")).readConfig(file) : {};
  const plugins = [
    ...(config.plugins ?? []).map((name) => ({ name, folder: dirname(file || ".") })),
    ...(request.plugins ?? []).map((name) => ({ name, folder: "." })),
  ];
  const modules = [host.builtIns];
  if (plugins.length > 0) {
    const { locatePlugin } = await import("./plugins.ts");
    modules.push(...plugins.map(({ name, folder }) => locatePlugin(name, folder)));
  }
  const files = [...(file ? [file] : []), ...modules.slice(1).map((url) => fileURLToPath(url))];
  return { ...host, config, registry: await importRegistry(modules), modules, files, hasPlugins: plugins.length > 0 };
}

/** The algorithms, and the folders of interface programs: `given` first, then the config's. */
export function catalogueOf({ registry, config, adapters }: Setup, given: readonly string[] = []): Catalogue {
  const scripts = [...given, ...(config.scripts ?? [])];
  const absent = scripts.find((folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory());
  if (absent === undefined) return { registry, scripts, adapters };
  throw new MleeError("usage", "there is no such folder of interface programs", { file: absent });
}
