import { join } from "node:path";
import { type Dataset, MleeError, messageOf } from "@mlee/core-data";
import { writeWhole } from "@mlee/formats";
import type { ExperimentSummary } from "@mlee/report";
import {
  type Catalogue,
  createLocalExecutor,
  type Executor,
  type ExperimentOptions,
  type ExperimentResult,
  type Plan,
  runExperiments,
} from "@mlee/runner";
import { checkOutputs } from "../files/guard.ts";
import { isFile } from "../files/parts.ts";
import { type Job, type JobOptions, startJob } from "../job.ts";
import { outputFormat, saveOutput } from "../models/output-table.ts";
import type { Asked } from "../request/kind.ts";
import { catalogueOf } from "../setup/setup.ts";
import { outdirOf, type Planned, planAll } from "./plans.ts";
import { predictionsTable } from "./predictions.ts";
import { reportName, reportOn, summariseWithFiles } from "./report.ts";
import { type CheckedExperiment, type ExperimentRequest, experimentRequest, programFlagsOf } from "./request.ts";
import { requestOf, storeRequest } from "./stored-request.ts";
import { trainCommand } from "./winner.ts";

/** Where an experiment's tasks run, and whom it tells. */
export interface ExperimentJobOptions
  extends JobOptions,
    Pick<ExperimentOptions, "onProgress" | "onLog" | "onFinished"> {
  /** By default, this machine's threads. The caller closes one that it gives. */
  readonly executor?: Executor;
  /** Called when all tables are read and checked, and no result is written yet. */
  readonly onPlanned?: (plans: readonly Plan[]) => void;
}

/** What a run leaves. */
export interface RunResult {
  /** One for each table, with its leaderboard and verdict. */
  readonly experiments: readonly (ExperimentResult & {
    /** The command that trains its best learner on the whole table. */
    readonly trainCommand: string | undefined;
  })[];
  readonly outdir: string;
  /** The path of the HTML report, if there is one. */
  readonly report: string | undefined;
}

const OWN_FILES = ["log", "results", "stats", "dct", "html", "request.json"];

type ExperimentJob = Job<CheckedExperiment> & ExperimentJobOptions;

function localExecutor({ request, setup, onNote }: ExperimentJob, catalogue: Catalogue): Executor {
  const { jobs, memory, tmpdir = setup.config.tmpdir, keep, lad, revealTargets } = request;
  return createLocalExecutor({
    ...catalogue,
    ...{ jobs, memory, tmpdir, revealTargets, onNote, modules: setup.modules },
    // A plugin's code may hang or exit, so it never runs in this thread.
    inlineRegistry: setup.hasPlugins ? undefined : setup.registry,
    keep: keep || lad,
    programFlags: programFlagsOf(request),
  });
}

/** The report is an extra, so nothing that goes wrong with it fails the run. */
function attempt<Result>(job: ExperimentJob, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    job.onNote(
      `There is no report: ${messageOf(error)}. No result is lost, and "mlee report" can write it from the files.`,
    );
    return undefined;
  }
}

async function runPlanned(
  planned: readonly Planned[],
  job: ExperimentJob,
  executor: Executor,
  run: typeof runExperiments,
): Promise<RunResult> {
  const { request, setup, signal, onNote, onLog } = job;
  const outdir = outdirOf(job);
  const plans = planned.map(({ plan }) => plan);
  for (const file of plans.flatMap(({ name }) => OWN_FILES.map((ending) => join(outdir, `${name}.${ending}`)))) {
    if (isFile(file)) checkOutputs([file], job.inputs ?? []);
  }
  const summaries: (ExperimentSummary | undefined)[] = [];
  const stored: (ExperimentRequest | undefined)[] = [];
  let predictions: Dataset | undefined;
  const results = await run(plans, {
    ...{ outdir, executor, signal, onNote, onLog, version: setup.version, cpuLimit: request.cpulimit },
    mode: request.overwrite ? "overwrite" : request.again ? "again" : "resume",
    characteriser: request.dct ? (await import("@mlee/meta/characteristics")).dctWriter : undefined,
    onProgress(progress): void {
      // The first report comes when the files are this run's. A run that is cut short thus has its request too.
      if (progress.last === undefined)
        for (const each of planned) storeRequest(join(outdir, each.plan.name), each.request);
      job.onProgress?.(progress);
    },
    onFinished(record): void {
      const at = plans.findIndex(({ name }) => name === record.name);
      stored[at] = requestOf(record);
      if (request.predictions !== undefined) predictions = predictionsTable(record, plans[at].actual);
      if (request.report) summaries[at] = attempt(job, () => summariseWithFiles(record, plans.length));
      job.onFinished?.(record);
    },
  });
  if (request.predictions !== undefined && predictions !== undefined) {
    await saveOutput(predictions, request.predictions, { ...job, request: {} });
  }
  const experiments = results.map((result, at) => ({
    ...result,
    trainCommand: stored[at] && trainCommand(stored[at], result, setup.registry),
  }));
  const summarised = summaries.filter((summary) => summary !== undefined);
  const writeReport = (): string => {
    const file = join(outdir, reportName(plans.map(({ name }) => name)));
    writeWhole(file, reportOn(summarised).html);
    return file;
  };
  return { experiments, outdir, report: summarised.length > 0 ? attempt(job, writeReport) : undefined };
}

/** Compares learners on a table, or on several, as `mlee run` does. It goes on from the results that `outdir` holds. */
export async function runExperiment(
  request: Asked<ExperimentRequest>,
  options: ExperimentJobOptions = {},
): Promise<RunResult> {
  const job: ExperimentJob = await startJob(experimentRequest, request, options);
  const { budget: seconds, from, base, tradeOff, scripts } = job.request;
  if (seconds === undefined && (from ?? base ?? tradeOff) !== undefined) {
    throw new MleeError(
      "usage",
      "--from, --base and --trade-off order the learners of --budget SECONDS; give that too",
    );
  }
  // A name that cannot be written is refused before the work.
  if (job.request.predictions !== undefined) outputFormat(job.request.predictions);
  const budget = seconds === undefined ? undefined : (await import("./budget.ts")).openBudget(seconds, job);
  const catalogue = catalogueOf(job.setup, scripts);
  const executor = options.executor ?? localExecutor(job, catalogue);
  try {
    const setup = { ...job.setup, config: budget?.config ?? job.setup.config };
    const planned = await planAll({ ...job, setup }, { ...catalogue, remotePrograms: executor.programs });
    options.onPlanned?.(planned.map(({ plan }) => plan));
    return await runPlanned(planned, job, executor, budget?.run ?? runExperiments);
  } finally {
    if (executor !== options.executor) await executor.close();
  }
}
