import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { MleeError } from "@mlee/core-data";
import type { Catalogue } from "@mlee/runner";
import type { Command } from "commander";
import { collect } from "../flag-values.ts";
import { addSetupOptions, type Setup, type SetupFlags } from "./index.ts";

export interface CatalogueFlags extends SetupFlags {
  readonly scripts?: readonly string[];
}

export function addCatalogueOptions(command: Command): Command {
  return addSetupOptions(command).option("--scripts <dir>", "a folder of interface programs (repeatable)", collect);
}

/** The algorithms, and the folders of interface programs: the flags' first, then the config's. */
export function catalogueOf({ registry, config }: Setup, flags: CatalogueFlags): Catalogue {
  const scripts = [...(flags.scripts ?? []), ...(config.scripts ?? [])];
  const absent = scripts.find((folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory());
  if (absent !== undefined)
    throw new MleeError("usage", "there is no such folder of interface programs", { file: absent });
  // All chunks of the bundle lie in dist/, beside interfaces/.
  return { registry, scripts, adapters: [fileURLToPath(new URL("../interfaces/adapters", import.meta.url))] };
}
