import { messageOf } from "@mlee/core-data";
import type { Executor, FoldData, Job, Outcome } from "@mlee/runner";
import { importRegistry } from "@mlee/runner";
import { describeModules, needsOf } from "../inventory.ts";
import { type QueueOptions, timingsOf } from "../options.ts";
import { refusedFlag } from "../program-rules.ts";
import { parseAddress } from "../redis/address.ts";
import { connect, explain } from "../redis/connection.ts";
import { failed } from "../wire/outcome.ts";
import type { Route } from "./routes.ts";
import type { WorkerStatus } from "./status.ts";
import { Submitter } from "./submitter.ts";

/** How `createQueueExecutor` reaches its workers. */
export interface QueueExecutorOptions extends QueueOptions {
  /** Seconds to wait while there is no worker or Redis is away, before all jobs reject; 0 for ever. By default 600. */
  readonly wait?: number;
  /** Give interface programs the test rows' targets, in place of `?`. */
  readonly revealTargets?: boolean;
  /** Flags that every interface program gets, such as `-d`. */
  readonly programFlags?: readonly string[];
}

/** An executor whose capacity follows the workers as they come and go. */
export interface QueueExecutor extends Executor {
  /** The queue's URL without its user and password. */
  readonly address: string;
  /** As last seen, about a second ago. */
  readonly workers: readonly WorkerStatus[];
  /** The file names of the interface programs that some worker has. */
  readonly programs: readonly string[];
  release(fold: FoldData): void;
}

const DEFAULT_WAIT_SECONDS = 600;

function withFlags(job: Job, flags: readonly string[]): Job {
  const { program } = job.step;
  return { ...job, step: { ...job.step, program: program && { ...program, args: [...program.args, ...flags] } } };
}

async function submit(submitter: Submitter, job: Job, signal: AbortSignal): Promise<Outcome> {
  const { routes, dispatcher, error } = submitter;
  signal.throwIfAborted();
  if (error !== undefined) throw error;
  let route: Route;
  try {
    route = routes.of(job.step);
  } catch (cause) {
    return failed(messageOf(cause));
  }
  const refusal = (job.step.program && refusedFlag(job.step.program)) ?? routes.whyUnroutable(route);
  if (refusal !== undefined) return failed(refusal);
  return new Promise((resolve, reject) => {
    const cancel = (): void => dispatcher.settle(task, { error: signal.reason });
    const task = dispatcher.add(job, route, (result) => {
      signal.removeEventListener("abort", cancel);
      if ("outcome" in result) resolve(result.outcome);
      else reject(result.error);
    });
    signal.addEventListener("abort", cancel);
  });
}

/** Runs jobs on the workers of a queue. Rejects within seconds if its Redis cannot be used. The caller closes it. */
export async function createQueueExecutor(options: QueueExecutorOptions): Promise<QueueExecutor> {
  const { version, revealTargets, wait = DEFAULT_WAIT_SECONDS, programFlags = [], onNote = () => undefined } = options;
  const address = parseAddress(options.url);
  const timings = timingsOf(options);
  const [registry, modules] = await Promise.all([importRegistry(options.modules), describeModules(options.modules)]);
  const redis = await connect(address);
  const submitter = new Submitter({
    ...{ ...timings, address, redis, version, wait, revealTargets, onNote },
    needsOf: (step) => needsOf(step, registry, modules),
  });
  try {
    await submitter.start();
  } catch (error) {
    await submitter.close();
    throw explain(error, address);
  }
  return {
    address: address.shown,
    get capacity(): number {
      return Math.max(1, submitter.dispatcher.capacity);
    },
    get workers(): WorkerStatus[] {
      return submitter.workers;
    },
    get programs(): string[] {
      return [...new Set(submitter.workerPools.pools.flatMap(({ inventory }) => inventory.programs))];
    },
    run: (job, signal) => submit(submitter, withFlags(job, programFlags), signal),
    release: (fold) => submitter.uploads.release(fold),
    close: () => submitter.close(),
  };
}
