// The rows that are clustered and tested on.

import { verbatimOf } from "@mlee/cells";
import {
  type Clusterer,
  conform,
  createRandom,
  type Dataset,
  dropAttributes,
  isQuantity,
  MleeError,
  numbersOf,
  type Schema,
  selectRows,
  targetOf,
  withTarget,
} from "@mlee/core-data";
import { countOf, quote } from "@mlee/core-data/text";
import { withoutText } from "@mlee/runner";
import { openData, readLike } from "../files/tables.ts";
import type { Job } from "../job.ts";
import type { Data } from "../request/shared.ts";
import { withChosenColumns } from "../tables/columns.ts";
import type { CheckedCluster } from "./request.ts";

/** So few numbers are classes, whatever they are. */
const FEW_VALUES = 10;

/** The table, and beside it the columns to copy to the output. */
export async function readWhole(job: Job<CheckedCluster>, like?: Schema): Promise<{ whole: Dataset; kept: Dataset }> {
  const { data, keep: verbatim } = job.request;
  const read = await (await openData(data, job, { like, verbatim, everyRow: like !== undefined })).read();
  const kept = verbatimOf(read);
  const copies = kept.attributes.map((_, at) => read.attributes.length - 1 - at);
  return { whole: dropAttributes(read, copies), kept };
}

/** With a class for each measurement, any clustering would seem almost wholly wrong. */
function holdsMeasurements(data: Dataset, index: number): boolean {
  if (!isQuantity(data.attributes[index])) return false;
  const known = numbersOf(data, index).filter((value) => !Number.isNaN(value));
  const { size } = new Set(known);
  return size > FEW_VALUES && (size > known.length / 2 || !known.every(Number.isInteger));
}

/** Only the request sets a target, even if the file has one of its own. */
export function chosenColumns(whole: Dataset, { request, onNote }: Job<CheckedCluster>): Dataset {
  const data = withChosenColumns(whole, request, false);
  if (data.target === undefined || !holdsMeasurements(data, data.target)) return data;
  const problem = "it holds measurements, not classes to compare the clusters with";
  onNote(`left out ${quote(targetOf(data).name)}: ${problem}; --nominal NAMES makes labels`);
  return dropAttributes(data, [data.target]);
}

/** The table without the free text that the clusterer cannot read. */
export function withoutUnusableText(data: Dataset, clusterer: Clusterer, onNote: (message: string) => void): Dataset {
  return clusterer.capabilities.attributes.includes("string") ? data : withoutText(data, onNote);
}

/** Splits off a random share of the rows. Classes play no part, since a clusterer must not gain from them. */
export function holdOut(
  data: Dataset,
  fraction: number,
  seed: number,
): { train: Dataset; test: Dataset; testRows: number[] } {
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
export async function readTest(source: Data, job: Job<CheckedCluster>, train: Schema, like: Schema): Promise<Dataset> {
  const test = await readLike(source, like, job);
  if (test.rowCount === 0) throw new MleeError("input", `${quote(test.relation)} has no rows to test on`);
  // It refuses a table that lacks an attribute.
  conform(test, train);
  const name = train.target === undefined ? undefined : targetOf(train).name;
  return withTarget(test, test.attributes.some((attribute) => attribute.name === name) ? name : undefined);
}
