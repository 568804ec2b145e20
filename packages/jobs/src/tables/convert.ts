import { statSync } from "node:fs";
import { type Attribute, type Dataset, type Table, withTarget } from "@mlee/core-data";
import { checkOutputs, unlessDatabase } from "../files/guard.ts";
import { isFile } from "../files/parts.ts";
import { openData, saveTable, type TableAccess, type Writing } from "../files/tables.ts";

/** What `convertTable` takes. */
export interface ConvertRequest extends Writing {
  readonly target?: string;
  /** By default only a large file is converted in batches: reading it whole is quicker, and checks it before writing. */
  readonly stream?: boolean;
}

const LARGE_BYTES = 128 * 2 ** 20;
/** About how much gzip shrinks a table. */
const GZIP_RATIO = 4;
const FINEST_PATTERN = "yyyy-MM-dd'T'HH:mm:ss.SSS";

function isLargeFile(source: string): boolean {
  return isFile(source) && statSync(source).size * (/\.gz$/i.test(source) ? GZIP_RATIO : 1) > LARGE_BYTES;
}

/** A header is written before the later rows are seen, so dates of no declared pattern get one that fits any. */
function withFinestDates(attributes: readonly Attribute[], declaresTypes: boolean): Attribute[] {
  return attributes.map((attribute) => {
    if (attribute.type !== "date" || (declaresTypes && attribute.format !== undefined)) return attribute;
    return { ...attribute, format: FINEST_PATTERN };
  });
}

async function* batchesOf(table: Table, prepare: (data: Dataset) => Dataset): AsyncIterable<Dataset> {
  let attributes: Attribute[] | undefined;
  for await (const batch of table.batches()) {
    attributes ??= withFinestDates(batch.attributes, table.declaresTypes);
    yield prepare({ ...batch, attributes });
  }
}

/** Saves a table in another format or database, as `mlee convert` does. */
export async function convertTable(
  source: string,
  destination: string,
  job: TableAccess<ConvertRequest>,
): Promise<void> {
  const { target, to, stream = isLargeFile(source) } = job.request;
  checkOutputs([unlessDatabase(destination)], [source], to);
  const table = await openData(source, job);
  const targeted = (data: Dataset): Dataset => (target === undefined ? data : withTarget(data, target));
  return saveTable(stream ? batchesOf(table, targeted) : targeted(await table.read()), destination, job);
}
