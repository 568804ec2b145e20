import { compact, type Dataset, selectRows } from "@mlee/core-data";
import { joinBatches } from "../../output/join.ts";

function rowsBetween(data: Dataset, start: number, end: number): Dataset {
  if (end - start === data.rowCount) return data;
  const rows = Int32Array.from({ length: end - start }, (_, row) => start + row);
  return compact(selectRows(data, rows));
}

/** The same rows in batches of another size. If there are no rows, the first batch is passed on. */
export async function* rebatched(
  batches: AsyncIterable<Dataset>,
  sizeFor: (first: Dataset) => number,
): AsyncIterable<Dataset> {
  let first: Dataset | undefined;
  let parts: Dataset[] = [];
  let rowCount = 0;
  for await (const batch of batches) {
    first ??= batch;
    const size = sizeFor(first);
    for (let start = 0; start < batch.rowCount; ) {
      const end = Math.min(batch.rowCount, start + size - (rowCount % size));
      parts.push(rowsBetween(batch, start, end));
      rowCount += end - start;
      start = end;
      if (rowCount % size !== 0) continue;
      yield await joinBatches(parts);
      parts = [];
    }
  }
  if (parts.length > 0) yield await joinBatches(parts);
  else if (rowCount === 0 && first !== undefined) yield first;
}
