// The files that the command writes beside the model.

import {
  type Attribute,
  type ClusterModel,
  type Column,
  columnOf,
  createDataset,
  type Dataset,
  MleeError,
} from "@mlee/core-data";
import { writeDataset } from "@mlee/formats";
import { attributesNamed } from "@mlee/runner/internal";
import { writeWhole } from "../../files.ts";
import { note } from "../../output.ts";
import type { Answer } from "./answer.ts";

export interface AssignmentFlags {
  readonly memberships?: boolean;
  readonly keep?: readonly string[];
  readonly formulaGuard: boolean;
}

export function keptColumns(whole: Dataset, { keep = [] }: AssignmentFlags): number[] {
  return [...new Set(keep.flatMap((text) => attributesNamed("--keep", text, whole)))];
}

function addedColumns({ model, whole, assignments }: Answer, withMemberships: boolean): Map<string, Column> {
  const clusters = Float64Array.from(assignments);
  const added = new Map<string, Column>([["cluster", { kind: "numbers", values: clusters }]]);
  if (!withMemberships) return added;
  const shares = model.memberships(whole);
  for (let cluster = 0; cluster < model.clusterCount; cluster++) {
    const values = clusters.map((_, row) => shares[row * model.clusterCount + cluster]);
    added.set(`p_${cluster}`, { kind: "numbers", values });
  }
  return added;
}

/** CSV, as that of "mlee predict". A kept column whose name is taken gets "_input" after it. */
export async function writeAssignments(file: string, answer: Answer, flags: AssignmentFlags): Promise<void> {
  const { whole } = answer;
  const added = addedColumns(answer, flags.memberships === true);
  const kept = keptColumns(whole, flags);
  const taken = new Set([...added.keys(), ...kept.map((index) => whole.attributes[index].name)]);
  const attributes = kept.map((index): Attribute => {
    const attribute = whole.attributes[index];
    let { name } = attribute;
    if (added.has(name)) while (taken.has(name)) name += "_input";
    return { ...attribute, name };
  });
  const table = createDataset({
    relation: "clusters",
    attributes: [...attributes, ...Array.from(added.keys(), (name): Attribute => ({ name, type: "numeric" }))],
    columns: [...kept.map((index) => columnOf(whole, index)), ...added.values()],
  });
  const options = { format: "csv", guardFormulas: flags.formulaGuard, onNote: note };
  await writeDataset(table, file === "-" ? process.stdout : file, options);
}

export function writeNewick(file: string, model: ClusterModel): void {
  const tree = model.newick();
  if (tree === undefined) {
    const problem = `this model of ${model.clusterer.definition.name} is no tree over the rows`;
    throw new MleeError("usage", `${problem}; leave out --newick, or use hierarchical`);
  }
  writeWhole(file, `${tree}\n`);
}
