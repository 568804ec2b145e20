import { dctWriter } from "@mlee/meta/internal/characteristics";
import {
  type Catalogue,
  createLocalExecutor,
  type Executor,
  type ExperimentOptions,
  type ExperimentResult,
  runExperiments,
} from "@mlee/runner";
import type { Command } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { note, print, printJson } from "../../output.ts";
import { catalogueOf } from "../../setup/catalogue.ts";
import { loadSetup, type Setup } from "../../setup/index.ts";
import { takeQueueUrl } from "../queue/flags.ts";
import { RunReport } from "../report/run-report.ts";
import { interruptibly } from "./interrupt.ts";
import { formatLeaderboard } from "./leaderboard.ts";
import { ProgressDisplay } from "./progress.ts";
import { addRunOptions, type RunFlags } from "./run-options.ts";
import { planAll } from "./run-plans.ts";

const DEFAULT_OUTDIR = "mlee-results";

async function executorFor(
  flags: RunFlags,
  setup: Setup,
  local: Catalogue,
  display: ProgressDisplay,
): Promise<Executor> {
  const programFlags = [...(flags.lad ? ["-d"] : []), ...(flags.nopgm ? ["-nopgm"] : [])];
  const url = takeQueueUrl(flags);
  if (url !== undefined) {
    const { queueExecutorFor } = await import("../queue/run-on-queue.ts");
    return queueExecutorFor(url, flags, setup, display, programFlags);
  }
  return createLocalExecutor({
    ...local,
    modules: setup.modules,
    // A plugin's code may hang or exit, so it never runs in this thread.
    inlineRegistry: setup.hasPlugins ? undefined : setup.registry,
    jobs: flags.jobs,
    memory: flags.memory,
    tmpdir: flags.dt ?? setup.config.tmpdir,
    keep: flags.keep || flags.debug || flags.lad,
    revealTargets: flags.revealTargets,
    programFlags,
    onNote: (message) => display.say(message),
  });
}

function runOptions(flags: RunFlags, display: ProgressDisplay): Omit<ExperimentOptions, "outdir" | "executor"> {
  const isVerbose = flags.verbose || flags.debug;
  return {
    mode: flags.overwrite ? "overwrite" : flags.again ? "again" : "resume",
    cpuLimit: flags.cpulimit,
    version: manifest.version,
    characteriser: flags.dct ? dctWriter : undefined,
    onNote: (message) => display.say(message),
    onProgress: (progress) => display.update(progress),
    onLog: isVerbose ? (experiment, text) => display.say(`${experiment}: ${text}`) : undefined,
  };
}

async function run(sources: string[], flags: RunFlags): Promise<void> {
  const setup = await loadSetup(flags);
  const outdir = flags.outdir ?? setup.config.outdir ?? DEFAULT_OUTDIR;
  const display = new ProgressDisplay();
  const local = catalogueOf(setup, flags);
  const executor = await executorFor(flags, setup, local, display);
  const again = flags.overwrite ? "the same command without -o" : "the same command";
  const report = new RunReport(flags);
  let results: ExperimentResult[] | undefined;
  try {
    const catalogue = { ...local, remotePrograms: executor.programs };
    const budget = flags.budget
      ? (await import("../advise/budget.ts")).openBudget(flags.budget, flags, setup)
      : undefined;
    const runAll = budget?.run ?? runExperiments;
    const plans = await planAll(sources, flags, budget?.config ?? setup.config, catalogue);
    const onFinished = report.listener(plans);
    results = await interruptibly(`Stopped. What was finished is kept, and ${again} goes on from there.`, (signal) =>
      runAll(plans, { ...runOptions(flags, display), outdir, executor, signal, onFinished }).finally(() =>
        display.end(),
      ),
    );
  } finally {
    await executor.close();
  }
  if (results === undefined) return;
  if (flags.json) printJson({ experiments: results });
  else print(results.map(formatLeaderboard).join("\n\n\n"));
  note(`\nThe files are in ${outdir}.${report.write(outdir)}`);
  if (results.some((result) => result.failedTasks > 0)) process.exitCode = 1;
}

export function define(command: Command): void {
  addRunOptions(command).action(run);
}
