import {
  type AlgorithmFacts,
  type Capabilities,
  factsOf,
  MleeError,
  type OptionFacts,
  type Registry,
  withoutJavaPackage,
} from "@mlee/core-data";
import { didYouMean, formatTable, listOf, quote } from "@mlee/core-data/text";
import { Argument, type Command } from "commander";
import { buildCommand } from "../../build-command.ts";
import { naming } from "../../flag-values.ts";
import { print, printJson } from "../../output.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { commands, findCommand } from "../index.ts";

function describeCapabilities({ attributes, targets, missing, weights, maxClasses }: Capabilities): string {
  const rows = [
    ["  attributes", attributes.join(", ")],
    ["  target", targets?.join(", ") ?? "not needed"],
    ["  missing values", missing ? "yes" : "no"],
    ["  row weights", weights ? "yes" : "no"],
    ...(maxClasses === undefined ? [] : [["  classes", `at most ${maxClasses}`]]),
  ];
  return `Handles\n${formatTable(rows, "l")}`;
}

function describeOption({ name, help, allowed, flags, ...option }: OptionFacts): string {
  const weka = flags.length === 0 ? "" : `; Weka: ${flags.join(", ")}`;
  return `  ${name}${option.default === undefined ? "" : `=${option.default}`}\n      ${help}\n      ${allowed}${weka}`;
}

function describeAlgorithm(facts: AlgorithmFacts): string {
  const { name, kind, summary, aliases, standIns, options, capabilities, differences, citation } = facts;
  const paragraphs = [
    `${name} (${kind}): ${summary}`,
    aliases.length > 0 && `Also called ${listOf(aliases, "and", Infinity)}.`,
    standIns.map((alias) => `As ${alias.name} it stands in for ${alias.standsInFor}.`).join("\n"),
    options.length === 0
      ? "It has no options."
      : `Options, with their defaults\n${options.map(describeOption).join("\n")}`,
    kind !== "generator" && capabilities && describeCapabilities(capabilities),
    differences.length > 0 && `Unlike Weka\n${differences.map((sentence) => `  ${sentence}`).join("\n")}`,
    citation && `Source\n  ${citation}`,
  ];
  return paragraphs.filter(Boolean).join("\n\n");
}

function unknownName(name: string, { definitions }: Registry): MleeError {
  const aliases = definitions.flatMap((definition) =>
    definition.aliases.map((alias) => withoutJavaPackage(alias.name)),
  );
  const names = [...definitions, ...commands].map((entry) => entry.name);
  const hint = didYouMean(withoutJavaPackage(name), [...names, ...aliases]) || ' "mlee list" shows the algorithms.';
  return new MleeError("usage", `there is no algorithm or command ${quote(name)}.${hint}`);
}

async function help(name: string, flags: SetupFlags & { json?: boolean }): Promise<void> {
  const entry = findCommand(name);
  if (entry !== undefined) return (await buildCommand(entry)).outputHelp();
  const registry = await loadRegistry(flags);
  const kinds = new Set(registry.definitions.map((definition) => definition.kind));
  const found = [...kinds]
    .flatMap((kind) => registry.find(kind, name) ?? [])
    .map(({ definition }) => factsOf(definition));
  if (found.length === 0) throw unknownName(name, registry);
  if (flags.json) printJson(found);
  else print(found.map(describeAlgorithm).join("\n\n"));
}

export function define(command: Command): void {
  command
    .addArgument(naming("topic", new Argument("<name>", "an algorithm or a command")))
    .option("--json", "print JSON");
  addSetupOptions(command).action(help);
}
