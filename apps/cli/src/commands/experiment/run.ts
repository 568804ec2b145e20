import { isAbsolute, join } from "node:path";
import { MleeError } from "@mlee/core-data";
import {
  changedRequest,
  type ExperimentRequest,
  experimentRequest,
  readRequest,
  runExperiment,
  unlessDatabase,
} from "@mlee/jobs";
import { type Command, Option } from "commander";
import { collect } from "../../flag-values.ts";
import { note, print, printJson } from "../../output.ts";
import { addFields, addRegressionFlag, requestFrom } from "../../request-flags.ts";
import { jobOptions } from "../../setup/index.ts";
import { addQueueOptions, type QueueFlags, takeQueueUrl } from "../queue/flags.ts";
import { checkResultOutputs } from "../tables/paths.ts";
import { interruptibly } from "./interrupt.ts";
import { formatLeaderboard } from "./leaderboard.ts";
import { ProgressDisplay } from "./progress.ts";

/** The flags that are no fields of the request. */
interface RunFlags extends QueueFlags {
  readonly request?: string;
  readonly filestem?: readonly string[];
  readonly source?: string;
  readonly json?: boolean;
  readonly verbose?: boolean;
  readonly debug?: boolean;
}

function requestOf(
  command: Command,
  { request: file, filestem = [], source: folder, debug }: RunFlags,
): ExperimentRequest {
  const given = requestFrom(command, experimentRequest.fields);
  const locate = (name: string): string =>
    folder === undefined || name === "-" || isAbsolute(name) || /^[a-z][a-z\d+]+:/i.test(name)
      ? name
      : join(folder, name);
  const data = [...(given.data as string[]), ...filestem].map(locate);
  if (file === undefined && data.length === 0)
    throw new MleeError("usage", "give a table to run on, as in: mlee run sales.csv");
  return changedRequest(experimentRequest, file === undefined ? { data } : readRequest(file), {
    ...given,
    data: data.length > 0 ? data : undefined,
    test: typeof given.test === "string" ? locate(given.test) : given.test,
    keep: given.keep ?? debug,
  });
}

async function run(_: string[], flags: RunFlags, command: Command): Promise<void> {
  const request = requestOf(command, flags);
  checkResultOutputs(
    [request.predictions, request.writeSplits].map((file) => file && unlessDatabase(file)),
    [],
    flags.request,
  );
  const options = await jobOptions(request);
  const display = new ProgressDisplay();
  const url = takeQueueUrl(flags);
  const executor =
    url === undefined
      ? undefined
      : await (await import("../queue/run-on-queue.ts")).queueExecutorFor(url, request, flags, options.setup, display);
  const again = request.overwrite ? "the same command without -o" : "the same command";
  const result = await interruptibly(
    `Stopped. What was finished is kept, and ${again} goes on from there.`,
    (signal, listen) =>
      runExperiment(request, {
        ...{ ...options, executor, signal, onPlanned: listen },
        onNote: (message) => display.say(message),
        onProgress: (progress) => display.update(progress),
        onLog: flags.verbose || flags.debug ? (experiment, text) => display.say(`${experiment}: ${text}`) : undefined,
      }).finally(() => display.end()),
    { waits: true },
  ).finally(() => executor?.close());
  if (result === undefined) return;
  const { experiments, outdir, report } = result;
  if (flags.json) printJson({ experiments });
  else print(experiments.map(formatLeaderboard).join("\n\n\n"));
  note(`\nThe files are in ${outdir}.${report === undefined ? "" : `\nThe report is ${report}`}`);
  const commands = flags.json ? [] : experiments.flatMap(({ trainCommand }) => trainCommand ?? []);
  if (commands.length > 0)
    print(`\nTo train the ${commands.length > 1 ? "winners" : "winner"}:\n${commands.join("\n")}`);
  // A budget that ends before the first learner does is no failure.
  const unanswered = experiments.filter(
    ({ learners, waiting }) => !waiting?.length && learners.every(({ rank }) => rank === undefined),
  );
  for (const { name } of unanswered) note(`mlee: ${name}: no learner gave a result, so there is no verdict`);
  if (unanswered.length > 0 || experiments.some(({ failedTasks }) => failedTasks > 0)) process.exitCode = 1;
}

export function define(command: Command): void {
  const { data, learners, filters, ...others } = experimentRequest.fields;
  addRegressionFlag(addFields(command, { data, learners, filters, ...others }))
    .option("--request <file>", "run a stored request again: STEM_SEED.request.json or .results; other flags change it")
    .option("-f, --filestem <stem>", "the same as an argument", collect)
    .option("--source <dir>", "the folder in which to look for the data")
    .optionsGroup("Output:")
    .option("--json", "print the leaderboard as JSON")
    .option("-v, --verbose", "show all that goes into the log")
    .option("-d, --debug", "as -v and -k, and show the stack trace of an error")
    .optionsGroup("Limits:")
    .addOption(
      new Option("--nocheckformat", "stop at a file's first problem, in place of listing them").implies({ limit: 1 }),
    );
  addQueueOptions(command).action(run);
}
