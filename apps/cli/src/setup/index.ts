import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { Registry } from "@mlee/core-data";
import { importRegistry } from "@mlee/runner";
import type { Command } from "commander";
import { expectUserCode } from "../exit.ts";
import { collect } from "../flag-values.ts";
import type { Config } from "./config.ts";

const CONFIG_FILES = ["mlee.config.json", "mlee.config.js", "mlee.config.mjs"];

export interface SetupFlags {
  readonly plugin?: readonly string[];
  /** false for --no-config. */
  readonly config?: string | false;
}

export interface Setup {
  readonly config: Config;
  readonly registry: Registry;
  /** The URLs that the registry was imported from, so that a worker thread can do the same. */
  readonly modules: readonly string[];
  readonly hasPlugins: boolean;
}

export function addSetupOptions(command: Command): Command {
  return command
    .option("--plugin <name>", "load algorithms from an npm package or a local file (repeatable)", collect)
    .option("--config <file>", "settings; by default mlee.config.json or .js in the current folder")
    .option("--no-config", "read no config file");
}

/** The config file, and the built-in algorithms together with those of all plugins. */
export async function loadSetup(flags: SetupFlags): Promise<Setup> {
  const file = flags.config ?? CONFIG_FILES.find((name) => existsSync(name));
  if (file || flags.plugin !== undefined) expectUserCode();
  const config = file ? await (await import("./config.ts")).readConfig(file) : {};
  const plugins = [
    ...(config.plugins ?? []).map((name) => ({ name, folder: dirname(file || ".") })),
    ...(flags.plugin ?? []).map((name) => ({ name, folder: "." })),
  ];
  // All chunks of the bundle lie in one folder.
  const modules = [new URL("./built-ins.cjs", import.meta.url).href];
  if (plugins.length > 0) {
    const { locatePlugin } = await import("./plugins.ts");
    modules.push(...plugins.map(({ name, folder }) => locatePlugin(name, folder)));
  }
  return { config, registry: await importRegistry(modules), modules, hasPlugins: plugins.length > 0 };
}

export async function loadRegistry(flags: SetupFlags): Promise<Registry> {
  return (await loadSetup(flags)).registry;
}
