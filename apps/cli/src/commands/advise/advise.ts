import { MleeError } from "@mlee/core-data";
import { advise } from "@mlee/meta";
import { hashData } from "@mlee/runner/internal";
import type { Command } from "commander";
import { seedNumber, wholeNumber } from "../../flag-values.ts";
import { addInputOptions, type InputFlags, openInput } from "../../input/index.ts";
import { print, printJson } from "../../output.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { addTaskOptions, type TaskFlags } from "../../setup/task-options.ts";
import { formatAdvice } from "./advice-text.ts";
import { addToBase, chosenBase } from "./bases.ts";
import { readPrepared } from "./characteristics.ts";
import { type AdviceFlags, addAdviceOptions, numberUpTo } from "./flags.ts";

interface AdviseFlags extends InputFlags, SetupFlags, TaskFlags, AdviceFlags {
  readonly addTo?: string;
  readonly plain?: boolean;
  readonly neighbours?: number;
  readonly shrink?: number;
  readonly seed: number;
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
  const base = addTo === undefined ? chosenBase(flags) : addToBase(addTo, chosenBase(flags));
  if (source === undefined) return;
  const registry = await loadRegistry(flags);
  const table = await openInput(source, flags);
  const data = await readPrepared(table, flags);
  const advice = advise(data, { base, registry, dataHash: hashData(data), tradeOff, plain, neighbours, shrink, seed });
  if (flags.json) printJson(advice);
  else print(formatAdvice(table.stem, advice));
}

export function define(command: Command): void {
  addAdviceOptions(command.argument("[data]", "a file, a C4.5 stem or a URL"))
    .option("--add-to <file>", "keep what --from and --base give in this base; the table is then optional")
    .option("--neighbours <count>", "how many similar tables to rely on", wholeNumber(1))
    .option("--shrink <share>", "the weight, from 0 to 1, that all tables get alike", numberUpTo(1))
    .option("--plain", "Soares and Brazdil's method as published, without tuning")
    .option("-s, --seed <n>", "for the samples of the characteristics", seedNumber, 1)
    .option("--json", "print JSON")
    .action(run);
  addInputOptions(addSetupOptions(addTaskOptions(command)));
}
