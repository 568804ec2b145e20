import { briefSpec } from "@mlee/core-data";
import { listOf } from "@mlee/core-data/text";
import { findNeighbours, type NeighboursResult, neighboursRequest } from "@mlee/jobs";
import type { Command } from "commander";
import { note, print, printJson } from "../../output.ts";
import { addJob } from "../../setup/index.ts";
import { answerAsJson, answerAsTable, describeWork } from "./answer.ts";

function noteComparison({ index, shown }: NeighboursResult): void {
  const { attributes, target } = index.state.data;
  const names = index.distance.attributes.map((position) => attributes[position].name);
  const hint = shown.includes(target ?? -1) ? "; --no-target compares it too" : "";
  const leftOut = target === undefined ? "" : ` The target, ${attributes[target].name}, is left out${hint}.`;
  note(`Comparing ${listOf(names)} by ${briefSpec(index.search.distance)}.${leftOut}`);
}

export function define(command: Command): void {
  addJob(command, neighboursRequest.fields, async (request, options, { json, work }) => {
    const answer = await findNeighbours(request, options);
    if (json) return printJson(answerAsJson(answer));
    noteComparison(answer);
    print(answerAsTable(answer));
    if (work) note(describeWork(answer));
  });
  command.option("--work", "say how much work the search did").option("--json", "print JSON");
}
