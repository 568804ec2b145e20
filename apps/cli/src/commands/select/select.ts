import { selectColumns, selectRequest } from "@mlee/jobs";
import type { Command } from "commander";
import { print, printJson } from "../../output.ts";
import { addFields, requestFrom } from "../../request-flags.ts";
import { jobOptions } from "../../setup/index.ts";
import { foldsAsJson, foldsAsText, selectionAsJson, selectionAsText } from "./answer.ts";

async function select(_: string, { json }: { json?: boolean }, command: Command): Promise<void> {
  const request = requestFrom(command, selectRequest.fields);
  const { found, ...subject } = await selectColumns(request, await jobOptions(request));
  if ("folds" in found) return json ? printJson(foldsAsJson(subject, found)) : print(foldsAsText(subject, found));
  return json ? printJson(selectionAsJson(subject, found)) : print(selectionAsText(subject, found));
}

export function define(command: Command): void {
  addFields(command, selectRequest.fields).option("--json", "print JSON").action(select);
}
