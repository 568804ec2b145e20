import type { DataGenerator } from "@mlee/generators";
import { Argument, type Command } from "commander";
import { formatOption, writeTable } from "../../destination.ts";
import { naming, seedNumber, wholeNumber } from "../../flag-values.ts";
import { configure } from "../../setup/configure.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";

interface GenerateFlags extends SetupFlags {
  readonly rows?: number;
  readonly seed?: number;
  readonly output?: string;
  readonly to?: string;
}

async function generate(words: readonly string[], flags: GenerateFlags): Promise<void> {
  const { rows, seed, output = "-", to } = flags;
  const generator: DataGenerator = configure(await loadRegistry(flags), "generator", words.join(" "));
  return writeTable(generator.batches({ rows, seed }), output, { to });
}

export function define(command: Command): void {
  command
    .addArgument(
      naming(
        "generator",
        new Argument("<spec...>", 'as in led24, "agrawal function=3" or "RandomRBF -a 20"; see "mlee list generators"'),
      ),
    )
    .option("-n, --rows <count>", "how many rows to make (default: the spec's, else 100)", wholeNumber(0))
    .option("-s, --seed <number>", "the same seed gives the same rows (default: the spec's, else 1)", seedNumber)
    .option("-o, --output <file>", "where to write (default: standard output)")
    .addOption(formatOption())
    .action(generate);
  addSetupOptions(command);
}
