import type { DataGenerator } from "@mlee/generators";
import { checkOutputs, configure, saveTable, unlessDatabase, writingFields } from "@mlee/jobs";
import { Argument, type Command } from "commander";
import { naming, seedNumber, wholeNumber } from "../../flag-values.ts";
import { note, stdout } from "../../output.ts";
import { addFields } from "../../request-flags.ts";
import { addSetupOptions, loadSetup, type SetupFlags } from "../../setup/index.ts";

interface GenerateFlags extends SetupFlags {
  readonly rows?: number;
  readonly seed?: number;
  readonly output?: string;
  readonly to?: string;
}

async function generate(words: readonly string[], flags: GenerateFlags): Promise<void> {
  const { rows, seed, output = "-", to } = flags;
  const job = { request: { to }, setup: await loadSetup(flags), onNote: note, stdout };
  checkOutputs([unlessDatabase(output)], job.setup.files, to);
  const generator: DataGenerator = configure(job, "generator", words.join(" "));
  return saveTable(generator.batches({ rows, seed }), output, job);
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
    .action(generate);
  addSetupOptions(addFields(command, { to: writingFields.to }));
}
