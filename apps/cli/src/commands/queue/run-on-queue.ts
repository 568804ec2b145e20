import { listOf } from "@mlee/core-data/text";
import { type ExperimentRequest, programFlagsOf, type Setup } from "@mlee/jobs";
import { createQueueExecutor, type QueueExecutor } from "@mlee/queue";
import type { ProgressDisplay } from "../experiment/progress.ts";
import type { QueueFlags } from "./flags.ts";

/** The executor of `--queue`. */
export async function queueExecutorFor(
  url: string,
  request: Partial<ExperimentRequest>,
  flags: QueueFlags,
  { modules, version }: Setup,
  display: ProgressDisplay,
): Promise<QueueExecutor> {
  const local = { "-j": request.jobs, "--memory": request.memory, "--dt": request.tmpdir, "-k": request.keep };
  const given = Object.entries(local).flatMap(([flag, value]) => (value === undefined ? [] : [flag]));
  if (given.length > 0) display.say(`With a queue, give ${listOf(given)} to "mlee worker"; here that has no effect.`);
  const executor = await createQueueExecutor({
    ...{ url, modules, version },
    programFlags: programFlagsOf(request),
    wait: flags.queueWait,
    lease: flags.queueLease,
    revealTargets: request.revealTargets,
    onNote: (message) => display.say(message),
  });
  display.showWorkers(() => executor.workers);
  return executor;
}
