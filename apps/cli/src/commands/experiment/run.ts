import { createLocalExecutor, runExperiments } from "@mlee/runner";
import type { Command } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { note, print, printJson } from "../../output.ts";
import { catalogueOf } from "../../setup/catalogue.ts";
import { loadSetup } from "../../setup/index.ts";
import { interruptibly } from "./interrupt.ts";
import { formatLeaderboard } from "./leaderboard.ts";
import { ProgressDisplay } from "./progress.ts";
import { addRunOptions, type RunFlags } from "./run-options.ts";
import { planAll } from "./run-plans.ts";

const DEFAULT_OUTDIR = "mlee-results";

async function run(sources: string[], flags: RunFlags): Promise<void> {
  const setup = await loadSetup(flags);
  const catalogue = catalogueOf(setup, flags);
  const plans = await planAll(sources, flags, setup.config, catalogue);
  const outdir = flags.outdir ?? setup.config.outdir ?? DEFAULT_OUTDIR;
  const display = new ProgressDisplay();
  const onNote = (message: string): void => display.say(message);
  const executor = createLocalExecutor({
    ...catalogue,
    modules: setup.modules,
    // A plugin's code may hang or exit, so it never runs in this thread.
    inlineRegistry: setup.hasPlugins ? undefined : setup.registry,
    jobs: flags.jobs,
    memory: flags.memory,
    tmpdir: flags.dt ?? setup.config.tmpdir,
    keep: flags.keep || flags.debug || flags.lad,
    revealTargets: flags.revealTargets,
    programFlags: [...(flags.lad ? ["-d"] : []), ...(flags.nopgm ? ["-nopgm"] : [])],
    onNote,
  });
  const again = flags.overwrite ? "the same command without -o" : "the same command";
  const results = await interruptibly(
    `Stopped. What was finished is kept, and ${again} goes on from there.`,
    (signal) =>
      runExperiments(plans, {
        outdir,
        executor,
        signal,
        mode: flags.overwrite ? "overwrite" : flags.again ? "again" : "resume",
        cpuLimit: flags.cpulimit,
        version: manifest.version,
        onNote,
        onProgress: (progress) => display.update(progress),
        onLog: flags.verbose || flags.debug ? (experiment, text) => onNote(`${experiment}: ${text}`) : undefined,
      }).finally(() => {
        display.end();
        return executor.close();
      }),
  );
  if (results === undefined) return;
  if (flags.json) printJson({ experiments: results });
  else print(results.map(formatLeaderboard).join("\n\n\n"));
  note(`\nThe files are in ${outdir}.`);
  if (results.some((result) => result.failedTasks > 0)) process.exitCode = 1;
}

export function define(command: Command): void {
  addRunOptions(command).action(run);
}
