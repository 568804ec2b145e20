// The files of models. The code that reads and writes them is loaded only when there is one.
import { fileURLToPath } from "node:url";
import {
  type ClusterModel,
  loadModelFile,
  MleeError,
  type Model,
  modelFileBlocks,
  type Registry,
  type Saved,
  toGraphviz,
} from "@mlee/core-data";
import { writeWhole } from "@mlee/formats";
import { type TrainedModel, toTrainedModel } from "@mlee/pipeline";
import { STANDARD_STREAM } from "../files/guard.ts";
import type { JobOptions } from "../job.ts";
import type { Given } from "../request/kind.ts";
import type { setupFields } from "../request/shared.ts";
import { loadSetup } from "../setup/setup.ts";

/** Reads a model file of any kind, or only of the one that is named. */
export async function openModelFile<Kind extends Saved["kind"] = Saved["kind"]>(
  file: string,
  registry: Registry,
  kind?: Kind,
): Promise<Extract<Saved, { kind: Kind }>> {
  const { readModelFile } = await import("@mlee/formats/model-xml");
  return loadModelFile(await readModelFile(file), registry, { file, kind });
}

/** Loads what `trainModel` or `mlee train` saved, from its path or its bytes. Name the plugins that it needs. */
export async function loadModel(
  source: string | URL | Uint8Array | ArrayBuffer,
  options: Given<typeof setupFields> & Pick<JobOptions, "setup"> = {},
): Promise<TrainedModel> {
  const { registry } = options.setup ?? (await loadSetup(options));
  if (source instanceof URL) source = fileURLToPath(source);
  return toTrainedModel(
    typeof source === "string"
      ? await openModelFile(source, registry, "model")
      : loadModelFile(new Uint8Array(source), registry, { kind: "model" }),
  );
}

/** Saves a model whole or not at all: as XML if the name ends in .xml, and gzipped if in .gz. */
export async function saveModel(saved: Saved, file: string, { onNote }: JobOptions = {}): Promise<void> {
  if (file === STANDARD_STREAM) throw new MleeError("usage", "a model cannot go to standard output; name a file");
  const { writeModelFile } = await import("@mlee/formats/model-xml");
  await writeModelFile(file, modelFileBlocks(saved));
  onNote?.(`saved the ${saved.kind === "setup" ? "set-up" : saved.kind} to ${file}`);
}

/** Writes a model that is one tree in Graphviz's DOT language. */
export function saveGraph(model: Model | ClusterModel, file: string): void {
  const diagram = model.diagram();
  if (diagram === undefined) {
    const [{ definition }, example] = "learner" in model ? [model.learner, "c45"] : [model.clusterer, "hierarchical"];
    const problem = `this model of ${definition.name} is not one tree, so there is no graph to write`;
    throw new MleeError("usage", `${problem}; leave out --graph, or use a ${definition.kind} such as ${example}`);
  }
  writeWhole(file, toGraphviz(diagram));
}
