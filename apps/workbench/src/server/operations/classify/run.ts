import { join, relative, resolve } from "node:path";
import { formatSpec, parseSpec } from "@mlee/core-data";
import { preparePipeline } from "@mlee/jobs";
import { fitPipeline } from "@mlee/pipeline";
import { formatDecision } from "@mlee/preparation";
import { withMergedSpellings } from "@mlee/runner";
import { z } from "zod";
import type { ShownCommand } from "../../../shared/state.ts";
import { defineJob, type JobContext } from "../../operation.ts";
import { markOf, repeated, seedWords, shellLine } from "../../shell.ts";
import { type EvaluationInput, evaluationInput } from "../../workspace/commands.ts";
import { estimationWords, type Resampling, resamplingRequest, testInFolds } from "./in-folds.ts";
import { mistakesOf } from "./mistakes.ts";
import { readTestFile, testOnTable } from "./on-table.ts";
import { modelFileOf } from "./save-model.ts";
import { headlineOf, viewOf } from "./view.ts";

const testMode = z.discriminatedUnion("method", [
  ...resamplingRequest.options,
  z.object({ method: z.literal("training") }),
  z.object({ method: z.literal("file"), path: z.string().min(1, "choose the test file") }),
]);

type TestMode = z.output<typeof testMode>;

function briefly(test: TestMode): string {
  if ("folds" in test) return `${test.repeats > 1 ? `${test.repeats} × ` : ""}${test.folds} folds`;
  const names = {
    holdout: "holdout",
    bootstrap: "bootstrap",
    loo: "leave-one-out",
    training: "training set",
    file: "test file",
  };
  return names[test.method];
}

interface Choices {
  readonly spec: string;
  readonly seed: number;
  readonly resampling: Resampling | undefined;
  readonly testFile: string | undefined;
}

function commandsFor(input: EvaluationInput, choices: Choices, { setup, folder }: JobContext): ShownCommand[] {
  const { spec, seed, resampling, testFile } = choices;
  const shared = [
    ...[...input.data, ...input.task, ...repeated("-p", input.filters), "-l", spec],
    ...seedWords(seed),
    ...setup.flags,
  ];
  const train = [
    "train",
    ...shared,
    ...(resampling?.method === "weka" ? ["--raw"] : []),
    ...(testFile === undefined ? [] : ["--test", testFile]),
  ];
  if (resampling === undefined) return [{ label: "Command", text: shellLine(...input.before, train) }];
  const run = ["run", ...shared, ...estimationWords(resampling)];
  // A folder of its own, since `run` refuses to mix the results of other splits or filters.
  const outdir = join(relative(folder.root, resolve(setup.outdir ?? "mlee-results")), markOf(...input.before, run));
  return [
    { label: "Figures", text: shellLine(...input.before, [...run, "--outdir", outdir]) },
    { label: "Model", text: shellLine(...input.before, train) },
  ];
}

export const runLearner = defineJob({
  page: "classify",
  input: z.object({ spec: z.string(), test: testMode, seed: z.int().default(1) }),
  title: ({ spec, test }) => `${spec.trim()} · ${briefly(test)}`,
  async run({ test, seed, ...given }, context) {
    const { registry, note, progress } = context;
    const input = evaluationInput(context.workspace(), context.setup);
    const { algorithm: learner, alias } = parseSpec(registry, "learner", given.spec);
    const spec = formatSpec(learner, { brief: true });
    if (alias?.standsInFor !== undefined) note(`${alias.name} runs ${spec} as a stand-in for ${alias.standsInFor}`);
    const filters = input.filters.map((filter) => parseSpec(registry, "filter", filter).algorithm);
    const options = { raw: test.method === "weka", onNote: note };
    const prepared = preparePipeline(input.table, { learner, filters }, options, registry);
    const { data: train, pipeline } = prepared;
    const notes = prepared.decisions.map(formatDecision);
    for (const line of notes) note(line);
    // Read before any training, so that a fault in it costs no time.
    const file = test.method === "file" ? await readTestFile(test.path, input, train, context) : undefined;
    const resampling = test.method === "training" || test.method === "file" ? undefined : test;
    const inFolds = resampling && (await testInFolds(input, { spec, method: resampling, seed }, context));

    progress({ text: "Fitting the model on all rows" });
    const saved = { ...fitPipeline(pipeline, train, { seed }), notes };
    const tested =
      inFolds ?? testOnTable(saved, train, file && { ...file, table: withMergedSpellings(file.table, prepared) });
    return {
      view: viewOf(tested, saved.model, { filters: input.filters, isOnTraining: test.method === "training" }),
      headline: headlineOf(tested.evaluation),
      commands: commandsFor(input, { spec, seed, resampling, testFile: file?.location }, context),
      kept: { mistakes: mistakesOf(tested), model: modelFileOf(saved) },
    };
  },
});
