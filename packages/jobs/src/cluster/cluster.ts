import { type ClusterEvaluation, crossValidatedLogLikelihood, evaluateClusters } from "@mlee/clusterers";
import { type Clusterer, type ClusterModel, type Dataset, MleeError } from "@mlee/core-data";
import { writeWhole } from "@mlee/formats";
import { withThreads } from "@mlee/runner";
import { STANDARD_STREAM } from "../files/guard.ts";
import { configure, type Job, type JobOptions, startJob } from "../job.ts";
import { layoutToExpect } from "../models/expected-layout.ts";
import { openModelFile, saveGraph, saveModel } from "../models/files.ts";
import { outputTable, saveOutput } from "../models/output-table.ts";
import { clusterColumns } from "../models/predict.ts";
import type { Asked } from "../request/kind.ts";
import { type CheckedCluster, type ClusterRequest, clusterRequest } from "./request.ts";
import { chosenColumns, holdOut, readTest, readWhole, withoutUnusableText } from "./rows.ts";

/** The clusters of a table. */
export interface ClusterResult {
  readonly model: ClusterModel;
  /** The table as it was given, with all its rows and columns. */
  readonly whole: Dataset;
  /** The columns that `keep` names, as they were typed. */
  readonly kept: Dataset;
  /** A cluster for each of those rows. */
  readonly assignments: readonly number[];
  readonly training?: ClusterEvaluation;
  readonly test?: ClusterEvaluation;
  /** With `holdout`: the numbers of the rows that were held out, from 0. */
  readonly testRows?: readonly number[];
  readonly crossValidation?: { readonly folds: number; readonly logLikelihood: number };
}

type ClusterJob = Job<CheckedCluster>;

/** The filters become part of the clusterer, so that a saved model and each fold pass their rows through them. */
function clustererOf(job: ClusterJob): Clusterer {
  const { clusterer, filters = [] } = job.request;
  if (clusterer === undefined) {
    const choice = 'choose a clusterer, as in -C "kmeans k=3", or a saved one with --model';
    throw new MleeError("usage", `${choice}; "mlee list clusterers" shows them`);
  }
  const filtered = job.setup.registry.get("clusterer", "filtered").definition;
  return filters
    .map((spec) => configure(job, "filter", spec))
    .reduceRight((base, filter) => filtered({ filter, base }) as Clusterer, configure(job, "clusterer", clusterer));
}

async function fitModel(job: ClusterJob): Promise<ClusterResult> {
  const { request, signal } = job;
  const { seed, silhouetteRows, holdout, cv: folds, output, jobs } = request;
  const clusterer = clustererOf(job);
  const { whole, kept } = await readWhole(job);
  const data = withoutUnusableText(chosenColumns(whole, job), clusterer, job.onNote);
  const split = holdout === undefined ? undefined : holdOut(data, holdout, seed);
  const train = split?.train ?? data;
  const testData = request.test === undefined ? split?.test : await readTest(request.test, job, data, whole);
  const run = { seed, signal, silhouetteRows };
  const validate = (folds: number): number => crossValidatedLogLikelihood(clusterer, train, { ...run, folds });
  const crossValidation =
    folds === undefined ? undefined : { folds, logLikelihood: withThreads(jobs, () => validate(folds)) };
  const model = withThreads(jobs, () => clusterer.fit(train, run));
  if (output !== undefined) await saveModel({ kind: "clusters", model }, output, job);
  const training = withThreads(jobs, () => evaluateClusters(model, train, run));
  const test = testData && withThreads(jobs, () => evaluateClusters(model, testData, { ...run, train }));
  const assignments = split === undefined ? training.assignments : Array.from(model.assign(data, run));
  return { model, whole, kept, assignments, training, test, testRows: split?.testRows, crossValidation };
}

async function applyModel(file: string, job: ClusterJob): Promise<ClusterResult> {
  const { assignments, seed, silhouetteRows, jobs } = job.request;
  const { model } = await openModelFile(file, job.setup.registry, "clusters");
  const { whole, kept } = await readWhole(job, layoutToExpect(model.schema));
  // No evaluation is printed beside the CSV.
  if (assignments === STANDARD_STREAM)
    return { model, whole, kept, assignments: Array.from(withThreads(jobs, () => model.assign(whole))) };
  const test = withThreads(jobs, () =>
    evaluateClusters(model, chosenColumns(whole, job), { seed, silhouetteRows, signal: job.signal }),
  );
  return { model, whole, kept, assignments: test.assignments, test };
}

function saveNewick(model: ClusterModel, file: string): void {
  const tree = model.newick();
  if (tree === undefined) {
    const problem = `this model of ${model.clusterer.definition.name} is no tree over the rows`;
    throw new MleeError("usage", `${problem}; leave out --newick, or use hierarchical`);
  }
  writeWhole(file, `${tree}\n`);
}

/** Finds groups of similar rows, or assigns rows by a saved model, as `mlee cluster` does. */
export async function findClusters(request: Asked<ClusterRequest>, options: JobOptions = {}): Promise<ClusterResult> {
  const job = await startJob(clusterRequest, request, options);
  const { model: file, assignments: output, memberships, keep, newick, graph } = job.request;
  if (output === undefined && (memberships || keep !== undefined)) {
    throw new MleeError("usage", `${memberships ? "--memberships" : "--keep"} needs --assignments FILE`);
  }
  const result = await (file === undefined ? fitModel(job) : applyModel(file, job));
  const { model, whole, assignments } = result;
  if (output !== undefined) {
    const added = clusterColumns(model, whole, "cluster", memberships, assignments);
    const table = outputTable("clusters", added, result.kept);
    await saveOutput(table, output, job);
  }
  if (newick !== undefined) saveNewick(model, newick);
  if (graph !== undefined) saveGraph(model, graph);
  return result;
}
