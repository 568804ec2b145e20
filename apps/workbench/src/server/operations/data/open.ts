import { readDataset } from "@mlee/formats";
import { z } from "zod";
import { readFlags, readSource, withoutSecrets } from "../../files/sources.ts";
import { defineJob, type JobContext } from "../../operation.ts";
import { openWorkspace } from "../../workspace/changes.ts";
import type { Source } from "../../workspace/workspace.ts";
import { exampleName, examplePath } from "./examples.ts";

const sourceRequest = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("location"),
    location: z.string().min(1, "give a file or a URL"),
    flags: readFlags.optional(),
    password: z.string().optional(),
  }),
  z.object({ kind: z.literal("example"), name: exampleName }),
]);

async function load(request: z.output<typeof sourceRequest>, context: JobContext): Promise<Source> {
  const { folder, note } = context;
  if (request.kind === "example") {
    const location = examplePath(folder, request.name);
    const data = await readDataset(location);
    return { name: request.name, origin: "an example", data, declaresTypes: true, location, flags: [] };
  }
  const { stem, ...opened } = await readSource(folder, request.location, { ...request, onNote: note });
  if (request.password || withoutSecrets(request.location) !== request.location) {
    const isWeb = /^https?:/i.test(request.location);
    note(
      `the commands that are shown hold no password; ${isWeb ? "add it to the URL" : "set MLEE_DB_PASSWORD"} to run them`,
    );
  }
  return { ...opened, name: stem, origin: opened.location };
}

export const openData = defineJob({
  page: "data",
  input: z.object({ source: sourceRequest }),
  title: ({ source }) => `Opening ${source.kind === "example" ? source.name : withoutSecrets(source.location)}`,
  run: async ({ source }, context) => ({
    view: undefined,
    workspace: openWorkspace(context.registry, await load(source, context)),
  }),
});
