import { type Dataset, fromRows } from "@mlee/core-data";
import { joinBatches, rebatched } from "../../batches.ts";
import type { Input, ReadContext, TableReader } from "../../format.ts";
import { deferred } from "../deferred.ts";
import { type GroupReading, openParquet } from "./file.ts";
import { partsIn } from "./folder.ts";
import { foreignReading } from "./foreign.ts";
import { METADATA_KEY, parseLayout } from "./layout.ts";
import { ownReading } from "./own.ts";
import type { Part } from "./survey.ts";

/** Our schema counts only if every part has the same one, and still has its columns. */
async function readingOf(input: Input, context: ReadContext): Promise<GroupReading> {
  const files = input.isDirectory ? await partsIn(input, context.note) : [{ input, keys: new Map() }];
  const parts: Part[] = [];
  for (const { input, keys } of files) parts.push({ file: await openParquet(input), keys });
  const text = parts[0].file.metadata(METADATA_KEY);
  if (text === undefined) return foreignReading(parts, input, context);
  const layout = parseLayout(text, input.name);
  const own = parts.flatMap(
    ({ file, keys }) => (keys.size === 0 && file.metadata(METADATA_KEY) === text && ownReading(file, layout)) || [],
  );
  async function* groups(): AsyncIterable<Dataset> {
    for (const reading of own) yield* reading.groups();
  }
  if (own.length === parts.length) return { schema: layout.schema, groups };
  context.note("the columns have changed since mlee wrote this file, so its saved schema is not used");
  return foreignReading(parts, input, context);
}

export function readParquet(input: Input, context: ReadContext): TableReader {
  return deferred(async () => {
    const { schema, groups: allGroups } = await readingOf(input, context);
    async function* groups(): AsyncIterable<Dataset> {
      const { problems, maxRows } = context;
      problems.rowsSeen = 0;
      for await (const group of allGroups()) {
        problems.rowsSeen += group.rowCount;
        yield group;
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
