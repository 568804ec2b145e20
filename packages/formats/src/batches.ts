// Joining batches, and cutting them to another size.
import { appendRows, compact, type Dataset, sliceRows } from "@mlee/core-data";
import type { TableReader } from "./format.ts";

export type Batches = AsyncIterable<Dataset> | Iterable<Dataset>;

/** Few enough to be passed as arguments. */
const JOINED_AT_ONCE = 10_000;

/** One table of batches that have the same attributes. */
export async function joinBatches(batches: Batches): Promise<Dataset> {
  let parts: Dataset[] = [];
  const joined = (): Dataset => appendRows(parts[0], ...parts.slice(1));
  for await (const batch of batches) if (parts.push(batch) === JOINED_AT_ONCE) parts = [joined()];
  return joined();
}

export function readAll(reader: TableReader): Promise<Dataset> {
  return reader.read?.() ?? joinBatches(reader.batches(Infinity));
}

/** The same rows in batches of another size. If there are no rows, the first batch is passed on. */
export async function* rebatched(batches: Batches, sizeFor: (first: Dataset) => number): AsyncIterable<Dataset> {
  let first: Dataset | undefined;
  const parts: Dataset[] = [];
  let rowCount = 0;
  for await (const batch of batches) {
    first ??= batch;
    const size = sizeFor(first);
    for (let start = 0; start < batch.rowCount; ) {
      const end = Math.min(batch.rowCount, start + size - (rowCount % size));
      parts.push(end - start === batch.rowCount ? batch : compact(sliceRows(batch, start, end)));
      rowCount += end - start;
      start = end;
      if (rowCount % size === 0) yield await joinBatches(parts.splice(0));
    }
  }
  if (parts.length > 0) yield await joinBatches(parts);
  else if (rowCount === 0 && first !== undefined) yield first;
}
