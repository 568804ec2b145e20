// One model, tested on its training rows or on a file, as `mlee train` does it.
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { conform, type Dataset, type SavedModel } from "@mlee/core-data";
import { errorInterval, evaluate, trialOf } from "@mlee/evaluation";
import { writeDataset } from "@mlee/formats";
import { rowsToScore } from "@mlee/pipeline";
import { readSource } from "../../files/sources.ts";
import type { JobContext } from "../../operation.ts";
import { type EvaluationInput, fileStemOf } from "../../workspace/commands.ts";
import { applyOnceSteps } from "../../workspace/replay.ts";
import type { Tested } from "./tested.ts";

export interface TestFile {
  readonly table: Dataset;
  readonly name: string;
  /** For `--test`. */
  readonly location: string;
}

/** If the command trains on a prepared file, the test table is prepared likewise, and written where it can read it. */
export async function readTestFile(
  path: string,
  input: EvaluationInput,
  train: Dataset,
  context: JobContext,
): Promise<TestFile> {
  const { folder, registry, note } = context;
  const workspace = context.workspace();
  const { source } = workspace;
  const opened = await readSource(folder, path, { flags: source.readFlags, like: source.data, onNote: note });
  const isPrepared = input.data[0] !== source.location;
  const prepared = isPrepared ? applyOnceSteps(registry, workspace, opened.data) : opened.data;
  const table = prepared;
  // It refuses a table that lacks an attribute.
  conform(table, train);
  if (!isPrepared) return { table, name: opened.location, location: opened.location };
  const name = `${fileStemOf(opened.stem)}-${randomBytes(3).toString("hex")}.arff`;
  const location = folder.forWriting(join(folder.own("tests"), name));
  await writeDataset(table, location);
  return { table, name: opened.location, location };
}

export function testOnTable(saved: SavedModel, train: Dataset, file: TestFile | undefined): Tested {
  const prior = rowsToScore(saved, train);
  const trial = trialOf(saved.model, prior, file === undefined ? prior : rowsToScore(saved, file.table));
  const { scored } = trial;
  return {
    estimation: file === undefined ? "the training set" : `the test file ${file.name}`,
    evaluation: evaluate([trial]),
    // The error on the training rows estimates nothing.
    interval: file && errorInterval(scored),
    scored,
    rows: Int32Array.from(scored.actual.keys()),
    table: file?.table ?? train,
  };
}
