// An entry of the bundle: the part of the interface protocol that all shipped adapters share.
import { mkdtempSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  conform,
  type Dataset,
  inputsOf,
  labelledRows,
  MleeError,
  messageOf,
  selectAttributes,
  splitWords,
  targetIndex,
  wholeText,
} from "@mlee/core-data";
import { readDataset } from "@mlee/formats";
import { Command } from "commander";
import { writePredictionFiles } from "../commands/experiment/prediction-files.ts";
import { addProtocolOptions, type ProtocolFlags } from "../commands/experiment/protocol-options.ts";
import { withLongFlags } from "../metal-flags.ts";
import { type Adapter, ToolFailure } from "./adapter.ts";
import { libsvm } from "./libsvm.ts";
import { rpart, sklearn } from "./scripted.ts";
import { weka } from "./weka.ts";

const ADAPTERS: Readonly<Record<string, Adapter>> = { libsvm, rpart, sklearn, weka };

function wordsOf(...texts: readonly (string | undefined)[]): string[] {
  return texts.flatMap((text) => splitWords(text ?? "").map(wholeText));
}

async function adapt(adapter: Adapter, flags: ProtocolFlags): Promise<void> {
  const { istem, args, at, ae, kmodel } = flags;
  if (ae !== undefined && !adapter.takesTestArguments)
    throw new MleeError("usage", "this adapter takes no -ae; use -a");
  const read = (ending: string): Promise<Dataset> => readDataset(`${istem}.${ending}`, { format: "c45" });
  const data = labelledRows(await read("data"));
  const train = selectAttributes(data, [...inputsOf(data), targetIndex(data)]);
  const test = conform(await read("test"), train);
  if (flags.nopgm) return;
  // Beside the input by default, since a run clears that folder away even if it has to kill this process.
  const folder = mkdtempSync(join(flags.tmppath ?? dirname(istem), "adapter-"));
  if (flags.verbose || flags.debug) process.stderr.write(`Working in ${folder}\n`);
  try {
    const call = {
      stem: join(folder, "fold"),
      train,
      test,
      trainWords: wordsOf(args, at),
      testWords: wordsOf(args, ae),
      modelFile: kmodel,
    };
    writePredictionFiles(istem, train, await adapter.run(call));
  } finally {
    if (!flags.keep && !flags.debug) rmSync(folder, { recursive: true, force: true });
  }
}

export async function runAdapter(name: string): Promise<void> {
  const adapter = ADAPTERS[name];
  const command = addProtocolOptions(new Command(`run_cla_${name}`).description(`-a takes ${adapter.usage}.`));
  command.parse(withLongFlags(command, process.argv.slice(2)), { from: "user" });
  try {
    await adapt(adapter, command.opts());
  } catch (error) {
    process.stderr.write(error instanceof ToolFailure ? error.message : `Error: ${messageOf(error)}\n`);
    process.exitCode = error instanceof ToolFailure ? error.status : 2;
  }
}
