import {
  type Attribute,
  type Column,
  classesOf,
  columnOf,
  createDataset,
  type Dataset,
  MleeError,
  type Predictions,
  quote,
  type SavedModel,
  type Schema,
  targetOf,
} from "@mlee/core-data";
import { type Table, writeBatches } from "@mlee/formats";
import { attributesNamed } from "@mlee/runner";
import { inputSchemaOf, predictionsOf } from "@mlee/runner/pipeline";
import type { Command } from "commander";
import { collect } from "../../flag-values.ts";
import { addInputOptions, type InputFlags, openInput } from "../../input/index.ts";
import { note } from "../../output.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { layoutToExpect } from "./expected-layout.ts";
import { checkOutputs, openModelFile } from "./files.ts";
import { watchForUnseenLabels } from "./unseen-labels.ts";

interface PredictFlags extends InputFlags, SetupFlags {
  readonly output?: string;
  readonly probabilities?: boolean;
  readonly keep?: readonly string[];
  readonly formulaGuard: boolean;
}

interface Field {
  readonly attribute: Attribute;
  readonly column: Column;
}

function predictedField(schema: Schema, { values }: Predictions): Field {
  const { type } = targetOf(schema);
  const name = "predicted";
  if (type !== "nominal") return { attribute: { name, type } as Attribute, column: { kind: "numbers", values } };
  const classes = classesOf(schema);
  const labels = Array.from(values, (code) => (Number.isNaN(code) ? null : classes[code]));
  return { attribute: { name, type: "string" }, column: { kind: "texts", values: labels } };
}

function probabilityFields(schema: Schema, { values, probabilities = new Float64Array() }: Predictions): Field[] {
  const classes = classesOf(schema);
  return classes.map((label, code) => ({
    attribute: { name: `p_${label}`, type: "numeric" },
    column: { kind: "numbers", values: values.map((_, row) => probabilities[row * classes.length + code]) },
  }));
}

/** A kept column gives way, as "predicted_input" say, so that the output of one model can be the input of the next. */
function keptField(batch: Dataset, index: number, added: readonly Field[]): Field {
  const attribute = batch.attributes[index];
  const isTaken = added.some((field) => field.attribute.name === attribute.name);
  const name = isTaken ? `${attribute.name}_input` : attribute.name;
  return { attribute: isTaken ? { ...attribute, name } : attribute, column: columnOf(batch, index) };
}

async function* outputBatches(saved: SavedModel, table: Table, flags: PredictFlags): AsyncIterable<Dataset> {
  const { schema } = saved.model;
  const noteUnseenLabels = watchForUnseenLabels(inputSchemaOf(saved));
  let kept: number[] | undefined;
  for await (const batch of table.batches()) {
    kept ??= [...new Set(flags.keep?.flatMap((text) => attributesNamed("--keep", text, batch)))];
    const predictions = predictionsOf(saved, batch);
    noteUnseenLabels(batch);
    const added = [predictedField(schema, predictions)];
    if (flags.probabilities) added.push(...probabilityFields(schema, predictions));
    const fields = [...kept.map((index) => keptField(batch, index, added)), ...added];
    const attributes = fields.map((field) => field.attribute);
    yield createDataset({ relation: "predictions", attributes, columns: fields.map((field) => field.column) });
  }
}

async function predict(file: string, source: string, flags: PredictFlags): Promise<void> {
  const output = flags.output === "-" ? undefined : flags.output;
  checkOutputs([output], [file, source]);
  const saved = await openModelFile(file, await loadRegistry(flags), "model");
  const target = targetOf(saved.model.schema);
  if (flags.probabilities && target.type !== "nominal") {
    throw new MleeError(
      "usage",
      `--probabilities needs classes, but the model predicts the quantity ${quote(target.name)}`,
    );
  }
  const table = await openInput(source, flags, { like: layoutToExpect(inputSchemaOf(saved)) });
  const options = { format: "csv", guardFormulas: flags.formulaGuard, onNote: note };
  await writeBatches(outputBatches(saved, table, flags), output ?? process.stdout, options);
}

export function define(command: Command): void {
  command
    .argument("<model>", 'a file from "mlee train -o"')
    .argument("<data>", 'the rows to predict, with or without the target; "-" is standard input')
    .option("-o, --output <file>", "write the CSV here, not to standard output")
    .option("--probabilities", "add a column p_CLASS for each class")
    .option("--keep <columns>", "copy these columns of the data, as in id,3-5 or first-last", collect)
    .option("--no-formula-guard", "put no apostrophe before text that a spreadsheet would run as a formula");
  addInputOptions(addSetupOptions(command)).action(predict);
}
