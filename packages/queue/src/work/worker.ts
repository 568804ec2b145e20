import { randomBytes } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { createLocalExecutor, type LocalExecutorOptions, type Outcome, programNames, type Step } from "@mlee/runner";
import { describeModules, shortHash } from "../inventory.ts";
import { type QueueOptions, timingsOf } from "../options.ts";
import { PROGRAM_PREFIXES } from "../program-rules.ts";
import { parseAddress } from "../redis/address.ts";
import { connect, explain, waitBriefly } from "../redis/connection.ts";
import { hostSchema, type Inventory, PROTOCOL } from "../wire/messages.ts";
import { startConsumer } from "./consumer.ts";
import { createErrorLog } from "./error-log.ts";
import { Heartbeat } from "./heartbeat.ts";
import { keepBusyRunsAlive } from "./keep-alive.ts";
import { processJob } from "./processor.ts";
import { createTableCache } from "./table-cache.ts";
import { TaskGate } from "./task-gate.ts";

/** How `startWorker` works. `jobs` is the number of tasks that run at once. */
export interface WorkerOptions
  extends QueueOptions,
    Pick<LocalExecutorOptions, "jobs" | "memory" | "scripts" | "adapters" | "tmpdir" | "keep"> {
  /** The name that results record for its tasks. By default the machine's. */
  readonly host?: string;
  /** Megabytes of tables to keep for later tasks. By default 1024. */
  readonly cache?: number;
  /** Checks the arguments that a task has for an interface program. Returns the reason if it must not run. */
  readonly checkProgram?: (program: NonNullable<Step["program"]>) => string | undefined;
  /** Called for each task that has ended. */
  readonly onTask?: (spec: string, outcome: Outcome) => void;
}

/** A worker that takes tasks until it is closed. */
export interface QueueWorker {
  /** The queue's URL without its user and password. */
  readonly address: string;
  readonly host: string;
  /** How many tasks it runs at once. */
  readonly slots: number;
  /** Stops the running tasks and hands them back to the queue. */
  close(): Promise<void>;
}

const DEFAULT_CACHE_MEGABYTES = 1024;

function hostOf({ host = hostname().replace(/[^\p{L}\p{N}_.-]/gu, "_") }: WorkerOptions): string {
  if (hostSchema.safeParse(host).success) return host;
  throw new MleeError("usage", `a worker's host name may hold only letters, digits and _ . -, got ${quote(host)}`);
}

async function inventoryOf(options: WorkerOptions): Promise<Inventory> {
  const programs = PROGRAM_PREFIXES.flatMap((prefix) => programNames(options, prefix).map((name) => prefix + name));
  return { modules: await describeModules(options.modules), programs };
}

/**
 * Takes tasks from a queue and runs them on this machine. Rejects within seconds if its Redis cannot be used;
 * after that it waits through any outage.
 */
export async function startWorker(options: WorkerOptions): Promise<QueueWorker> {
  const { version, modules, memory, scripts, adapters, tmpdir, keep, checkProgram, onTask } = options;
  const { jobs: slots = availableParallelism(), cache = DEFAULT_CACHE_MEGABYTES, onNote = () => undefined } = options;
  const [address, timings, host] = [parseAddress(options.url), timingsOf(options), hostOf(options)];
  const inventory = await inventoryOf(options);
  const queue = shortHash(JSON.stringify([PROTOCOL, version, inventory]));
  const redis = await connect(address);
  const common = { ...timings, address, redis, id: randomBytes(8).toString("hex"), host };
  const record = { protocol: PROTOCOL, version, host, queue, slots };
  const heartbeat = new Heartbeat({ ...common, inventory, record });
  await heartbeat.beat().catch((error: unknown) => {
    redis.disconnect();
    throw explain(error, address);
  });

  // With no inline registry no task runs in this thread, which is therefore always free to renew the locks.
  const folders = { scripts, adapters, tmpdir, keep };
  const executor = createLocalExecutor({ ...folders, modules, memory, jobs: slots, revealTargets: true, onNote });
  const tableOf = createTableCache(redis, Math.ceil(cache * 2 ** 20), onNote);
  const tasks = { executor, gate: new TaskGate(), tableOf, programs: inventory.programs, checkProgram };
  const stop = new AbortController();
  const parts = { ...common, ...tasks, heartbeat, onTask, stopping: stop.signal };
  const { onError, onHeartbeat } = createErrorLog(redis, address, (message) => stop.signal.aborted || onNote(message));
  const consumer = startConsumer({ ...common, queue, slots, onError, process: processJob.bind(undefined, parts) });

  const atEachBeat = async (request: () => Promise<void>): Promise<void> => {
    while (await sleep(timings.beat, true, { signal: stop.signal }).catch(() => false)) await request().catch(onError);
  };
  // Two loops, so that a scan of a large Redis does not delay the heartbeat.
  const beating = Promise.all([
    atEachBeat(() => heartbeat.beat().then(onHeartbeat)),
    atEachBeat(() => keepBusyRunsAlive(redis, timings.lease)),
  ]);

  const close = async (): Promise<void> => {
    stop.abort();
    // A graceful close waits for Redis, however long that is away.
    const isGraceful = redis.status === "ready";
    const closed = consumer.close(!isGraceful);
    for (const control of heartbeat.running.keys()) control.abort();
    if (isGraceful) await waitBriefly(Promise.all([closed, beating]).then(() => heartbeat.leave()));
    redis.disconnect();
    await executor.close();
  };
  let closing: Promise<void> | undefined;
  return { address: address.shown, host, slots, close: () => (closing ??= close()) };
}
