// The rows that the command clusters and tests on.
import {
  type ClusterModel,
  conform,
  type Dataset,
  dropAttributes,
  MleeError,
  type Schema,
  targetOf,
  withTarget,
} from "@mlee/core-data";
import { attributesNamed, chooseColumns } from "@mlee/runner";
import { type InputFlags, openInput } from "../../input/index.ts";
import { withLeftOutColumns } from "../models/expected-layout.ts";
import { watchForUnseenLabels } from "../models/unseen-labels.ts";

export interface ColumnFlags {
  readonly target?: string;
  readonly ignore?: readonly string[];
}

/** Only --target sets a target, even if the file has one of its own. */
export function withChosenColumns(whole: Dataset, { target, ignore = [] }: ColumnFlags): Dataset {
  const chosen = target === undefined ? undefined : chooseColumns(whole, { target, ignore }).target;
  const ignored = ignore.flatMap((text) => attributesNamed("--ignore", text, whole));
  return dropAttributes(withTarget(whole, chosen), ignored);
}

/** Read before the clustering, so that a fault in it costs no time. It may lack the target. */
export async function readTest(file: string, flags: InputFlags, train: Schema, like: Schema): Promise<Dataset> {
  const test = await (await openInput(file, flags, { like })).read();
  if (test.rowCount === 0) throw new MleeError("input", "there are no rows to test on", { file });
  // It refuses a table that lacks an attribute.
  conform(test, train);
  watchForUnseenLabels(train)(test);
  const name = train.target === undefined ? undefined : targetOf(train).name;
  return withTarget(test, test.attributes.some((attribute) => attribute.name === name) ? name : undefined);
}

/** New rows for a saved model, with all the columns that their file has. */
export async function readRowsFor({ schema }: ClusterModel, source: string, flags: InputFlags): Promise<Dataset> {
  const like = { ...schema, attributes: withLeftOutColumns(schema.attributes) };
  const rows = await (await openInput(source, flags, { like })).read();
  watchForUnseenLabels(schema)(rows);
  return rows;
}
