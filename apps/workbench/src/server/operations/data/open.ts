import { formatSpec, parseSpec } from "@mlee/core-data";
import { withoutSecrets } from "@mlee/core-data/text";
import { readDataset } from "@mlee/formats";
import type { DataGenerator } from "@mlee/generators";
import { z } from "zod";
import { readFlags, readSource } from "../../files/sources.ts";
import { defineJob, type JobContext } from "../../operation.ts";
import { markOf } from "../../shell.ts";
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
  z.object({ kind: z.literal("generator"), spec: z.string() }),
]);

type SourceRequest = z.output<typeof sourceRequest>;

/** No file is written. The commands that are shown make it first. */
function generate(given: string, { registry, setup, signal }: JobContext): Source {
  const generator: DataGenerator = parseSpec(registry, "generator", given).algorithm;
  const spec = formatSpec(generator, { brief: true });
  const { name } = generator.definition;
  const location = `${name}-${markOf([spec])}.arff`;
  return {
    ...{ name, origin: `the generator ${spec}`, data: generator.generate({ signal }), declaresTypes: true },
    ...{ location, flags: [], madeBy: ["generate", spec, ...setup.flags, "-o", location] },
  };
}

function titleOf(source: SourceRequest): string {
  if (source.kind === "generator") return `Generating ${source.spec}`;
  return `Opening ${source.kind === "example" ? source.name : withoutSecrets(source.location)}`;
}

async function load(request: SourceRequest, context: JobContext): Promise<Source> {
  const { folder, note } = context;
  if (request.kind === "generator") return generate(request.spec, context);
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
  return { ...opened, name: stem, origin: opened.location, readFlags: request.flags };
}

export const openData = defineJob({
  page: "data",
  input: z.object({ source: sourceRequest }),
  title: ({ source }) => titleOf(source),
  run: async ({ source }, context) => ({
    view: undefined,
    workspace: openWorkspace(context.registry, await load(source, context)),
  }),
});
