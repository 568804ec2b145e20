import { countOf, listOf } from "@mlee/core-data/text";
import { type Inspection, inspectExperiment, type TaskFinding } from "@mlee/results";
import { foldName } from "@mlee/results/store";
import { type Command, Option } from "commander";
import { collect, wholeNumber } from "../../flag-values.ts";
import { print, printJson } from "../../output.ts";
import { addExperimentArguments, type ExperimentFlags, namedExperiments } from "./named-experiments.ts";

interface CheckFlags extends ExperimentFlags {
  readonly folds?: number;
  readonly learner?: readonly string[];
  readonly verbose?: boolean;
  readonly debug?: boolean;
}

function isProblem({ status }: TaskFinding): boolean {
  return status !== "ok" && status !== "unsupported";
}

function hasProblems({ tasks, statsAgree }: Inspection): boolean {
  return tasks.length === 0 || tasks.some(isProblem) || statsAgree === false;
}

/** Folds that fared alike share a line, unless `everyFold`. */
function learnerLines(label: string, tasks: readonly TaskFinding[], everyFold: boolean): string[] {
  const groups = new Map<string, string[]>();
  const verdict = ({ status, reason }: TaskFinding): string => (reason === undefined ? status : `${status}: ${reason}`);
  const wrong = tasks.filter((task) => task.status !== "ok");
  for (const task of wrong) groups.set(verdict(task), [...(groups.get(verdict(task)) ?? []), foldName(task)]);
  const details = everyFold
    ? tasks.map((task) => `fold ${foldName(task)}: ${verdict(task)}`)
    : [...groups].map(
        ([text, folds]) => `${folds.length === 1 ? "fold" : "folds"} ${listOf(folds, "and", 10)}: ${text}`,
      );
  return [
    `  ${label}: ${tasks.length - wrong.length} of ${countOf(tasks.length, "fold")} ok`,
    ...details.map((line) => `    ${line}`),
  ];
}

function describe(inspection: Inspection, everyFold: boolean): string {
  const { prefix, tasks, scores, statsAgree } = inspection;
  const tasksOf = (label: string): TaskFinding[] => tasks.filter((task) => task.label === label);
  return [
    `${prefix}: ${tasks.length === 0 ? "no tasks found" : hasProblems(inspection) ? "has problems" : "complete"}`,
    ...scores.flatMap(({ label }) => learnerLines(label, tasksOf(label), everyFold)),
    ...(statsAgree === false
      ? ['  .stats is missing or does not match the predictions; "mlee stats" writes it again']
      : []),
    ...(tasks.some(isProblem) ? ['  The same "mlee run" command runs again what is not ok.'] : []),
  ].join("\n");
}

function checkResults(paths: string[], flags: CheckFlags): void {
  const options = { labels: flags.learner, folds: flags.folds, regression: flags.regr };
  const inspections = namedExperiments(paths, flags).map((prefix) => inspectExperiment(prefix, options));
  const everyFold = Boolean(flags.verbose || flags.debug);
  if (flags.json)
    printJson({ experiments: inspections.map(({ prefix, tasks, statsAgree }) => ({ prefix, statsAgree, tasks })) });
  else print(inspections.map((inspection) => describe(inspection, everyFold)).join("\n\n"));
  if (inspections.some(hasProblems)) process.exitCode = 1;
}

export function define(command: Command): void {
  addExperimentArguments(command)
    .option("-N, --folds <n>", "the number of folds to expect (default: as recorded)", wholeNumber(1))
    .option("-l, --learner <label>", "a learner to expect (repeatable; default: all that are there)", collect)
    .option("-v, --verbose", "give a line for every fold")
    .option("-d, --debug", "as -v, and show the stack trace of an error")
    .addOption(new Option("--dd", "the same as -d").implies({ debug: true }))
    .action(checkResults);
}
