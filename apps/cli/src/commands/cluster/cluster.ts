import { MleeError } from "@mlee/core-data";
import { clusterRequest, findClusters, STANDARD_STREAM } from "@mlee/jobs";
import type { Command } from "commander";
import { print, printJson } from "../../output.ts";
import { addFields, requestFrom } from "../../request-flags.ts";
import { jobOptions } from "../../setup/index.ts";
import { answerAsJson, answerAsText } from "./answer.ts";

async function cluster(_: string, { json, seed }: { json?: boolean; seed: number }, command: Command): Promise<void> {
  const request = requestFrom(command, clusterRequest.fields);
  const printsRows = request.assignments === STANDARD_STREAM;
  if (printsRows && json) {
    throw new MleeError("usage", "--json and --assignments - would both write to standard output; name a file");
  }
  const result = await findClusters(request, await jobOptions(request));
  if (json) printJson(answerAsJson(result, seed));
  else if (!printsRows) print(answerAsText(result));
}

export function define(command: Command): void {
  addFields(command, clusterRequest.fields).option("--json", "print JSON").action(cluster);
}
