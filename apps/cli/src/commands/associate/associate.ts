import { type Associator, formatAssociations } from "@mlee/associations";
import type { Command } from "commander";
import { collect, seedNumber, specOption } from "../../flag-values.ts";
import { addInputOptions, type InputFlags, openInput } from "../../input/index.ts";
import { print, printJson } from "../../output.ts";
import { configure } from "../../setup/configure.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { type TableFlags, tableToMine } from "./table.ts";

interface AssociateFlags extends InputFlags, SetupFlags, TableFlags {
  readonly associator: string;
  readonly filter?: readonly string[];
  readonly json?: boolean;
}

async function associate(source: string, flags: AssociateFlags): Promise<void> {
  const registry = await loadRegistry(flags);
  const associator: Associator = configure(registry, "associator", flags.associator);
  const filters = (flags.filter ?? []).map((spec) => configure(registry, "filter", spec));
  const table = await (await openInput(source, flags)).read();
  const found = associator.mine(tableToMine(table, associator, filters, flags), { seed: flags.seed });
  return flags.json ? printJson(found) : print(formatAssociations(found));
}

export function define(command: Command): void {
  command
    .argument("<data>", "the table")
    .addOption(
      specOption("associator", "-A, --associator", 'as in "apriori top=20 metric=lift" or fpgrowth').default("apriori"),
    )
    .addOption(
      specOption("filter", "-p, --filter", "a filter to apply first, such as discretise (repeatable)").argParser(
        collect,
      ),
    )
    .option("--target <name>", "the class, for class rules and for filters that need one (default: the last)")
    .option("--ignore <names>", "attributes to leave out, as in id,3-5 (repeatable)", collect)
    .option("-s, --seed <number>", "for filters that draw at random", seedNumber, 1)
    .option("--json", "print JSON")
    .action(associate);
  addInputOptions(addSetupOptions(command));
}
