// The files that the model commands read and write. The code for model files is loaded only when there is one.
import { accessSync, constants, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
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
  writeFileSync(file, toGraphviz(diagram));
}

/** The same for all paths to one file. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino === 0n ? resolve(path) : `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}

function whyUnwritable(file: string): string | undefined {
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory()) return "it is a folder";
    accessSync(existing === undefined || existing.isFile() ? dirname(file) : file, constants.W_OK);
    return undefined;
  } catch {
    return "its folder is missing or read-only";
  }
}

/** Called before the work starts, so that hours of training do not end in a mistyped path, nor replace the data. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly (string | undefined)[]): void {
  const taken = new Set(inputs.filter((path) => path !== undefined).map(identityOf));
  for (const file of outputs.filter((path) => path !== undefined)) {
    if (file === "-") throw new MleeError("usage", 'expected the name of a file to write, got "-"');
    const problem = taken.has(identityOf(file)) ? "the command uses it for something else" : whyUnwritable(file);
    if (problem !== undefined) throw new MleeError("usage", `cannot write: ${problem}; choose another name`, { file });
    taken.add(identityOf(file));
  }
}
