// From the flags of `run` to checked plans. All input is read here, before any result is written.
import { isAbsolute, join } from "node:path";
import { type Dataset, isMleeError, MleeError, schemaOf } from "@mlee/core-data";
import { splitsToTable } from "@mlee/evaluation";
import { readDataset, writeDataset } from "@mlee/formats";
import {
  type Catalogue,
  type ExperimentRequest,
  type LearningTask,
  type Plan,
  planExperiment,
  type SplitMethod,
} from "@mlee/runner";
import { isDatabaseUrl, withoutPassword } from "../../database/index.ts";
import { openInput } from "../../input/index.ts";
import { note } from "../../output.ts";
import type { Config } from "../../setup/config.ts";
import { taskOptionsOf } from "../../setup/task-options.ts";
import type { RunFlags } from "./run-options.ts";

/** A baseline, a linear model, naive Bayes, neighbours, a tree, a forest and boosting, as far as the task allows. */
const DEFAULT_LEARNERS: Readonly<Record<LearningTask, readonly string[]>> = {
  classification: ["majority", "logistic", "nb", "knn", "c45", "forest", "gbm"],
  regression: ["majority", "linear", "knn", "reptree", "forest", "gbm"],
};
const DEFAULT_FOLDS = 10;
const URL_START = /^[a-z][a-z\d+]+:/i;

function locate(source: string, { source: folder }: RunFlags): string {
  const isPlaced = folder === undefined || source === "-" || isAbsolute(source) || URL_START.test(source);
  return isPlaced ? source : join(folder, source);
}

/** A URL's user, password and query may all be secrets. */
function forTheRecord(source: string): string {
  if (isDatabaseUrl(source)) return withoutPassword(source);
  if (!/^[a-z][a-z\d+]+:\/\//i.test(source)) return source;
  return source.replace(/\/\/.*@/s, "//").replace(/[?#].*/s, "");
}

function maxProblems(flags: RunFlags): number {
  return flags.nocheckformat ? 1 : flags.limit;
}

async function readTestFile(source: string, format: string, data: Dataset, flags: RunFlags): Promise<Dataset> {
  if (flags.test === true && format !== "c45") {
    throw new MleeError(
      "usage",
      "--test needs a file after it, since only a C4.5 database has a .test file of its own",
    );
  }
  const ownTestFile = `${source.replace(/\.(?:data|names)(?:\.gz)?$/, "")}.test`;
  const file = typeof flags.test === "string" ? locate(flags.test, flags) : ownTestFile;
  return (await openInput(file, flags, { like: schemaOf(data), maxProblems: maxProblems(flags) })).read();
}

async function estimationOf(flags: RunFlags): Promise<SplitMethod> {
  const { cv: folds = DEFAULT_FOLDS, holdout, bootstrap, repeats, splits } = flags;
  if (splits === "weka") return { method: "weka", folds, repeats };
  if (splits !== undefined) {
    if (flags.cv !== undefined || repeats !== undefined) {
      throw new MleeError("usage", "a split file fixes the folds and repetitions; leave out --cv and --repeats");
    }
    return { method: "given", table: await readDataset(splits) };
  }
  if (holdout !== undefined) return { method: "holdout", fraction: holdout, repeats };
  if (bootstrap !== undefined) return { method: "bootstrap", samples: bootstrap };
  if (flags.loo) return { method: "loo" };
  return flags.resubstitution ? { method: "resubstitution" } : { method: "cv", folds, repeats };
}

async function planFor(source: string, flags: RunFlags, config: Config, catalogue: Catalogue): Promise<Plan> {
  const table = await openInput(source, flags, { maxProblems: maxProblems(flags) });
  const data = await table.read();
  const method: SplitMethod =
    flags.test === undefined
      ? await estimationOf(flags)
      : { method: "test", table: await readTestFile(source, table.format, data, flags) };
  const request: ExperimentRequest = {
    ...taskOptionsOf(flags),
    stem: table.stem,
    source: forTheRecord(source),
    declaresTypes: table.declaresTypes,
    learners: (task) => flags.learner ?? config.learners?.[task] ?? DEFAULT_LEARNERS[task],
    landmarkers: (task) => flags.landmark ?? config.landmarkers?.[task] ?? [],
    filters: flags.preprocess,
    method,
    seed: flags.seed,
    group: flags.group,
    revealTargets: flags.revealTargets,
    onNote: (message) => note(`${table.stem}: ${message}`),
  };
  try {
    return planExperiment(data, request, catalogue);
  } catch (cause) {
    // Among several tables, the message must say which.
    if (!isMleeError(cause) || cause.file !== undefined) throw cause;
    throw new MleeError(cause.code, cause.message, { file: request.source, cause });
  }
}

export async function planAll(
  given: readonly string[],
  flags: RunFlags,
  config: Config,
  catalogue: Catalogue,
): Promise<Plan[]> {
  const sources = [...new Set([...given, ...(flags.filestem ?? [])].map((source) => locate(source, flags)))];
  if (sources.length === 0) throw new MleeError("usage", "give a table to run on, as in: mlee run sales.csv");
  if (flags.writeSplits !== undefined && (sources.length > 1 || flags.test !== undefined)) {
    throw new MleeError("usage", "--write-splits numbers the rows of one table; give only one, and no --test");
  }
  const plans: Plan[] = [];
  for (const source of sources) plans.push(await planFor(source, flags, config, catalogue));
  if (flags.writeSplits !== undefined)
    await writeDataset(splitsToTable(plans[0].data, plans[0].splits), flags.writeSplits);
  return plans;
}
