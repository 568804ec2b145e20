// The files that the model commands read and write. The code for model files is loaded only when there is one.

import {
  type ClusterModel,
  loadModelFile,
  MleeError,
  type Model,
  type Registry,
  type Saved,
  saveModelFile,
  toGraphviz,
} from "@mlee/core-data";
import { writeWhole } from "../../files.ts";
import { note } from "../../output.ts";

export async function openModelFile<Kind extends Saved["kind"] = Saved["kind"]>(
  file: string,
  registry: Registry,
  kind?: Kind,
): Promise<Extract<Saved, { kind: Kind }>> {
  const { readModelFile } = await import("@mlee/formats/model-xml");
  return loadModelFile(await readModelFile(file), registry, { file, kind });
}

export async function saveTo(file: string, saved: Saved): Promise<void> {
  const { writeModelFile } = await import("@mlee/formats/model-xml");
  await writeModelFile(file, saveModelFile(saved));
  note(`saved the ${saved.kind === "setup" ? "set-up" : saved.kind} to ${file}`);
}

export function drawTo(file: string, model: Model | ClusterModel): void {
  const diagram = model.diagram();
  if (diagram === undefined) {
    const [{ definition }, example] = "learner" in model ? [model.learner, "c45"] : [model.clusterer, "hierarchical"];
    const problem = `this model of ${definition.name} is not one tree, so there is no graph to write`;
    throw new MleeError("usage", `${problem}; leave out --graph, or use a ${definition.kind} such as ${example}`);
  }
  writeWhole(file, toGraphviz(diagram));
}
