import { join, relative, resolve } from "node:path";
import { withoutSecrets } from "@mlee/core-data/text";
import { type Evaluation, errorInterval } from "@mlee/evaluation";
import { experimentRequest, type TrainResult, trainModel, trainRequest } from "@mlee/jobs";
import { evaluationInput, fileNameFor } from "@mlee/jobs/steps";
import { z } from "zod";
import { testFileFor } from "../../files/test-file.ts";
import { defineJob } from "../../operation.ts";
import { commandOn, inputsFrom, plainSpec, testFileInput, testingInputs, testTitle } from "../../requests.ts";
import { testInFolds } from "./in-folds.ts";
import { mistakesOf } from "./mistakes.ts";
import { modelFileOf } from "./save-model.ts";
import { headlineOf, type Tested, viewOf } from "./view.ts";

function testedOnTable({ evaluations, tested, notes = [] }: TrainResult, file: string | undefined): Tested {
  // Only a model that learns batch by batch lacks these.
  const { trial, rows: table } = tested as NonNullable<typeof tested>;
  const { scored } = trial;
  return {
    ...{ preparation: notes, scored, table, rows: Int32Array.from(scored.actual.keys()) },
    estimation: file === undefined ? "the training set" : `the test file ${withoutSecrets(file)}`,
    evaluation: (evaluations.test ?? evaluations.training) as Evaluation,
    // The error on the training rows estimates nothing.
    interval: file === undefined ? undefined : errorInterval(scored),
  };
}

export const runLearner = defineJob({
  page: "classify",
  input: z.object({
    learner: z.string(),
    ...testingInputs,
    ...inputsFrom(experimentRequest.fields, "resubstitution"),
    test: testFileInput,
  }),
  title: (given) =>
    `${given.learner.trim()} · ${testTitle(given, given.resubstitution ? "training set" : "automatic")}`,
  async run({ learner: spec, test: file, resubstitution = false, ...testing }, context) {
    const { folder, setup } = context;
    const input = evaluationInput(context.workspace());
    const learner = plainSpec(context, "learner", spec);
    const test = await testFileFor(file, input, context);
    const experiment = {
      ...input.request,
      ...testing,
      target: [input.request.target ?? []].flat(),
      learners: [learner],
    };
    const inFolds = test === undefined && !resubstitution ? await testInFolds(experiment, input, context) : undefined;

    context.progress({ text: "Fitting the model on all rows" });
    // An experiment on Weka's folds prepares nothing, and the model must be the one that was tested.
    const training = {
      ...input.request,
      learner,
      test,
      seed: testing.seed,
      raw: testing.raw || testing.splits === "weka",
    };
    // The experiment has given the same notes.
    const trained = await trainModel(training, {
      ...context,
      tables: input.tables,
      ...(inFolds && { onNote: undefined }),
    });
    // The mistakes are listed with the columns that preparation left out, since those identify the rows.
    const tested = { ...(inFolds ?? testedOnTable(trained, file)), ...(test === undefined && { table: input.table }) };

    const commands = [{ label: inFolds ? "Model" : "Command", text: commandOn(input, trainRequest, training) }];
    if (inFolds) {
      // A folder of its own, since `run` refuses to mix the results of other splits or filters.
      const results = relative(folder.root, resolve(setup.config.outdir ?? "mlee-results"));
      const outdir = join(results, fileNameFor(learner.split(" ")[0], [input.before, experiment]));
      commands.unshift({ label: "Figures", text: commandOn(input, experimentRequest, { ...experiment, outdir }) });
    }
    return {
      view: viewOf(tested, trained.model, {
        filters: input.request.filters ?? [],
        isOnTraining: resubstitution && !test,
      }),
      headline: headlineOf(tested.evaluation),
      commands,
      kept: { mistakes: mistakesOf(tested), model: modelFileOf(trained) },
    };
  },
});
