import { formatAssociations } from "@mlee/associations";
import { associateRequest, findRules } from "@mlee/jobs";
import type { Command } from "commander";
import { print, printJson } from "../../output.ts";
import { addFields, requestFrom } from "../../request-flags.ts";
import { jobOptions } from "../../setup/index.ts";

async function associate(_: string, { json }: { json?: boolean }, command: Command): Promise<void> {
  const request = requestFrom(command, associateRequest.fields);
  const found = await findRules(request, await jobOptions(request));
  return json ? printJson(found) : print(formatAssociations(found));
}

export function define(command: Command): void {
  addFields(command, associateRequest.fields).option("--json", "print JSON").action(associate);
}
