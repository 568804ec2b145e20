import { columnOf, createDataset, type Dataset } from "@mlee/core-data";
import { type Table, writeBatches } from "@mlee/formats";
import { attributesNamed } from "@mlee/runner/internal";
import type { Command } from "commander";
import { formulaGuardOption } from "../../destination.ts";
import { checkOutputs } from "../../files.ts";
import { collect } from "../../flag-values.ts";
import { addInputOptions, type InputFlags, openInput } from "../../input/index.ts";
import { note } from "../../output.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { openModelFile } from "./files.ts";
import { type Field, type Predictor, predictorOf } from "./predictor.ts";
import { watchForUnseenLabels } from "./unseen-labels.ts";

interface PredictFlags extends InputFlags, SetupFlags {
  readonly output?: string;
  readonly probabilities?: boolean;
  readonly keep?: readonly string[];
  readonly formulaGuard: boolean;
}

/** A kept column gives way, as "predicted_input" say, so that the output of one model can be the input of the next. */
function keptField(batch: Dataset, index: number, added: readonly Field[]): Field {
  const attribute = batch.attributes[index];
  const isTaken = added.some((field) => field.attribute.name === attribute.name);
  const name = isTaken ? `${attribute.name}_input` : attribute.name;
  return { attribute: isTaken ? { ...attribute, name } : attribute, column: columnOf(batch, index) };
}

async function* outputBatches(predictor: Predictor, table: Table, flags: PredictFlags): AsyncIterable<Dataset> {
  const noteUnseenLabels = watchForUnseenLabels(predictor.schema);
  let kept: number[] | undefined;
  for await (const batch of table.batches()) {
    kept ??= [...new Set(flags.keep?.flatMap((text) => attributesNamed("--keep", text, batch)))];
    const added = predictor.fieldsOf(batch);
    noteUnseenLabels(batch);
    const fields = [...kept.map((index) => keptField(batch, index, added)), ...added];
    const attributes = fields.map((field) => field.attribute);
    yield createDataset({ relation: "predictions", attributes, columns: fields.map((field) => field.column) });
  }
}

async function predict(file: string, source: string, flags: PredictFlags): Promise<void> {
  const output = flags.output === "-" ? undefined : flags.output;
  checkOutputs([output], [file, source]);
  const saved = await openModelFile(file, await loadRegistry(flags));
  const predictor = predictorOf(saved, file, flags.probabilities === true);
  const table = await openInput(source, flags, { like: predictor.layout });
  const options = { format: "csv", guardFormulas: flags.formulaGuard, onNote: note };
  await writeBatches(outputBatches(predictor, table, flags), output ?? process.stdout, options);
}

export function define(command: Command): void {
  command
    .argument("<model>", 'a file from "mlee train -o" or "mlee cluster -o"')
    .argument("<data>", 'the rows to predict, with or without the target; "-" is standard input')
    .option("-o, --output <file>", "write the CSV here, not to standard output")
    .option("--probabilities", "add a column p_CLASS for each class or cluster")
    .option("--keep <columns>", "copy these columns of the data, as in id,3-5 or first-last", collect)
    .addOption(formulaGuardOption());
  addInputOptions(addSetupOptions(command)).action(predict);
}
