import {
  type Algorithm,
  type Attribute,
  formatSpec,
  labelsOf,
  MleeError,
  type Saved,
  type Schema,
} from "@mlee/core-data";
import { countOf, formatTable, listOf } from "@mlee/core-data/text";
import { readModelFile, writeModelFile } from "@mlee/formats/model-xml";
import { checkOutputs, openModelFile, saveGraph } from "@mlee/jobs";
import { type Command, Option } from "commander";
import { print, printJson } from "../../output.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";

interface ModelFlags extends SetupFlags {
  readonly output?: string;
  readonly graph?: string;
  readonly json?: boolean;
}

const KINDS = {
  model: "A trained model",
  clusters: "A cluster model",
  filters: "Fitted filters",
  setup: "A set-up, not trained",
};
const MAX_ATTRIBUTES = 50;

function algorithmsOf(saved: Saved): Algorithm[] {
  if (saved.kind === "setup") return [...saved.filters, saved.algorithm];
  if (saved.kind === "clusters") return [saved.model.clusterer];
  const filters = saved.filters.map(({ filter }) => filter);
  return saved.kind === "model" ? [...filters, saved.model.learner] : filters;
}

function schemaIn(saved: Saved): Schema | undefined {
  if (saved.kind === "setup") return undefined;
  if (saved.kind === "clusters") return saved.model.schema;
  return saved.kind === "model" ? (saved.filters[0] ?? saved.model).schema : saved.filters[0].schema;
}

function describeSchema({ relation, attributes, target }: Schema): string {
  const line = (attribute: Attribute, index: number): string[] => [
    `  ${attribute.name}${index === target ? " (target)" : ""}`,
    attribute.type,
    listOf(labelsOf(attribute), "or", 5),
  ];
  const lines = attributes.map(line).filter((_, index) => index < MAX_ATTRIBUTES || index === target);
  const rest =
    lines.length < attributes.length ? `\n  and ${attributes.length - lines.length} more; --json lists all` : "";
  return `Fitted on ${relation}, with ${countOf(attributes.length, "attribute")}\n${formatTable(lines, "l")}${rest}`;
}

function show(saved: Saved, asJson: boolean): void {
  const steps = algorithmsOf(saved).map((step) => ({ kind: step.definition.kind, spec: formatSpec(step) }));
  const schema = schemaIn(saved);
  const model = "model" in saved ? saved.model : undefined;
  const notes = saved.kind === "model" ? saved.notes : undefined;
  if (asJson) {
    printJson({ kind: saved.kind, steps, notes, schema, model: model?.describe(), measures: model?.measures() });
    return;
  }
  const lines = steps.map(({ kind, spec }) => [`  ${kind}`, spec]);
  const sections = [
    `${KINDS[saved.kind]}\n${formatTable(lines, "l")}`,
    notes?.join("\n"),
    schema && describeSchema(schema),
    model?.describe(),
  ];
  print(sections.filter(Boolean).join("\n\n").trimEnd());
}

async function inspect(file: string, flags: ModelFlags): Promise<void> {
  checkOutputs([flags.output, flags.graph], [file]);
  // No algorithm is needed for this, so a file whose plugin is lost can still be read as XML.
  if (flags.output !== undefined) return writeModelFile(flags.output, await readModelFile(file));
  const registry = await loadRegistry(flags);
  const saved = await openModelFile(file, registry);
  if (flags.graph === undefined) return show(saved, flags.json === true);
  if ("model" in saved) return saveGraph(saved.model, flags.graph);
  throw new MleeError("input", "expected a trained model to draw, but the file holds none", { file });
}

export function define(command: Command): void {
  const output = new Option("-o, --output <file>", "convert it: to XML if the name ends in .xml, else to binary");
  command
    .argument("<file>", 'a file from "mlee train -o", "mlee cluster -o" or "mlee setup -o"')
    .addOption(output.conflicts(["graph", "json"]))
    .addOption(new Option("--graph <file>", "write its tree in Graphviz's DOT language").conflicts("json"))
    .option("--json", "print JSON");
  addSetupOptions(command).action(inspect);
}
