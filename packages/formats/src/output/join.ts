import { appendRows, type Dataset } from "@mlee/core-data";

/** Few enough to be passed as arguments. */
const JOINED_AT_ONCE = 10_000;

/** One table of batches that have the same attributes, for writers that need all rows at once. */
export async function joinBatches(batches: AsyncIterable<Dataset> | Iterable<Dataset>): Promise<Dataset> {
  let parts: Dataset[] = [];
  const joined = (): Dataset => appendRows(parts[0], ...parts.slice(1));
  for await (const batch of batches) if (parts.push(batch) === JOINED_AT_ONCE) parts = [joined()];
  return joined();
}
