import { MleeError } from "@mlee/core-data";
import { addToBase, adviceFields, checkOutputs, chosenBase, type Given, type Reading, taskFields } from "@mlee/jobs";
import { type AdviseOptions, advise } from "@mlee/meta";
import { hashData } from "@mlee/runner";
import type { Command } from "commander";
import { seedNumber, share, wholeNumber } from "../../flag-values.ts";
import { addInputOptions, openInput } from "../../input.ts";
import { note, print, printJson } from "../../output.ts";
import { addFields, addRegressionFlag } from "../../request-flags.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { formatAdvice } from "./advice-text.ts";
import { readPrepared } from "./characteristics.ts";

type AdviseTuning = Pick<AdviseOptions, "plain" | "neighbours" | "shrink" | "seed">;

interface AdviseFlags extends Reading, SetupFlags, Given<typeof taskFields & typeof adviceFields>, AdviseTuning {
  readonly addTo?: string;
  readonly json?: boolean;
}

async function run(source: string | undefined, flags: AdviseFlags): Promise<void> {
  const { addTo, tradeOff, plain, neighbours, shrink, seed } = flags;
  if (source === undefined && addTo === undefined) {
    throw new MleeError("usage", "give a table to advise on, as in: mlee advise sales.csv");
  }
  if (addTo !== undefined && (flags.from ?? flags.base) === undefined) {
    throw new MleeError("usage", "--add-to needs something to add: --from DIR, or --base FILE");
  }
  checkOutputs([addTo], [source]);
  const base = addTo === undefined ? chosenBase(flags, note) : addToBase(addTo, chosenBase(flags, note), note);
  if (source === undefined) return;
  const registry = await loadRegistry(flags);
  const table = await openInput(source, flags);
  const data = await readPrepared(table, flags);
  const advice = advise(data, { base, registry, dataHash: hashData(data), tradeOff, plain, neighbours, shrink, seed });
  if (flags.json) printJson(advice);
  else print(formatAdvice(table.stem, advice));
}

export function define(command: Command): void {
  addFields(command.argument("[data]", "a file, a C4.5 stem or a URL"), adviceFields)
    .option("--add-to <file>", "keep what --from and --base give in this base; the table is then optional")
    .option("--neighbours <count>", "how many similar tables to rely on", wholeNumber(1))
    .option("--shrink <share>", "the weight, from 0 to 1, that all tables get alike", share)
    .option("--plain", "Soares and Brazdil's method as published, without tuning")
    .option("-s, --seed <n>", "for the samples of the characteristics", seedNumber, 1)
    .option("--json", "print JSON")
    .action(run);
  addInputOptions(addSetupOptions(addRegressionFlag(addFields(command, taskFields))));
}
