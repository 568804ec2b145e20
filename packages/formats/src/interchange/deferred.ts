import type { Dataset } from "@mlee/core-data";
import { readAll } from "../batches.ts";
import type { TableReader } from "../format.ts";

/** For a format that must look into its file before it knows how to read it. */
export function deferred(open: () => Promise<TableReader>): TableReader {
  let opening: Promise<TableReader> | undefined;
  const reader = (): Promise<TableReader> => (opening ??= open());
  return {
    read: async () => readAll(await reader()),
    structure: async () => (await reader()).structure(),
    async *batches(size): AsyncIterable<Dataset> {
      yield* (await reader()).batches(size);
    },
  };
}
