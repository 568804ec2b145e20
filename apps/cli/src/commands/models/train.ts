import {
  conform,
  createRandom,
  type Dataset,
  formatSpec,
  MleeError,
  type SavedModel,
  type Schema,
} from "@mlee/core-data";
import {
  type CostMatrix,
  type Evaluation,
  evaluate,
  evaluateModel,
  formatEvaluation,
  scorePredictions,
} from "@mlee/evaluation";
import type { Table } from "@mlee/formats";
import { type PrepareOptions, prepareData } from "@mlee/runner/internal";
import {
  fitChain,
  fitOnThreads,
  type Pipeline,
  rowsToScore,
  takesText,
  withTargetOf,
} from "@mlee/runner/internal/pipeline";
import type { Command } from "commander";
import { checkOutputs } from "../../files.ts";
import { seedNumber, wholeNumber } from "../../flag-values.ts";
import { addInputOptions, type InputFlags, openInput } from "../../input/index.ts";
import { note, print, printJson } from "../../output.ts";
import { addSetupOptions, loadSetup, type SetupFlags } from "../../setup/index.ts";
import { addTaskOptions, type TaskFlags, taskOptionsOf } from "../../setup/task-options.ts";
import { readCosts } from "./costs.ts";
import { drawTo, saveTo } from "./files.ts";
import { learnFromStream, requireIncremental } from "./incremental.ts";
import { addStepOptions, chooseSteps, type StepFlags } from "./steps.ts";
import { streamSchema } from "./stream-schema.ts";
import { watchForUnseenLabels } from "./unseen-labels.ts";

interface TrainFlags extends StepFlags, TaskFlags, InputFlags, SetupFlags {
  readonly output?: string;
  readonly test?: string;
  readonly cost?: string;
  readonly incremental?: boolean;
  readonly batch?: number;
  readonly graph?: string;
  readonly seed: number;
  readonly jobs?: number;
  readonly json?: boolean;
}

const HEADINGS = {
  training: "Evaluation on the training data",
  testThenTrain: "Evaluation on each batch before it was learnt",
  test: "Evaluation on the test data",
};
const BATCH_ROWS = 100;

type Evaluations = Partial<Record<keyof typeof HEADINGS, Evaluation>>;

interface Training {
  readonly saved: SavedModel;
  readonly costs: CostMatrix | undefined;
  /** Its targets are what relative errors are measured against. */
  readonly prior: Dataset;
  readonly test: Dataset | undefined;
  readonly evaluations: Evaluations;
}

function prepareOptions(table: Table, steps: Pipeline, flags: TrainFlags): PrepareOptions {
  return { ...taskOptionsOf(flags), declaresTypes: table.declaresTypes, keepText: takesText(steps), onNote: note };
}

/** Read before training, so that a fault in it costs no time. */
async function readTest(flags: TrainFlags, schema: Schema, like: Schema): Promise<Dataset | undefined> {
  if (flags.test === undefined) return undefined;
  const table = await openInput(flags.test, flags, { like });
  const test = withTargetOf(schema, await table.read());
  // It refuses a table that lacks an attribute.
  conform(test, schema);
  watchForUnseenLabels(schema)(test);
  return test;
}

async function trainAtOnce(
  table: Table,
  steps: Pipeline,
  flags: TrainFlags,
  modules: readonly string[],
): Promise<Training> {
  const whole = await table.read();
  const train = prepareData(whole, prepareOptions(table, steps, flags));
  const test = await readTest(flags, train, whole);
  // Only a filter can change the classes; without one, a wrong matrix is refused before the training.
  if (steps.filters.length === 0) readCosts(flags.cost, train);
  const { seed, jobs } = flags;
  const { filters, output } = fitChain(steps.filters, train, createRandom(seed));
  // Behind filters, the rows that are scored are not those that the learner met.
  const predictsTrain = filters.length === 0;
  const { model, predictions } = await fitOnThreads(steps.learner, output, { modules, jobs, seed, predictsTrain });
  const saved: SavedModel = { kind: "model", filters, model };
  if (flags.output !== undefined) await saveTo(flags.output, saved);
  const costs = readCosts(flags.cost, saved.model.schema);
  const prior = rowsToScore(saved, train);
  const training =
    predictions === undefined
      ? evaluateModel(model, prior, prior, { costs })
      : evaluate([{ train, scored: scorePredictions(train, predictions) }], { costs });
  return { saved, costs, prior, test, evaluations: { training } };
}

