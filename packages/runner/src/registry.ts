import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import {
  createRegistry,
  type DeferredDefinition,
  type Definition,
  isDefinition,
  MleeError,
  messageOf,
  type Registry,
} from "@mlee/core-data";

/** A thread that loads only CommonJS starts faster, because Node's ES module loader is not needed. */
async function load(url: string): Promise<Record<string, unknown>> {
  return url.endsWith(".cjs") ? { default: createRequire(url)(fileURLToPath(url)) } : import(url);
}

function isDeferred(value: unknown): value is DeferredDefinition {
  return typeof value === "object" && value !== null && "load" in value && "kind" in value && "aliases" in value;
}

/** A module's named exports, and its default export, which may be a list or an object of definitions. */
async function importDefinitions(url: string): Promise<(Definition | DeferredDefinition)[]> {
  const module = await load(url).catch((cause: unknown) => {
    throw new MleeError("usage", `cannot load the plugin ${url}: ${messageOf(cause)}`, { cause });
  });
  const grouped = typeof module.default === "object" ? Object.values(module.default ?? {}) : [];
  const definitions = [...Object.values(module), ...grouped].filter(
    (value) => isDefinition(value) || isDeferred(value),
  );
  if (definitions.length > 0) return definitions;
  throw new MleeError(
    "usage",
    `the plugin ${url} exports no algorithm; export what defineLearner or defineFilter returns`,
  );
}

/** A registry of all the definitions that the modules at these URLs export. */
export async function importRegistry(modules: readonly string[]): Promise<Registry> {
  return createRegistry((await Promise.all(modules.map(importDefinitions))).flat());
}
