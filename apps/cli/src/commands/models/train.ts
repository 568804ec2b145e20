import { formatSpec } from "@mlee/core-data";
import { formatEvaluation } from "@mlee/evaluation";
import { type Evaluations, type TrainResult, trainModel, trainRequest } from "@mlee/jobs";
import type { Command } from "commander";
import { print, printJson } from "../../output.ts";
import { addFields, requestFrom } from "../../request-flags.ts";
import { jobOptions } from "../../setup/index.ts";
import { addRegressionFlag } from "../../task-flags.ts";

const HEADINGS: Record<keyof Evaluations, string> = {
  training: "Evaluation on the training data",
  testThenTrain: "Evaluation on each batch before it was learnt",
  test: "Evaluation on the test data",
};

function asText({ asked, model, evaluations, notes = [] }: TrainResult): string {
  const steps = [...asked.filters, asked.learner].map((step) => formatSpec(step, { brief: true }));
  const sections = Object.entries(evaluations).flatMap(([name, evaluation]) => [
    `== ${HEADINGS[name as keyof Evaluations]} ==`,
    formatEvaluation(evaluation),
  ]);
  const opening = notes.length === 0 ? [] : [notes.join("\n")];
  return [...opening, `== Model of ${steps.join(", then ")} ==`, model.describe().trimEnd(), ...sections].join("\n\n");
}

function asJson({ filters, model, evaluations, preparation }: TrainResult, seed: number): object {
  const setUp = { learner: formatSpec(model.learner), filters: filters.map(({ filter }) => formatSpec(filter)), seed };
  return { ...setUp, preparation, model: model.describe(), measures: model.measures(), ...evaluations };
}

async function train(_: string, flags: { json?: boolean; seed: number }, command: Command): Promise<void> {
  const request = requestFrom(command, trainRequest.fields);
  const result = await trainModel(request, await jobOptions(request));
  if (flags.json) printJson(asJson(result, flags.seed));
  else print(asText(result));
}

export function define(command: Command): void {
  addRegressionFlag(addFields(command, trainRequest.fields)).option("--json", "print JSON").action(train);
}