async function trainInBatches(table: Table, steps: Pipeline, flags: TrainFlags): Promise<Training> {
  const batches = table.batches(flags.batch ?? BATCH_ROWS)[Symbol.asyncIterator]();
  const first: Dataset = (await batches.next()).value;
  const schema = await streamSchema(table, first, prepareOptions(table, steps, flags));
  const test = await readTest(flags, schema, first);
  async function* prepared(): AsyncGenerator<Dataset> {
    for (let batch = first; batch !== undefined; batch = (await batches.next()).value) {
      yield conform(withTargetOf(schema, batch), schema);
    }
  }
  const { evaluation, ...result } = await learnFromStream(steps, prepared(), createRandom(flags.seed), flags.cost);
  if (flags.output !== undefined) await saveTo(flags.output, result.saved);
  if (evaluation.rows > 0) return { ...result, test, evaluations: { testThenTrain: evaluation } };
  note("no row was left to test after the first batch; a smaller --batch gives an evaluation");
  return { ...result, test, evaluations: {} };
}

function report({ filters, model }: SavedModel, evaluations: Evaluations, flags: TrainFlags): void {
  const specs = (brief: boolean): string[] => filters.map(({ filter }) => formatSpec(filter, { brief }));
  if (flags.json) {
    const setUp = { learner: formatSpec(model.learner), filters: specs(false), seed: flags.seed };
    printJson({ ...setUp, model: model.describe(), measures: model.measures(), ...evaluations });
    return;
  }
  const title = `Model of ${[...specs(true), formatSpec(model.learner, { brief: true })].join(", then ")}`;
  const sections = Object.entries(evaluations).flatMap(([name, evaluation]) => [
    `== ${HEADINGS[name as keyof Evaluations]} ==`,
    formatEvaluation(evaluation),
  ]);
  print([`== ${title} ==`, model.describe().trimEnd(), ...sections].join("\n\n"));
}

async function train(source: string, flags: TrainFlags): Promise<void> {
  const { registry, modules } = await loadSetup(flags);
  const steps = await chooseSteps(registry, flags);
  if (flags.incremental) requireIncremental(steps);
  else if (flags.batch !== undefined) throw new MleeError("usage", "--batch needs --incremental");
  checkOutputs([flags.output, flags.graph], [source, flags.test, flags.cost]);
  const table = await openInput(source, flags);
  const training = flags.incremental ? trainInBatches(table, steps, flags) : trainAtOnce(table, steps, flags, modules);
  const { saved, costs, prior, test, evaluations } = await training.finally(table.close);
  const onTest = test && { test: evaluateModel(saved.model, prior, rowsToScore(saved, test), { costs }) };
  report(saved, { ...evaluations, ...onTest }, flags);
  if (flags.graph !== undefined) drawTo(flags.graph, saved.model);
}

export function define(command: Command): void {
  addStepOptions(command.argument("<data>", 'a file, a C4.5 stem, a URL, or "-" for standard input'))
    .option("-o, --output <model>", "save the model; as XML if the name ends in .xml")
    .option("--test <file>", "evaluate on this table too")
    .option("--cost <matrix>", 'the cost of each kind of error: a file, or "[0 1; 5 0]" with a row per true class')
    .option("--incremental", "hold one batch at a time: test on it, then learn it")
    .option("--batch <rows>", `the size of those batches (default: ${BATCH_ROWS})`, wholeNumber(1))
    .option("--graph <file>", "write the tree in Graphviz's DOT language")
    .option("-s, --seed <number>", "the seed of all random choices", seedNumber, 1)
    .option("-j, --jobs <n>", "threads that share a forest or a bagging (default: one per core)", wholeNumber(1))
    .option("--json", "print JSON");
  addInputOptions(addSetupOptions(addTaskOptions(command))).action(train);
}
