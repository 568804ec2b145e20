import { MleeError } from "@mlee/core-data";
import { clusterRequest, findClusters, STANDARD_STREAM } from "@mlee/jobs";
import type { Command } from "commander";
import { print, printJson } from "../../output.ts";
import { addJob } from "../../setup/index.ts";
import { answerAsJson, answerAsText } from "./answer.ts";

export function define(command: Command): void {
  addJob(command, clusterRequest.fields, async (request, options, { json, seed }) => {
    const printsRows = request.assignments === STANDARD_STREAM;
    if (printsRows && json) {
      throw new MleeError("usage", "--json and --assignments - would both write to standard output; name a file");
    }
    const result = await findClusters(request, options);
    if (json) printJson(answerAsJson(result, seed));
    else if (!printsRows) print(answerAsText(result));
  }).option("--json", "print JSON");
}
