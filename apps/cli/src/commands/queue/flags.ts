// The flags of `run` and `train` that concern a queue. Both always load this module, so it must not import @mlee/queue.
import type { Command } from "commander";
import { nonNegativeNumber } from "../../flag-values.ts";

export const URL_VARIABLE = "MLEE_QUEUE";

export interface QueueFlags {
  /** false for --no-queue. */
  readonly queue?: string | false;
  readonly queueWait?: number;
  readonly queueLease?: number;
}

export function addQueueOptions(command: Command): Command {
  // The URL has no parser here, since commander quotes a value that it refuses.
  return command
    .optionsGroup("Many machines:")
    .option("--queue <url>", `run the tasks on the workers of this Redis (default: $${URL_VARIABLE}, if set)`)
    .option("--no-queue", `run them here, although ${URL_VARIABLE} is set`)
    .option(
      "--queue-wait <seconds>",
      "wait so long for a worker or for Redis; 0 for ever (default: 600)",
      nonNegativeNumber,
    )
    .option("--queue-lease <seconds>", "workers drop the run after so long a silence (default: 15)", nonNegativeNumber);
}

/** The variable is removed, so that no interface program inherits the password and prints it into a log. */
export function takeQueueUrl({ queue }: QueueFlags): string | undefined {
  const inherited = process.env[URL_VARIABLE] || undefined;
  delete process.env[URL_VARIABLE];
  return queue === false ? undefined : (queue ?? inherited);
}
