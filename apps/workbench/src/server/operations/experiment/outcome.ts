// What is shown of experiments, whether they have just run or were found in a folder. It all comes from their files.
import { dirname } from "node:path";
import { isMleeError } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { measures } from "@mlee/evaluation";
import { commandOf, reportOn, required, summariseWithFiles } from "@mlee/jobs";
import type { ExperimentSummary } from "@mlee/report";
import { findExperiments, readExperiment } from "@mlee/results";
import { z } from "zod";
import { defineJob, type JobContext, type JobOutput } from "../../operation.ts";

export interface KeptExperiments {
  readonly prefixes: readonly string[];
  /** How a command names them. */
  readonly named: readonly string[];
  readonly report: string;
}

export interface Trouble {
  readonly experiment: string;
  readonly learner: string;
  readonly status: string;
  readonly tasks: number;
  readonly reason: string | undefined;
}

export interface ExperimentView {
  readonly folder: string;
  readonly learners: readonly string[];
  readonly measures: readonly string[];
  /** What preparation found and did, a line each. */
  readonly preparation: readonly string[];
  readonly troubles: readonly Trouble[];
  readonly reportCommand: string;
}

export const namedField = required("[experiments...]", z.array(z.string()), "output folders, or stems with the seed");

const TIMES = ["Traintime", "Testtime", "Time"];

function troublesOf({ record }: ExperimentSummary): Trouble[] {
  return record.learners.flatMap(({ label, tasks }) => {
    const wrong = tasks.filter(({ status }) => status !== "ok");
    if (wrong.length === 0) return [];
    const { status, reason } = wrong.find((task) => task.reason !== undefined) ?? wrong[0];
    return { experiment: record.name, learner: label, status, tasks: wrong.length, reason };
  });
}

/** One experiment that cannot be read does not hide the others. */
function summarise(prefixes: readonly string[], { onNote, progress }: JobContext): ExperimentSummary[] {
  return prefixes.flatMap((prefix, done) => {
    progress({ done, total: prefixes.length, text: "Reading the results" });
    try {
      return summariseWithFiles(readExperiment(prefix), prefixes.length);
    } catch (error) {
      if (!isMleeError(error) || prefixes.length === 1) throw error;
      onNote(`Left out: ${error.message}`);
      return [];
    }
  });
}

export function outcomeOf(
  found: readonly string[],
  names: readonly string[],
  context: JobContext,
): JobOutput<ExperimentView> {
  const summaries = summarise(found, context);
  const records = summaries.map(({ record }) => record);
  const prefixes = records.map(({ prefix }) => prefix);
  const named = prefixes.length === found.length ? names : prefixes;
  const { html } = reportOn(summaries);
  const tasks = new Set(records.map(({ classes }) => (classes.length > 0 ? "classification" : "regression")));
  const suited = measures.filter(({ task }) => tasks.has(task)).map(({ name }) => name);
  const troubles = summaries.flatMap(troublesOf);
  const unfinished = troubles.reduce((sum, { status, tasks }) => sum + (status === "unsupported" ? 0 : tasks), 0);
  return {
    view: {
      folder: dirname(prefixes[0]),
      learners: [...new Set(records.flatMap(({ learners }) => learners.map(({ label }) => label)))],
      measures: [...new Set([...suited, ...TIMES])],
      preparation: records.flatMap(({ name, preparation }) => preparation.map((line) => `${name}: ${line}`)),
      troubles,
      reportCommand: commandOf({ kind: "report", command: "report", fields: { named: namedField } }, { named }),
    },
    headline: unfinished > 0 ? `${countOf(unfinished, "task")} not done` : undefined,
    document: html,
    kept: { prefixes, named, report: html } satisfies KeptExperiments,
  };
}

export const openResults = defineJob({
  page: "experiment",
  hasOwnData: true,
  input: z.object({ path: z.string() }),
  title: ({ path }) => `Results in ${path}`,
  run(input, context) {
    const path = context.folder.locate(input.path);
    const prefixes = findExperiments(path);
    // An experiment is many files in one folder, and any of them may be a link.
    context.folder.forReading(dirname(prefixes[0]));
    return outcomeOf(prefixes, [path], context);
  },
});
