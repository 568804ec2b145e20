import type { Dataset } from "@mlee/core-data";
import type { TableReader } from "../format.ts";

export type FullReader = Required<TableReader>;

/** For a format that must look into its file before it knows how to read it. */
export function deferred(open: () => Promise<FullReader>): FullReader {
  let opening: Promise<FullReader> | undefined;
  const reader = (): Promise<FullReader> => {
    opening ??= open();
    return opening;
  };
  return {
    read: async () => (await reader()).read(),
    structure: async () => (await reader()).structure(),
    async *batches(size): AsyncIterable<Dataset> {
      yield* (await reader()).batches(size);
    },
  };
}
