import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Registry } from "@mlee/core-data";
import {
  type Fields,
  type Given,
  type JobOptions,
  loadSetup as loadFor,
  type Setup,
  scriptsField,
  setupFields,
} from "@mlee/jobs";
import type { Command, OptionValues } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { expectUserCode } from "../exit.ts";
import { note, stdout } from "../output.ts";
import { addFields, requestFrom } from "../request-flags.ts";

const CONFIG_FILES = ["mlee.config.json", "mlee.config.js", "mlee.config.mjs"];

export interface SetupFlags {
  readonly plugin?: readonly string[];
  /** false for --no-config. */
  readonly config?: string | false;
  readonly scripts?: readonly string[];
}

export function addSetupOptions(command: Command): Command {
  return addFields(command, setupFields);
}

export function addCatalogueOptions(command: Command): Command {
  return addFields(command, { ...setupFields, scripts: scriptsField });
}

/** Unlike the library, a command looks for a config file in the current folder. */
export function loadSetup({ plugin: plugins, config = CONFIG_FILES.find(existsSync) }: SetupFlags): Promise<Setup> {
  if (config || plugins !== undefined) expectUserCode();
  // All chunks of the bundle lie in dist/, beside interfaces/.
  const builtIns = new URL("./built-ins.cjs", import.meta.url).href;
  const adapters = [fileURLToPath(new URL("../interfaces/adapters", import.meta.url))];
  return loadFor({ plugins, config }, { builtIns, adapters, version: manifest.version });
}

export async function loadRegistry(flags: SetupFlags): Promise<Registry> {
  return (await loadSetup(flags)).registry;
}

type CommandOptions = JobOptions & { setup: Setup; onNote: typeof note };

/** What a command gives the job that carries out its request. */
export async function jobOptions({ plugins, config }: Given<typeof setupFields>): Promise<CommandOptions> {
  return { setup: await loadSetup({ plugin: plugins, config }), onNote: note, stdout };
}

/** Gives a command the fields of a request, and an action that carries it out. `flags` has the command's other flags too. */
export function addJob<Declared extends Fields>(
  command: Command,
  fields: Declared,
  action: (request: Given<Declared>, options: CommandOptions, flags: OptionValues) => Promise<unknown>,
): Command {
  return addFields(command, fields).action(async () => {
    const request = requestFrom(command, fields);
    await action(request, await jobOptions(request), command.opts());
  });
}
