import { type Dataset, fromRows } from "@mlee/core-data";
import type { Input, ReadContext, TableReader } from "../../format.ts";
import { joinBatches } from "../../output/join.ts";
import { deferred } from "../deferred.ts";
import { type GroupReading, openParquet, type ParquetFile } from "./file.ts";
import { foreignReading } from "./foreign.ts";
import { METADATA_KEY, parseLayout } from "./layout.ts";
import { ownReading } from "./own.ts";
import { rebatched } from "./rebatch.ts";

async function readingOf(parquet: ParquetFile, input: Input, context: ReadContext): Promise<GroupReading> {
  const layout = parquet.metadata(METADATA_KEY);
  if (layout !== undefined) {
    const own = ownReading(parquet, parseLayout(layout, input.name), input.name);
    if (own !== undefined) return own;
    context.note("the columns have changed since mlee wrote this file, so its saved schema is not used");
  }
  return foreignReading(parquet, input, context);
}

export function readParquet(input: Input, context: ReadContext): TableReader {
  return deferred(async () => {
    const parquet = await openParquet(input);
    const { schema, names, datasetOf } = await readingOf(parquet, input, context);
    async function* groups(): AsyncIterable<Dataset> {
      const { problems, maxRows } = context;
      problems.rowsSeen = 0;
      for await (const group of parquet.groups(names)) {
        problems.rowsSeen += group.rowCount;
        yield datasetOf(group);
        if (problems.rowsSeen >= maxRows) break;
      }
      if (problems.rowsSeen === 0) yield fromRows(schema.attributes, [], schema);
    }
    return {
      structure: async () => schema,
      read: () => joinBatches(groups()),
      batches: (size) => rebatched(groups(), () => size),
    };
  });
}
