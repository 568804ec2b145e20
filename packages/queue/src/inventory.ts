// What a machine has installed, and whether that is enough for a step.

import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { type Definition, nestedAlgorithms, parseSpec, type Registry } from "@mlee/core-data";
import { quote, tryParseJson } from "@mlee/core-data/text";
import type { Step } from "@mlee/runner";
import { importRegistry } from "@mlee/runner";
import { z } from "zod";
import type { Inventory } from "./wire/messages.ts";

const manifestSchema = z.object({
  name: z.string(),
  version: z.string(),
  exports: z.unknown().optional(),
  main: z.string().default("index.js"),
});

export function shortHash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/** `name@version`, if the file is an entry of the package that it lies in. */
function packageOf(file: string): string | undefined {
  let folder = dirname(file);
  while (!existsSync(join(folder, "package.json"))) {
    if (folder === dirname(folder)) return undefined;
    folder = dirname(folder);
  }
  const { data } = manifestSchema.safeParse(tryParseJson(readFileSync(join(folder, "package.json"), "utf8")));
  const path = relative(folder, file).replaceAll("\\", "/");
  const isEntry = data !== undefined && JSON.stringify(data.exports ?? data.main).includes(`${path}"`);
  return isEntry ? `${data.name}@${data.version}` : undefined;
}

/** A package is known by its version, and a lone file by its content, with any system's line ends. */
function versionOf(url: string): string {
  if (!url.startsWith("file:")) return shortHash(url);
  const file = fileURLToPath(url);
  return packageOf(file) ?? `${basename(file)}#${shortHash(readFileSync(file, "utf8").replaceAll("\r", ""))}`;
}

function titleOf({ kind, name }: Definition): string {
  return `${kind} ${quote(name)}`;
}

export async function describeModules(urls: readonly string[]): Promise<Inventory["modules"]> {
  const describe = async (url: string): Promise<Inventory["modules"][number]> => {
    const { definitions } = await importRegistry([url]);
    return { version: versionOf(url), algorithms: definitions.map(titleOf).sort() };
  };
  return (await Promise.all(urls.map(describe))).sort((a, b) => (a.version < b.version ? -1 : 1));
}

/** An algorithm in one version, or a program. */
export interface Need {
  readonly title: string;
  readonly version?: string;
  readonly program?: string;
}

function versionIn(modules: Inventory["modules"], title: string): string | undefined {
  return modules.find(({ algorithms }) => algorithms.includes(title))?.version;
}

/** All that a step uses, also inside other algorithms. Throws if the spec cannot be read. */
export function needsOf({ role, spec, program }: Step, registry: Registry, modules: Inventory["modules"]): Need[] {
  if (program !== undefined) return [{ title: `program ${quote(program.name)}`, program: program.name }];
  const { algorithm } = parseSpec(registry, role === "filter" ? "filter" : "learner", spec);
  const titles = new Set(nestedAlgorithms(algorithm).map(({ definition }) => titleOf(definition)));
  const needs = [...titles].map((title) => ({ title, version: versionIn(modules, title) }));
  // An option's default need not be registered, and then comes with the algorithm that has the option.
  return needs.filter(({ version }) => version !== undefined);
}

/** Why a worker cannot run a step, as a phrase to follow its name; undefined if it can. */
export function missingFrom(inventory: Inventory, needs: readonly Need[]): string | undefined {
  for (const { title, version, program } of needs) {
    if (program !== undefined) {
      if (!inventory.programs.includes(program)) return `lacks the ${title} (see its --scripts)`;
      continue;
    }
    const theirs = versionIn(inventory.modules, title);
    if (theirs === undefined) return `lacks the ${title} of ${version} (see its --plugin)`;
    if (theirs !== version) return `has the ${title} of ${theirs}, not of ${version}`;
  }
  return undefined;
}
