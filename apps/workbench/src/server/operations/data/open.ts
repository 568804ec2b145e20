import { briefSpec, parseSpec } from "@mlee/core-data";
import { withoutSecrets } from "@mlee/core-data/text";
import type { DataGenerator } from "@mlee/generators";
import { commandOf, openData, optional, type Reading, readingFields, required, setupFields } from "@mlee/jobs";
import { fileNameFor, openWorkspace, type Source } from "@mlee/jobs/steps";
import { z } from "zod";
import { confined } from "../../files/sources.ts";
import { defineJob, type JobContext } from "../../operation.ts";
import { inputsFrom } from "../../requests.ts";
import { exampleName, examplePath } from "./examples.ts";

const generateRequest = {
  kind: "generate",
  command: "generate",
  fields: {
    spec: required("<spec>", z.string(), "the generator"),
    output: optional("-o, --output <file>", z.string(), "where to write", { file: "output" }),
    ...setupFields,
  },
};

const sourceRequest = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("location"),
    location: z.string().min(1, "give a file or a URL"),
    flags: z.object(inputsFrom(readingFields)).optional(),
    password: z.string().optional(),
  }),
  z.object({ kind: z.literal("example"), name: exampleName }),
  z.object({ kind: z.literal("generator"), spec: z.string() }),
]);

type SourceRequest = z.output<typeof sourceRequest>;

/** No file is written. The commands that are shown make it first. */
function generate(given: string, { registry, setup, signal }: JobContext): Source {
  const generator: DataGenerator = parseSpec(registry, "generator", given).algorithm;
  const spec = briefSpec(generator);
  const { name } = generator.definition;
  const request = { ...setup.request, data: `${fileNameFor(name, spec)}.arff` };
  const madeBy = commandOf(generateRequest, { ...setup.request, spec, output: request.data });
  const data = generator.generate({ signal });
  return { name, origin: `the generator ${spec}`, data, declaresTypes: true, request, madeBy };
}

function titleOf(source: SourceRequest): string {
  if (source.kind === "generator") return `Generating ${source.spec}`;
  return `Opening ${source.kind === "example" ? source.name : withoutSecrets(source.location)}`;
}

async function read(location: string, reading: Reading, context: JobContext, password?: string): Promise<Source> {
  const table = await openData(location, { ...context, request: reading, password });
  const origin = withoutSecrets(location);
  if (password || origin !== location) {
    const remedy = /^https?:/i.test(location) ? "add it to the URL" : "set MLEE_DB_PASSWORD";
    context.onNote(`the commands that are shown hold no password; ${remedy} to run them`);
  }
  const request = { ...reading, ...context.setup.request, data: origin };
  return { name: table.stem, origin, data: await table.read(), declaresTypes: table.declaresTypes, request };
}

async function load(source: SourceRequest, context: JobContext): Promise<Source> {
  const { folder } = context;
  if (source.kind === "generator") return generate(source.spec, context);
  if (source.kind === "example")
    return { ...(await read(examplePath(folder, source.name), {}, context)), origin: "an example" };
  return read(confined(folder, source.location), source.flags ?? {}, context, source.password);
}

export const openSource = defineJob({
  page: "data",
  input: z.object({ source: sourceRequest }),
  title: ({ source }) => titleOf(source),
  run: async ({ source }, context) => ({
    view: undefined,
    workspace: openWorkspace(context.registry, await load(source, context)),
  }),
});
