import { filterRequest, filterTable } from "@mlee/jobs";
import type { Command } from "commander";
import { addFields, requestFrom } from "../../request-flags.ts";
import { jobOptions } from "../../setup/index.ts";

export function define(command: Command): void {
  addFields(command, filterRequest.fields).action(async () => {
    const request = requestFrom(command, filterRequest.fields);
    await filterTable(request, await jobOptions(request));
  });
}
