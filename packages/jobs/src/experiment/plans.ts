// From a request to checked plans. All input is read here, before any result is written.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Dataset, isMleeError, MleeError, parseSpec, schemaOf, type Table } from "@mlee/core-data";
import { withoutSecrets } from "@mlee/core-data/text";
import { parseMeasure, splitsToTable } from "@mlee/evaluation";
import { readDataset, writeDataset } from "@mlee/formats";
import { readSetup } from "@mlee/results/store";
import {
  type Catalogue,
  hashData,
  importRegistry,
  type Plan,
  planExperiment,
  type ResolvedStep,
  type Sizing,
  type SplitMethod,
  taskOf,
} from "@mlee/runner";
import { openData, readLike } from "../files/tables.ts";
import { decisionRule, readCosts, requireKnownOrder, withGoal } from "../goal.ts";
import type { Job } from "../job.ts";
import { commandOf, storedRequest } from "../request/kind.ts";
import type { Data } from "../request/shared.ts";
import { DEFAULT_LEARNERS } from "./default-learners.ts";
import { REVEALED, UNKNOWN_FILE } from "./from-results.ts";
import { withFreeLabels } from "./labels.ts";
import { type CheckedExperiment, experimentRequest } from "./request.ts";
import { fitToSize } from "./size.ts";
import { labelOf, specsOf } from "./stored-request.ts";

type ExperimentJob = Job<CheckedExperiment>;

/** A plan, and the request that asks for it alone. */
export interface Planned {
  readonly plan: Plan;
  readonly request: CheckedExperiment;
}

const DEFAULT_FOLDS = 10;
const OUTDIR_WITHOUT = "mlee-without-leak";

export function outdirOf({ request, setup }: ExperimentJob): string {
  return request.outdir ?? setup.config.outdir ?? "mlee-results";
}

function ownTestFile(source: Data, { format }: Table): string {
  if (typeof source === "string" && format === "c45") return `${source.replace(/\.(?:data|names)(?:\.gz)?$/, "")}.test`;
  throw new MleeError("usage", "--test needs a file after it, since only a C4.5 database has a .test file of its own");
}

async function estimationOf(request: CheckedExperiment): Promise<SplitMethod | undefined> {
  const { cv: folds = DEFAULT_FOLDS, holdout, bootstrap, repeats, splits } = request;
  if (splits === "weka") return { method: "weka", folds, repeats };
  if (splits !== undefined) {
    if (request.cv !== undefined || repeats !== undefined) {
      throw new MleeError("usage", "a split file fixes the folds and repetitions; leave out --cv and --repeats");
    }
    return { method: "given", table: await readDataset(splits) };
  }
  if (holdout !== undefined) return { method: "holdout", fraction: holdout, repeats };
  if (bootstrap !== undefined) return { method: "bootstrap", samples: bootstrap };
  if (request.loo) return { method: "loo" };
  if (request.resubstitution) return { method: "resubstitution" };
  return (request.cv ?? repeats) === undefined ? undefined : { method: "cv", folds, repeats };
}

/** As many targets as tables go with them in order. Of any other number, a table takes the last that it has. */
function targetFor(data: Dataset, at: number, count: number, targets: readonly string[] = []): string | undefined {
  if (targets.length === count) return targets[at];
  return targets.findLast((name) => data.attributes.some((attribute) => attribute.name === name)) ?? targets.at(-1);
}

/** The plan's warning, with the command that leaves out the columns that give the target. */
function warningOf({ warning, decisions }: Plan, request: CheckedExperiment): string | undefined {
  const formulas = decisions.filter(({ kind, flag }) => kind === "formula" && flag.length > 0);
  if (formulas.length === 0 || typeof request.data !== "string" || typeof request.test === "object") return warning;
  const ignore = [...(request.ignore ?? []), ...formulas.map(({ flag }) => flag[1])];
  // The first folder holds results on other columns, and would refuse these.
  const without = { ...storedRequest(experimentRequest, request), ignore, outdir: OUTDIR_WITHOUT };
  const claims = formulas.map(({ text }) => text).join("; ");
  return `${claims}. If such columns are not known in advance, run: ${commandOf(experimentRequest, without)}`;
}

/** The plan under the user's measure and costs. An interface program makes its own decisions. */
function underGoal(plan: Plan, { request, setup: { registry } }: ExperimentJob, source: Table, read: Dataset): Plan {
  const { data, classes } = plan;
  const { cost, measure = cost && "cost" } = request;
  const isBuiltIn = ({ program }: ResolvedStep): boolean => program === undefined;
  const algorithms = plan.asked.learners
    .filter(isBuiltIn)
    .map(({ spec }) => parseSpec(registry, "learner", spec).algorithm);
  requireKnownOrder(request, algorithms, source, read, data);
  if (measure === undefined) return plan;
  const costs = readCosts(cost, data, classes);
  const { name, kind } = parseMeasure(measure, classes);
  if (kind === "Cost" && costs === undefined) throw new MleeError("usage", "--measure cost needs --cost");
  const rule = decisionRule(request, data);
  const learners = plan.learners.map((step) =>
    isBuiltIn(step) ? { ...step, spec: withGoal(step.spec, request, data, registry) } : step,
  );
  return { ...plan, measure: name, costs, rule, learners };
}

