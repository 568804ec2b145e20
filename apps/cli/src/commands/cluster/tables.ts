// The rows that the command clusters and tests on.
import {
  type ClusterModel,
  conform,
  type Dataset,
  dropAttributes,
  isQuantity,
  MleeError,
  numbersOf,
  type Schema,
  targetOf,
  withTarget,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { attributesNamed, chooseColumns } from "@mlee/runner/internal";
import { type InputFlags, openInput } from "../../input/index.ts";
import { note } from "../../output.ts";
import { withLeftOutColumns } from "../models/expected-layout.ts";
import { watchForUnseenLabels } from "../models/unseen-labels.ts";

export interface ColumnFlags {
  readonly target?: string;
  readonly ignore?: readonly string[];
}

/** So few numbers are classes, whatever they are. */
const FEW_VALUES = 10;

/** With a class for each measurement, any clustering would seem almost wholly wrong. */
function holdsMeasurements(data: Dataset, index: number): boolean {
  if (!isQuantity(data.attributes[index])) return false;
  const known = numbersOf(data, index).filter((value) => !Number.isNaN(value));
  const { size } = new Set(known);
  return size > FEW_VALUES && (size > known.length / 2 || !known.every(Number.isInteger));
}

/** Only --target sets a target, even if the file has one of its own. */
export function withChosenColumns(whole: Dataset, { target, ignore = [] }: ColumnFlags): Dataset {
  const chosen = target === undefined ? undefined : chooseColumns(whole, { target, ignore }).target;
  const ignored = ignore.flatMap((text) => attributesNamed("--ignore", text, whole));
  if (chosen === undefined || !holdsMeasurements(whole, chosen))
    return dropAttributes(withTarget(whole, chosen), ignored);
  const name = quote(whole.attributes[chosen].name);
  note(
    `left out ${name}: it holds measurements, not classes to compare the clusters with; --nominal NAMES makes labels`,
  );
  return dropAttributes(withTarget(whole, undefined), [...ignored, chosen]);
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
