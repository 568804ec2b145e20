import { checkOutputs, checkRequest, pipelineOf, saveModel, setupFields, stepFields } from "@mlee/jobs";
import type { Command } from "commander";
import { addFields, requestFrom } from "../../request-flags.ts";
import { jobOptions } from "../../setup/index.ts";

const fields = { ...stepFields, ...setupFields };

async function saveSetup({ output }: { output: string }, command: Command): Promise<void> {
  const request = checkRequest({ kind: "setup", command: "setup", fields }, requestFrom(command, fields));
  const options = await jobOptions(request);
  checkOutputs([output], [request.setup, ...options.setup.files]);
  const { filters, learner } = await pipelineOf({ ...options, request });
  await saveModel({ kind: "setup", filters, algorithm: learner }, output, options);
}

export function define(command: Command): void {
  addFields(command, fields)
    .requiredOption("-o, --output <file>", 'for "mlee train --setup"; XML if the name ends in .xml')
    .action(saveSetup);
}
