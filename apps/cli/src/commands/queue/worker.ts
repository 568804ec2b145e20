import { once } from "node:events";
import { MleeError } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { catalogueOf } from "@mlee/jobs";
import type { WorkerOptions } from "@mlee/queue";
import type { Outcome } from "@mlee/runner";
import type { Command } from "commander";
import { nonNegativeNumber, wholeNumber } from "../../flag-values.ts";
import { note } from "../../output.ts";
import { addCatalogueOptions, loadSetup, type SetupFlags } from "../../setup/index.ts";
import { interruptibly } from "../experiment/interrupt.ts";
import { checkAdapterArguments } from "./adapter-arguments.ts";
import { takeQueueUrl, URL_VARIABLE } from "./flags.ts";

interface WorkerFlags extends SetupFlags, Pick<WorkerOptions, "jobs" | "host" | "cache" | "memory" | "lease" | "keep"> {
  readonly queue?: string;
  readonly dt?: string;
  readonly anyArguments?: boolean;
  readonly verbose?: boolean;
}

const EXAMPLE = `
Example:
  mlee worker --queue redis://:PASSWORD@hub:6379           on each machine
  mlee run sales.csv --queue redis://:PASSWORD@hub:6379    on one`;

function noteTask(spec: string, { status, reason }: Outcome): void {
  note(`${spec}: ${status}${reason === undefined ? "" : `: ${reason}`}`);
}

async function optionsFor(flags: WorkerFlags): Promise<WorkerOptions> {
  const url = takeQueueUrl(flags);
  if (url === undefined) {
    throw new MleeError("usage", `give the queue's URL with --queue or in ${URL_VARIABLE}, as in redis://HOST:6379`);
  }
  const setup = await loadSetup(flags);
  const { scripts, adapters } = catalogueOf(setup, flags.scripts);
  const { jobs, host, cache, memory, lease, keep } = flags;
  return {
    ...{ url, scripts, adapters, jobs, host, cache, memory, lease, keep },
    modules: setup.modules,
    version: setup.version,
    tmpdir: flags.dt ?? setup.config.tmpdir,
    checkProgram: flags.anyArguments ? undefined : checkAdapterArguments,
    onNote: note,
    onTask: flags.verbose ? noteTask : undefined,
  };
}

async function work(flags: WorkerFlags): Promise<void> {
  const options = await optionsFor(flags);
  const { startWorker } = await import("./start-worker.ts");
  await interruptibly("Stopped.", async (signal) => {
    const worker = await startWorker(options);
    note(
      `Worker ${worker.host} takes ${countOf(worker.slots, "task")} at once from ${worker.address}. Ctrl-C stops it.`,
    );
    if (!signal.aborted) await once(signal, "abort");
    await worker.close();
    note("Stopped. Any unfinished tasks go to other workers.");
  });
  // A signal is a worker's ordinary end. A plugin's timer, or BullMQ's wait for an absent Redis, must not put it off.
  process.stderr.write("", () => process.exit(0));
}

export function define(command: Command): void {
  command
    .option("--queue <url>", `the Redis to take tasks from (default: $${URL_VARIABLE})`)
    .option("-j, --jobs <n>", "tasks that run at once (default: one per core)", wholeNumber(1))
    .option("--host <name>", "the name that results record for its tasks (default: the machine's)")
    .option("--cache <megabytes>", "memory for tables that later tasks may need (default: 1024)", wholeNumber(1))
    .option("--memory <megabytes>", "memory for mlee and its threads (default: 85% of the machine's)", wholeNumber(128))
    .option("--lease <seconds>", "its tasks go to others after so long a silence (default: 15)", nonNegativeNumber)
    .option("-v, --verbose", "say how each task ended");
  addCatalogueOptions(command)
    .optionsGroup("Interface programs:")
    .option("--any-arguments", "let tasks give the shipped adapters any arguments, which can name files and code here")
    .option("--dt <dir>", "where temporary files go")
    .option("-k, --keep", "keep the temporary files")
    .addHelpText("after", EXAMPLE)
    .action(work);
}
