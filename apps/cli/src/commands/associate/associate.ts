import { formatAssociations } from "@mlee/associations";
import { associateRequest, findRules } from "@mlee/jobs";
import type { Command } from "commander";
import { print, printJson } from "../../output.ts";
import { addJob } from "../../setup/index.ts";

export function define(command: Command): void {
  addJob(command, associateRequest.fields, async (request, options, { json }) => {
    const found = await findRules(request, options);
    return json ? printJson(found) : print(formatAssociations(found));
  }).option("--json", "print JSON");
}
