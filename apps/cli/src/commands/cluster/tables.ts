// The rows that the command clusters and tests on.
import {
  type Clusterer,
  type ClusterModel,
  conform,
  countOf,
  createRandom,
  type Dataset,
  dropAttributes,
  inputsOf,
  listOf,
  MleeError,
  quote,
  type Schema,
  selectRows,
  targetOf,
  withTarget,
} from "@mlee/core-data";
import { attributesNamed, chooseColumns } from "@mlee/runner";
import { type InputFlags, openInput } from "../../input/index.ts";
import { note } from "../../output.ts";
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

export function withoutUnusableText(data: Dataset, clusterer: Clusterer): Dataset {
  const texts = inputsOf(data).filter((index) => data.attributes[index].type === "string");
  if (texts.length === 0 || clusterer.capabilities.attributes.includes("string")) return data;
  const names = listOf(texts.map((index) => quote(data.attributes[index].name)));
  note(`left out ${names}: free text, which no filter (-p) turns into numbers`);
  return dropAttributes(data, texts);
}

export interface Holdout {
  readonly train: Dataset;
  readonly test: Dataset;
  /** The numbers of the test rows in the data, from 0. */
  readonly testRows: readonly number[];
}

/** Both parts keep the order of the file. Classes play no part, since a clusterer must not gain from them. */
export function holdOut(data: Dataset, fraction: number, seed: number): Holdout {
  const count = Math.round(fraction * data.rowCount);
  if (count === 0 || count === data.rowCount) {
    const problem = `--holdout ${fraction} of ${countOf(data.rowCount, "row")} leaves none to ${count === 0 ? "test" : "train"} on`;
    throw new MleeError("usage", `${problem}; give a share nearer to 0.5`);
  }
  const rows = createRandom(seed)
    .derive("holdout")
    .shuffle(Int32Array.from({ length: data.rowCount }, (_, row) => row));
  const [testRows, trainRows] = [rows.slice(0, count).sort(), rows.slice(count).sort()];
  return { train: selectRows(data, trainRows), test: selectRows(data, testRows), testRows: [...testRows] };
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
