import { briefSpec, formatSpec } from "@mlee/core-data";
import { formatNumber } from "@mlee/core-data/text";
import { formatEvaluation } from "@mlee/evaluation";
import { type Estimate, type Evaluations, type TrainResult, trainModel, trainRequest } from "@mlee/jobs";
import type { Executor } from "@mlee/runner";
import type { Command } from "commander";
import { note, print, printJson } from "../../output.ts";
import { addRegressionFlag } from "../../request-flags.ts";
import { addJob } from "../../setup/index.ts";
import { interruptibly } from "../experiment/interrupt.ts";
import { ProgressDisplay } from "../experiment/progress.ts";
import { addQueueOptions, takeQueueUrl } from "../queue/flags.ts";

/** In the order of printing: the fair ones first. */
const HEADINGS: readonly (readonly [keyof Evaluations, string])[] = [
  ["test", "== Evaluation on the test data =="],
  ["testThenTrain", "== Evaluation on each batch before it was learnt =="],
  ["training", "== Evaluation on the training data ==\nThe model has seen these rows, so these figures flatter it."],
];

function estimateSections({ method, description, measures, evaluation, warning, command }: Estimate): string[] {
  const figures = Object.entries(measures).map(([name, value]) => `${name}: ${formatNumber(value)}`);
  const source = method === "none" ? `There is none, as ${description}.` : `From ${description}.`;
  const pointer = evaluation === undefined && command !== undefined ? `To test it in full, run: ${command}` : undefined;
  const lines = ["== Estimate for new rows ==", source, ...(evaluation ? [] : figures), warning, pointer];
  return [lines.filter(Boolean).join("\n"), ...(evaluation ? [formatEvaluation(evaluation)] : [])];
}

function asText({ asked, model, evaluations, estimate, notes = [] }: TrainResult): string {
  const steps = [...asked.filters, asked.learner].map(briefSpec);
  return [
    ...(notes.length === 0 ? [] : [notes.join("\n")]),
    ...(estimate === undefined ? [] : estimateSections(estimate)),
    `== Model of ${steps.join(", then ")} ==`,
    model.describe().trimEnd(),
    ...HEADINGS.flatMap(([name, heading]) => (evaluations[name] ? [heading, formatEvaluation(evaluations[name])] : [])),
  ].join("\n\n");
}

function asJson({ filters, model, evaluations, estimate, preparation }: TrainResult, seed: number): object {
  const setUp = { learner: formatSpec(model.learner), filters: filters.map(({ filter }) => formatSpec(filter)), seed };
  return { ...setUp, preparation, model: model.describe(), measures: model.measures(), estimate, ...evaluations };
}

export function define(command: Command): void {
  addJob(command, trainRequest.fields, async (request, options, flags) => {
    const { json, estimate, seed } = flags;
    const [display, url] = [new ProgressDisplay(), takeQueueUrl(flags)];
    let executor: Executor | undefined;
    const onQueue = async (address: string): Promise<Executor> => {
      const { queueExecutorFor } = await import("../queue/run-on-queue.ts");
      executor = await queueExecutorFor(address, { jobs: request.jobs }, flags, options.setup, display);
      return executor;
    };
    // Ctrl-C ends the process at once, unless a fit has begun that can be cut short.
    const train = (finish: AbortSignal, listen: () => void): Promise<TrainResult> =>
      trainModel(request, {
        ...{ ...options, estimate, finish },
        onNote: (message) => display.say(message),
        openExecutor: url === undefined ? undefined : () => onQueue(url),
        onProgress(progress): void {
          if (progress.done === 0) listen();
          display.update(progress);
        },
      }).finally(() => display.end());
    const result = await interruptibly("Stopped.", train, { waits: true }).finally(() => executor?.close());
    if (flags.queue && executor === undefined)
      note("Only the fits of auto run on a queue, so this model was fitted here.");
    if (result !== undefined) return json ? printJson(asJson(result, seed)) : print(asText(result));
  });
  addRegressionFlag(command)
    .option("--no-estimate", "do not estimate how the model does on new rows")
    .option("--json", "print JSON");
  addQueueOptions(command);
}
