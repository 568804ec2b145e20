import type { Table } from "@mlee/core-data";
import { createRandom, type Dataset, MleeError } from "@mlee/core-data";
import { type FittedChain, fitChain } from "@mlee/runner/internal/pipeline";
import { type Command, Option } from "commander";
import { isDatabaseUrl } from "../../database/index.ts";
import {
  type DestinationFlags,
  formatOption,
  formulaGuardOption,
  refuseFormatForDatabases,
  saveTable,
} from "../../destination.ts";
import { checkOutputs, STANDARD_STREAM } from "../../files.ts";
import { collect, seedNumber, specOption } from "../../flag-values.ts";
import { addInputOptions, type InputFlags, openInput } from "../../input/index.ts";
import { configure } from "../../setup/configure.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { watchForUnseenLabels } from "../models/unseen-labels.ts";
import { type TargetFlags, withChosenTarget } from "./target.ts";

interface FilterFlags extends InputFlags, SetupFlags, TargetFlags, DestinationFlags {
  readonly filter: readonly string[];
  readonly output: string;
  readonly secondInput?: string;
  readonly secondOutput?: string;
  readonly seed: number;
}

function checkPaths(source: string, flags: FilterFlags): void {
  const { output, secondInput, secondOutput } = flags;
  if ((secondInput === undefined) !== (secondOutput === undefined)) {
    throw new MleeError("usage", "-r and -s go together: -r names a second table, and -s where its result goes");
  }
  if (output === STANDARD_STREAM && secondOutput === STANDARD_STREAM) {
    throw new MleeError("usage", "only one result can go to standard output; give -o or -s a file");
  }
  if (source === STANDARD_STREAM && secondInput === STANDARD_STREAM) {
    throw new MleeError("usage", "only one table can come from standard input; give the other as a file");
  }
  const destinations = [output, secondOutput].filter((path) => path !== undefined);
  refuseFormatForDatabases(destinations, flags);
  if (destinations.filter(isDatabaseUrl).length > 1) {
    throw new MleeError("usage", "only one result can go to a database; give -o or -s a file");
  }
  const files = destinations.filter((path) => path !== STANDARD_STREAM && !isDatabaseUrl(path));
  checkOutputs(files, [source, secondInput]);
}

async function* batchesOf(table: Table, streams: boolean): AsyncIterable<Dataset> {
  if (streams) yield* table.batches();
  else yield await table.read();
}

async function filterTables(source: string, flags: FilterFlags): Promise<void> {
  checkPaths(source, flags);
  const registry = await loadRegistry(flags);
  const filters = flags.filter.map((spec) => configure(registry, "filter", spec));
  // The labels that --task makes of a column are known only when all of it has been read.
  const streams = flags.task === undefined && filters.every((filter) => filter.streams);
  let chain: FittedChain | undefined;
  async function* filtered(table: Table, inspect?: (batch: Dataset) => void): AsyncIterable<Dataset> {
    for await (const batch of batchesOf(table, streams)) {
      inspect?.(batch);
      if (chain === undefined) {
        chain = fitChain(filters, withChosenTarget(batch, flags), createRandom(flags.seed));
        yield chain.output;
      } else yield chain.apply(batch);
    }
  }
  await saveTable(filtered(await openInput(source, flags)), flags.output, flags);
  if (chain === undefined || flags.secondInput === undefined || flags.secondOutput === undefined) return;
  const second = await openInput(flags.secondInput, flags, { like: chain.schema });
  // Without a target, its labels are watched too.
  const watch = watchForUnseenLabels({ ...chain.schema, target: undefined });
  await saveTable(filtered(second, watch), flags.secondOutput, flags);
}

export function define(command: Command): void {
  const task = new Option("--task <task>", "read the target as classes or as numbers");
  command
    .argument("<in>", 'the table to fit on: a file, a C4.5 stem, a folder of texts, a URL, or "-" for standard input')
    .addOption(
      specOption("filter", "-F, --filter", 'a filter (repeatable; applied in order); "mlee list" shows them')
        .argParser(collect)
        .makeOptionMandatory(),
    )
    .option("-o, --output <out>", 'a file, a database URL, or "-" for standard output', STANDARD_STREAM)
    .option("-r, --second-input <in>", "a second table, transformed by what was learnt from the first")
    .option("-s, --second-output <out>", "where the second table's result goes")
    .addOption(formatOption())
    .option("-c, --target <name>", "a name, or a position from 1 (default: the data's own, else the last)")
    .option("--no-target", "treat all attributes alike")
    .addOption(task.choices(["classification", "regression"]))
    .option("--seed <number>", "for filters that draw at random", seedNumber, 1)
    .addOption(formulaGuardOption())
    .action(filterTables);
  addInputOptions(addSetupOptions(command));
}
