// Joining batches, and cutting them to another size.
import {
  appendRows,
  type Column,
  compact,
  type Dataset,
  type NumberColumn,
  presentCellsOf,
  sliceRows,
  withWeights,
} from "@mlee/core-data";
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

/** Dense columns share their memory. */
function rowsBetween(data: Dataset, start: number, end: number): Dataset {
  const isFlat = (column: Column): boolean =>
    (column.kind === "numbers" || column.kind === "codes") && !presentCellsOf(column);
  if (data.view !== undefined || !data.columns.every(isFlat)) return compact(sliceRows(data, start, end));
  const columns = (data.columns as NumberColumn[]).map(({ kind, values }) => ({
    kind,
    values: values.subarray(start, end),
  }));
  return withWeights(
    { ...data, columns, rowCount: end - start, weights: undefined },
    data.weights?.subarray(start, end),
  );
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
      parts.push(end - start === batch.rowCount ? batch : rowsBetween(batch, start, end));
      rowCount += end - start;
      start = end;
      if (rowCount % size === 0) yield await joinBatches(parts.splice(0));
    }
  }
  if (parts.length > 0) yield await joinBatches(parts);
  else if (rowCount === 0 && first !== undefined) yield first;
}
