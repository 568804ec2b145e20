import { selectColumns, selectRequest } from "@mlee/jobs";
import type { Command } from "commander";
import { print, printJson } from "../../output.ts";
import { addJob } from "../../setup/index.ts";
import { foldsAsJson, foldsAsText, selectionAsJson, selectionAsText } from "./answer.ts";

export function define(command: Command): void {
  addJob(command, selectRequest.fields, async (request, options, { json }) => {
    const { found, ...subject } = await selectColumns(request, options);
    if ("folds" in found) return json ? printJson(foldsAsJson(subject, found)) : print(foldsAsText(subject, found));
    return json ? printJson(selectionAsJson(subject, found)) : print(selectionAsText(subject, found));
  }).option("--json", "print JSON");
}
