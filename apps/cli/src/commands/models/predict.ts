import { predictRequest, predictTable } from "@mlee/jobs";
import type { Command } from "commander";
import { addFields, requestFrom } from "../../request-flags.ts";
import { jobOptions } from "../../setup/index.ts";

export function define(command: Command): void {
  addFields(command, predictRequest.fields).action(async () => {
    const request = requestFrom(command, predictRequest.fields);
    await predictTable(request, await jobOptions(request));
  });
}
