import { createRandom, type Dataset, type Filter, MleeError, parseSpec, type Registry } from "@mlee/core-data";
import { type Table, writeBatches } from "@mlee/formats";
import { type FittedChain, fitChain } from "@mlee/runner/internal/pipeline";
import { type Command, Option } from "commander";
import { isDatabaseUrl, saveToDatabase } from "../../database/index.ts";
import { collect, wholeNumber } from "../../flag-values.ts";
import { addInputOptions, type InputFlags, openInput } from "../../input/index.ts";
import { note } from "../../output.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { checkOutputs } from "../models/files.ts";
import { watchForUnseenLabels } from "../models/unseen-labels.ts";
import { type TargetFlags, withChosenTarget } from "./target.ts";

interface FilterFlags extends InputFlags, SetupFlags, TargetFlags {
  readonly filter: readonly string[];
  readonly output: string;
  readonly secondInput?: string;
  readonly secondOutput?: string;
  readonly to?: string;
  readonly seed: number;
  readonly formulaGuard: boolean;
}

const STANDARD_STREAM = "-";

function checkPaths(source: string, { output, secondInput, secondOutput, to }: FilterFlags): void {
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
  if (to !== undefined && destinations.every(isDatabaseUrl)) {
    throw new MleeError("usage", "--to names a file format; a database needs none");
  }
  if (destinations.filter(isDatabaseUrl).length > 1) {
    throw new MleeError("usage", "only one result can go to a database; give -o or -s a file");
  }
  const files = destinations.filter((path) => path !== STANDARD_STREAM && !isDatabaseUrl(path));
  checkOutputs(files, [source, secondInput]);
}

function configure(registry: Registry, spec: string): Filter {
  const { algorithm, alias } = parseSpec(registry, "filter", spec);
  if (alias?.standsInFor !== undefined) {
    note(`${alias.name} runs ${algorithm.definition.name} as a stand-in for ${alias.standsInFor}`);
  }
  return algorithm;
}

async function* batchesOf(table: Table, streams: boolean): AsyncIterable<Dataset> {
  if (streams) yield* table.batches();
  else yield await table.read();
}

function save(batches: AsyncIterable<Dataset>, destination: string, flags: FilterFlags): Promise<void> {
  if (isDatabaseUrl(destination)) return saveToDatabase(batches, destination, flags);
  const options = { format: flags.to, guardFormulas: flags.formulaGuard, onNote: note };
  return writeBatches(batches, destination === STANDARD_STREAM ? process.stdout : destination, options);
}

async function filterTables(source: string, flags: FilterFlags): Promise<void> {
  checkPaths(source, flags);
  const registry = await loadRegistry(flags);
  const filters = flags.filter.map((spec) => configure(registry, spec));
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
  await save(filtered(await openInput(source, flags)), flags.output, flags);
  if (chain === undefined || flags.secondInput === undefined || flags.secondOutput === undefined) return;
  const second = await openInput(flags.secondInput, flags, { like: chain.schema });
  // Without a target, its labels are watched too.
  const watch = watchForUnseenLabels({ ...chain.schema, target: undefined });
  await save(filtered(second, watch), flags.secondOutput, flags);
}

export function define(command: Command): void {
  const task = new Option("--task <task>", "read the target as classes or as numbers");
  command
    .argument("<in>", 'the table to fit on: a file, a C4.5 stem, a folder of texts, a URL, or "-" for standard input')
    .requiredOption("-F, --filter <spec>", 'a filter (repeatable; applied in order); "mlee list" shows them', collect)
    .option("-o, --output <out>", 'a file, a database URL, or "-" for standard output', STANDARD_STREAM)
    .option("-r, --second-input <in>", "a second table, transformed by what was learnt from the first")
    .option("-s, --second-output <out>", "where the second table's result goes")
    .option("--to <format>", "the format to write (default: that of the extension; arff for standard output)")
    .option("-c, --target <name>", "a name, or a position from 1 (default: the data's own, else the last)")
    .option("--no-target", "treat all attributes alike")
    .addOption(task.choices(["classification", "regression"]))
    .option("--seed <number>", "for filters that draw at random", wholeNumber(-Infinity), 1)
    .option("--no-formula-guard", "in CSV, put no apostrophe before texts that a spreadsheet would run")
    .action(filterTables);
  addInputOptions(addSetupOptions(command));
}
