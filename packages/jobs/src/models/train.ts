import {
  conform,
  createRandom,
  type Dataset,
  labelledRows,
  MleeError,
  type SavedModel,
  type Schema,
  type Table,
  targetOf,
  toNumeric,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { type CostMatrix, type Evaluation, evaluate, scorePredictions, type Trial, trialOf } from "@mlee/evaluation";
import { fitChain, type Pipeline, rowsToScore, type TrainedModel, toTrainedModel } from "@mlee/pipeline";
import { type Decision, formatDecision } from "@mlee/preparation";
import {
  type FitOnThreadsOptions,
  fitOnThreads,
  type PreparationOptions,
  withMergedSpellings,
  withThreads,
} from "@mlee/runner";
import { openData, readLike } from "../files/tables.ts";
import { namesCosts, readCosts, requireKnownOrder } from "../goal.ts";
import { type Job, type JobOptions, startJob } from "../job.ts";
import type { Asked } from "../request/kind.ts";
import { type Estimate, estimateOf } from "./estimate.ts";
import { saveGraph, saveModel } from "./files.ts";
import { learnFromStream, requireIncremental } from "./incremental.ts";
import { preparePipeline, readsText } from "./prepared.ts";
import { type CheckedTrain, type TrainRequest, trainRequest } from "./request.ts";
import { pipelineOf } from "./steps.ts";
import { streamSchema } from "./stream-schema.ts";

/** How a model did. */
export interface Evaluations {
  /** On the rows that it learnt from, which flatters it. */
  readonly training?: Evaluation;
  /** With `incremental`: on each batch, before it learnt from it. */
  readonly testThenTrain?: Evaluation;
  readonly test?: Evaluation;
}

/** A model that has just been fitted. */
export interface TrainResult extends TrainedModel {
  /** What preparation has found and done. A table that is learnt batch by batch is not prepared. */
  readonly preparation: readonly Decision[];
  /** The filters and the learner that were asked for, without what preparation adds. */
  readonly asked: Pipeline;
  readonly evaluations: Evaluations;
  /** With the option `estimate`, unless `test` or `incremental` gives a fair evaluation. */
  readonly estimate?: Estimate;
  /** The predictions behind `test`, or else behind `training`, and the rows that they are for. */
  readonly tested?: { readonly trial: Trial; readonly rows: Dataset };
}

interface Training extends Pick<TrainResult, "evaluations" | "estimate" | "tested"> {
  readonly saved: SavedModel;
  readonly preparation?: readonly Decision[];
  readonly costs: CostMatrix | undefined;
  /** Its targets are what relative errors are measured against. */
  readonly prior: Dataset;
  readonly test: Dataset | undefined;
}

/** What `trainModel` takes besides its request. */
export interface TrainOptions extends JobOptions, Pick<FitOnThreadsOptions, "finish" | "onProgress" | "openExecutor"> {
  /** Also estimate how the model does on new rows. On a small table that takes ten more fits. */
  readonly estimate?: boolean;
}

type TrainJob = Job<CheckedTrain> & TrainOptions;

const BATCH_ROWS = 100;

function prepareOptions({ declaresTypes }: Table, job: TrainJob): PreparationOptions {
  return { ...job.request, declaresTypes, onNote: job.onNote };
}

/** Further rows of a table that was prepared as `schema`. `conform` makes labels of numbers, but no numbers of labels. */
function withTargetOf(schema: Schema, data: Dataset): Dataset {
  const { name, type } = targetOf(schema);
  if (data.attributes.some((attribute) => attribute.name === name))
    return type === "numeric" ? toNumeric(data, name) : data;
  const problem = `${quote(data.relation)} has no column ${quote(name)} to test against`;
  throw new MleeError("input", `${problem}; "mlee predict" takes a table without the target`);
}

/** Read before training, so that a fault in it costs no time. */
async function readTest(job: TrainJob, schema: Schema, like: Schema): Promise<Dataset | undefined> {
  if (job.request.test === undefined) return undefined;
  const test = withTargetOf(schema, await readLike(job.request.test, like, job));
  // It refuses a table that lacks an attribute.
  conform(test, schema);
  return test;
}

async function trainAtOnce(table: Table, asked: Pipeline, job: TrainJob): Promise<Training> {
  const { seed, jobs, cost, output: file } = job.request;
  const whole = await table.read();
  const prepared = preparePipeline(whole, asked, prepareOptions(table, job), job.setup.registry);
  const { data: train, pipeline: steps, decisions: preparation } = prepared;
  requireKnownOrder(job.request, [asked.learner], table, whole, train);
  const read = await readTest(job, train, whole);
  const test = read && withMergedSpellings(read, prepared);
  // Only a filter can change the classes; without one, a wrong matrix is refused before the training.
  if (steps.filters.length === 0) readCosts(cost, train);
  // As in a fold, the filters see only rows that have a target.
  const { filters, output } = withThreads(jobs, () =>
    fitChain(steps.filters, steps.filters.length === 0 ? train : labelledRows(train), { seed, signal: job.signal }),
  );
  // Behind filters, the rows that are scored are not those that the learner met.
  const run = { ...job, modules: job.setup.modules, jobs, seed, predictsTrain: filters.length === 0 };
  const { model, predictions } = await fitOnThreads(steps.learner, output, run);
  const saved: SavedModel = { kind: "model", filters, model, notes: preparation.map(formatDecision) };
  if (file !== undefined) await saveModel(saved, file, job);
  const costs = readCosts(cost, model.schema);
  const prior = withThreads(jobs, () => rowsToScore(saved, train));
  const fit = { saved, asked, prepared, costs };
  const estimate = job.estimate && test === undefined ? withThreads(jobs, () => estimateOf(fit, job)) : undefined;
  const training = { estimate, saved, preparation, costs, prior, test };
  // Beside such a model's own estimate, its figures for the training rows would only cost time and mislead.
  if (job.estimate && model.heldOutErrors() !== undefined) return { ...training, evaluations: {} };
  const trial =
    predictions === undefined
      ? withThreads(jobs, () => trialOf(model, prior, prior))
      : { train, scored: scorePredictions(train, predictions) };
  return { ...training, tested: { trial, rows: train }, evaluations: { training: evaluate([trial], { costs }) } };
}

async function trainInBatches(table: Table, steps: Pipeline, job: TrainJob): Promise<Training> {
  const { batch: size = BATCH_ROWS, seed, cost, output: file } = job.request;
  const batches = table.batches(size)[Symbol.asyncIterator]();
  const first: Dataset = (await batches.next()).value;
  const schema = await streamSchema(table, first, {
    ...prepareOptions(table, job),
    keepText: steps.filters.length > 0 || readsText(steps),
  });
  if (namesCosts(job.request) || job.request.measure !== undefined) {
    throw new MleeError(
      "usage",
      "--incremental cannot decide by --measure or by named costs; a matrix evaluates the costs",
    );
  }
  requireKnownOrder(job.request, [steps.learner], table, first, schema);
  const test = await readTest(job, schema, first);
  async function* prepared(): AsyncGenerator<Dataset> {
    for (let batch = first; batch !== undefined; batch = (await batches.next()).value) {
      job.signal?.throwIfAborted();
      yield conform(withTargetOf(schema, batch), schema);
    }
  }
  const { evaluation, ...result } = await learnFromStream(steps, prepared(), createRandom(seed), cost);
  if (file !== undefined) await saveModel(result.saved, file, job);
  if (evaluation.rows > 0) return { ...result, test, evaluations: { testThenTrain: evaluation } };
  job.onNote("no row was left to test after the first batch; a smaller --batch gives an evaluation");
  return { ...result, test, evaluations: {} };
}

/** Fits one model on a whole table, as `mlee train` does. */
export async function trainModel(request: Asked<TrainRequest>, options: TrainOptions = {}): Promise<TrainResult> {
  const job = await startJob(trainRequest, request, options);
  const { data, incremental, batch, graph } = job.request;
  const steps = await pipelineOf(job);
  if (incremental) requireIncremental(steps);
  else if (batch !== undefined) throw new MleeError("usage", "--batch needs --incremental");
  const table = await openData(data, job);
  const training = incremental ? trainInBatches(table, steps, job) : trainAtOnce(table, steps, job);
  const { saved, costs, prior, test, preparation = [], ...results } = await training.finally(table.close);
  if (graph !== undefined) saveGraph(saved.model, graph);
  const model = { ...toTrainedModel(saved), preparation, asked: steps };
  if (test === undefined) return { ...model, ...results };
  const trial = withThreads(job.request.jobs, () => trialOf(saved.model, prior, rowsToScore(saved, test)));
  const evaluations = { ...results.evaluations, test: evaluate([trial], { costs }) };
  return { ...model, evaluations, tested: { trial, rows: test } };
}