/** Results on record keep their splits, so that a later run can add to them, whichever learners it names. */
function sizingOf(data: Dataset, name: string, job: ExperimentJob): Sizing | undefined {
  const { learners, budget, skipSteps, overwrite, seed, group } = job.request;
  const task = taskOf(data);
  const isDefault = (learners ?? budget ?? job.setup.config.learners?.[task]) === undefined;
  const onRecord = overwrite ? undefined : readSetup(join(outdirOf(job), name)).get("Estimation");
  const folds = onRecord === undefined ? isDefault : !onRecord.includes(`${DEFAULT_FOLDS}-fold`);
  if (skipSteps?.includes("size") || !(isDefault || folds)) return undefined;
  const labels = DEFAULT_LEARNERS[task].map(labelOf);
  return fitToSize(data, labels, { learners: isDefault, folds, holdout: seed !== "norand" && group === undefined });
}

/** The fields that ask for the splits which the table's size has led to. Naming splits would otherwise undo `time`. */
function sizedFields({ sizing, time }: Plan): Partial<CheckedExperiment> {
  if (sizing === undefined) return {};
  const { method } = sizing;
  return { time, ...(method.method === "cv" ? { cv: method.folds } : { holdout: method.fraction }) };
}

async function planFor(
  sources: readonly Data[],
  at: number,
  job: ExperimentJob,
  catalogue: Catalogue,
): Promise<Planned> {
  const { request, onNote } = job;
  const { config, hasPlugins, builtIns } = job.setup;
  const { test, limit: maxProblems } = request;
  const source = sources[at];
  const table = await openData(source, job, { maxProblems });
  const data = await table.read();
  const testSource = test === true ? ownTestFile(source, table) : test;
  const method: SplitMethod | undefined =
    testSource === undefined
      ? await estimationOf(request)
      : { method: "test", table: await readLike(testSource, schemaOf(data), job, { maxProblems }) };
  const target = targetFor(data, at, sources.length, request.target);
  const file = typeof source === "string" ? withoutSecrets(source) : undefined;
  // Records have no name, and those of two calls must not share their files.
  const stem = Array.isArray(source) ? `${table.stem}-${hashData(data).slice(0, 8)}` : table.stem;
  try {
    const planned = planExperiment(
      data,
      {
        ...request,
        ...{ target, method, stem, source: file, declaresTypes: table.declaresTypes },
        builtIns: hasPlugins ? await importRegistry([builtIns]) : undefined,
        measure: request.measure ?? (request.cost && "cost"),
        learners: (task) => request.learners ?? config.learners?.[task] ?? DEFAULT_LEARNERS[task],
        sizing: (prepared, name) => (method === undefined ? sizingOf(prepared, name, job) : undefined),
        landmarkers: (task) => request.landmarkers ?? config.landmarkers?.[task] ?? [],
        onNote: (message) => onNote(`${table.stem}: ${message}`),
      },
      catalogue,
    );
    const plan = request.overwrite ? planned : withFreeLabels(planned, join(outdirOf(job), planned.name), catalogue);
    const filters = plan.asked.filters.map(({ spec }) => spec.replace(REVEALED, ""));
    const own = { data: source, target: target === undefined ? undefined : [target] };
    const warning = warningOf(plan, { ...request, ...own });
    return {
      plan: underGoal({ ...plan, warning }, job, table, data),
      request: { ...request, ...own, ...sizedFields(plan), filters, learners: specsOf(plan.asked.learners) },
    };
  } catch (cause) {
    // Among several tables, the message must say which.
    if (!isMleeError(cause) || cause.file !== undefined) throw cause;
    throw new MleeError(cause.code, cause.message, { file, cause });
  }
}

function sourcesOf({ data }: CheckedExperiment): Data[] {
  const areNames = Array.isArray(data) && data.every((each) => typeof each === "string");
  return areNames ? [...new Set(data)] : [data as Data];
}

export async function planAll(job: ExperimentJob, catalogue: Catalogue): Promise<Planned[]> {
  const { writeSplits, test } = job.request;
  const sources = sourcesOf(job.request);
  if (sources.length === 0) throw new MleeError("usage", "give a table to run on, as in: mlee run sales.csv");
  if ([...sources, test, job.request.splits].includes(UNKNOWN_FILE) && !existsSync(UNKNOWN_FILE)) {
    throw new MleeError(
      "usage",
      `the request has ${UNKNOWN_FILE} for a table whose file is not on record; name that file`,
    );
  }
  if (writeSplits !== undefined && (sources.length > 1 || test !== undefined)) {
    throw new MleeError("usage", "--write-splits numbers the rows of one table; give only one, and no --test");
  }
  if (job.request.predictions !== undefined && sources.length > 1) {
    throw new MleeError("usage", "--predictions is for the rows of one table; give only one");
  }
  const planned: Planned[] = [];
  for (const at of sources.keys()) planned.push(await planFor(sources, at, job, catalogue));
  const { data, splits } = planned[0].plan;
  if (writeSplits !== undefined) await writeDataset(splitsToTable(data, splits), writeSplits);
  return planned;
}
