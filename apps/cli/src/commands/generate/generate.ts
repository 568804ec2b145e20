import { MleeError, parseSpec } from "@mlee/core-data";
import { writeBatches } from "@mlee/formats";
import type { DataGenerator } from "@mlee/generators";
import type { Command } from "commander";
import { isDatabaseUrl } from "../../database/index.ts";
import { wholeNumber } from "../../flag-values.ts";
import { note } from "../../output.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";

interface GenerateFlags extends SetupFlags {
  readonly rows?: number;
  readonly seed?: number;
  readonly output?: string;
  readonly to?: string;
}

async function generate(words: readonly string[], flags: GenerateFlags): Promise<void> {
  const { rows, seed, output = "-", to } = flags;
  if (isDatabaseUrl(output)) {
    throw new MleeError("usage", "-o names a file; to fill a database, pipe the rows into: mlee convert - URL");
  }
  const generator: DataGenerator = parseSpec(await loadRegistry(flags), "generator", words.join(" ")).algorithm;
  const destination = output === "-" ? process.stdout : output;
  return writeBatches(generator.batches({ rows, seed }), destination, { format: to, onNote: note });
}

export function define(command: Command): void {
  command
    .argument("<spec...>", 'as in led24, "agrawal function=3" or "RandomRBF -a 20"; see "mlee list generators"')
    .option("-n, --rows <count>", "how many rows to make (default: the spec's, else 100)", wholeNumber(0))
    .option(
      "-s, --seed <number>",
      "the same seed gives the same rows (default: the spec's, else 1)",
      wholeNumber(-Infinity),
    )
    .option("-o, --output <file>", "where to write (default: standard output)")
    .option("--to <format>", "the format to write (default: that of the extension; arff for standard output)")
    .action(generate);
  addSetupOptions(command);
}
