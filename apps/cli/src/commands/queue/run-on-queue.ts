import { listOf } from "@mlee/core-data/text";
import { createQueueExecutor, type QueueExecutor } from "@mlee/queue";
import manifest from "../../../package.json" with { type: "json" };
import type { Setup } from "../../setup/index.ts";
import type { ProgressDisplay } from "../experiment/progress.ts";
import type { RunFlags } from "../experiment/run-options.ts";

/** The executor of `mlee run --queue`. */
export async function queueExecutorFor(
  url: string,
  flags: RunFlags,
  { modules }: Setup,
  display: ProgressDisplay,
  programFlags: readonly string[],
): Promise<QueueExecutor> {
  const local = { "-j": flags.jobs, "--memory": flags.memory, "--dt": flags.dt, "-k": flags.keep };
  const given = Object.entries(local).flatMap(([flag, value]) => (value === undefined ? [] : [flag]));
  if (given.length > 0) display.say(`With a queue, give ${listOf(given)} to "mlee worker"; here that has no effect.`);
  const executor = await createQueueExecutor({
    ...{ url, modules, programFlags },
    version: manifest.version,
    wait: flags.queueWait,
    lease: flags.queueLease,
    revealTargets: flags.revealTargets,
    onNote: (message) => display.say(message),
  });
  display.showWorkers(() => executor.workers);
  return executor;
}
