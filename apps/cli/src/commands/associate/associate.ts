import { type Associator, formatAssociations } from "@mlee/associations";
import { parseSpec } from "@mlee/core-data";
import type { Command } from "commander";
import { collect, wholeNumber } from "../../flag-values.ts";
import { addInputOptions, type InputFlags, openInput } from "../../input/index.ts";
import { print, printJson } from "../../output.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { type TableFlags, tableToMine } from "./table.ts";

interface AssociateFlags extends InputFlags, SetupFlags, TableFlags {
  readonly associator: string;
  readonly filter?: readonly string[];
  readonly json?: boolean;
}

async function associate(source: string, flags: AssociateFlags): Promise<void> {
  const registry = await loadRegistry(flags);
  const associator: Associator = parseSpec(registry, "associator", flags.associator).algorithm;
  const filters = (flags.filter ?? []).map((spec) => parseSpec(registry, "filter", spec).algorithm);
  const table = await (await openInput(source, flags)).read();
  const found = associator.mine(tableToMine(table, associator, filters, flags), { seed: flags.seed });
  return flags.json ? printJson(found) : print(formatAssociations(found));
}

export function define(command: Command): void {
  command
    .argument("<data>", "the table")
    .option("-A, --associator <spec>", 'as in "apriori top=20 metric=lift" or fpgrowth', "apriori")
    .option("-p, --filter <spec>", "a filter to apply first, such as discretise (repeatable)", collect)
    .option("--target <name>", "the class, for class rules and for filters that need one (default: the last)")
    .option("--ignore <names>", "attributes to leave out, as in id,3-5 (repeatable)", collect)
    .option("-s, --seed <number>", "for filters that draw at random", wholeNumber(-Infinity), 1)
    .option("--json", "print JSON")
    .action(associate);
  addInputOptions(addSetupOptions(command));
}
