// Converting in batches. A table that is read whole is quicker, and is checked before anything is written.
import { statSync } from "node:fs";
import type { Attribute, Dataset } from "@mlee/core-data";
import type { Table } from "@mlee/formats";
import { isFile } from "../inspect/sources.ts";

const LARGE_BYTES = 128 * 2 ** 20;
/** About how much gzip shrinks a table. */
const GZIP_RATIO = 4;
const FINEST_PATTERN = "yyyy-MM-dd'T'HH:mm:ss.SSS";

export function isLargeFile(source: string): boolean {
  return isFile(source) && statSync(source).size * (/\.gz$/i.test(source) ? GZIP_RATIO : 1) > LARGE_BYTES;
}

/** A header is written before the later rows are seen, so dates of no declared pattern get one that fits any. */
function withFinestDates(attributes: readonly Attribute[], declaresTypes: boolean): Attribute[] {
  return attributes.map((attribute) => {
    if (attribute.type !== "date" || (declaresTypes && attribute.format !== undefined)) return attribute;
    return { ...attribute, format: FINEST_PATTERN };
  });
}

export async function* batchesOf(table: Table, prepare: (data: Dataset) => Dataset): AsyncIterable<Dataset> {
  let attributes: Attribute[] | undefined;
  for await (const batch of table.batches()) {
    attributes ??= withFinestDates(batch.attributes, table.declaresTypes);
    yield prepare({ ...batch, attributes });
  }
}
