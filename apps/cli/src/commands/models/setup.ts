import { checkOutputs, checkRequest, pipelineOf, saveModel, setupFields, stepFields } from "@mlee/jobs";
import type { Command } from "commander";
import { addJob } from "../../setup/index.ts";

const fields = { ...stepFields, ...setupFields };

export function define(command: Command): void {
  addJob(command, fields, async (given, options, { output }) => {
    const request = checkRequest({ kind: "setup", command: "setup", fields }, given);
    checkOutputs([output], [request.setup, ...options.setup.files]);
    const { filters, learner } = await pipelineOf({ ...options, request });
    await saveModel({ kind: "setup", filters, algorithm: learner }, output, options);
  }).requiredOption("-o, --output <file>", 'for "mlee train --setup"; XML if the name ends in .xml');
}
