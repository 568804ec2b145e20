// One run on the queue: sends heartbeats, listens for replies, and removes its keys at the end.
import { randomBytes } from "node:crypto";
import { MleeError } from "@mlee/core-data";
import type { Step } from "@mlee/runner";
import type { Redis } from "ioredis";
import type { Need } from "../inventory.ts";
import type { Timings } from "../options.ts";
import type { Address } from "../redis/address.ts";
import { explain, waitBriefly } from "../redis/connection.ts";
import { aliveChannel, inboxKey, lastTriesKey } from "../redis/keys.ts";
import { announce, withdraw } from "../redis/presence.ts";
import { type Delivery, Dispatcher } from "./dispatcher.ts";
import { Queues } from "./queues.ts";
import { Replies } from "./replies.ts";
import { Routes } from "./routes.ts";
import type { WorkerStatus } from "./status.ts";
import { Uploads } from "./uploads.ts";
import { Watchdog } from "./watchdog.ts";
import { WorkerPools } from "./worker-pools.ts";

const REPORT_OUTAGE_MS = 3000;
/** Before 7.0.8 Redis rounds a millisecond down to 0, which means for ever. */
const MIN_READ_MS = 5;

export interface SubmitterOptions extends Timings {
  readonly address: Address;
  readonly redis: Redis;
  readonly listener: Redis;
  /** While it is connected, workers treat the run as alive, however long this thread is busy. */
  readonly subscriber: Redis;
  readonly version: string;
  readonly needsOf: (step: Step) => Need[];
  /** In seconds; 0 for ever. */
  readonly wait: number;
  readonly revealTargets: boolean | undefined;
  readonly onNote: (message: string) => void;
}

export class Submitter {
  readonly #options: SubmitterOptions;
  readonly #run = randomBytes(8).toString("hex");
  readonly #queues: Queues;
  readonly #replies: Replies;
  readonly #redisWatchdog: Watchdog;
  readonly #workerWatchdog: Watchdog;
  readonly workerPools: WorkerPools;
  readonly routes: Routes;
  readonly uploads: Uploads;
  readonly dispatcher: Dispatcher;
  #timer: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;
  /** Why no more tasks can be run. */
  error: Error | undefined;

  constructor(options: SubmitterOptions) {
    const { address, redis, lease, beat, wait, version, onNote } = options;
    const run = this.#run;
    this.#options = options;
    this.#queues = new Queues(redis, lease);
    this.workerPools = new WorkerPools(redis, run, version, onNote);
    this.uploads = new Uploads(redis, run, lease);
    this.routes = new Routes({
      ...options,
      workerPools: this.workerPools,
      maxWaitBeats: (1000 * wait) / beat || Infinity,
    });
    const parts = { ...options, run, uploads: this.uploads, onError: (error: unknown) => this.#fail(error) };
    this.dispatcher = new Dispatcher({
      ...parts,
      workerPools: this.workerPools,
      routes: this.routes,
      queues: this.#queues,
    });
    this.#replies = new Replies({ ...parts, dispatcher: this.dispatcher });
    this.#redisWatchdog = new Watchdog({
      ...options,
      problem: `Redis at ${address.shown} does not answer`,
      advice: "check that it runs",
      quietBeats: Math.ceil(REPORT_OUTAGE_MS / beat),
    });
    this.#workerWatchdog = new Watchdog({
      ...options,
      problem: `there is no worker for this run at ${address.shown}`,
      advice: 'start "mlee worker --queue URL" on each machine',
      quietBeats: 1,
    });
  }

  get workers(): WorkerStatus[] {
    return [...this.workerPools.workers].map(([id, { host, slots, running }]) => {
      const ours = running.filter(({ run }) => run === this.#run);
      const names = ours.flatMap(({ task }) => this.dispatcher.open.get(task)?.route.name ?? []);
      return { host, slots, running: names, done: this.#replies.done.get(id) ?? 0 };
    });
  }

  async start(): Promise<void> {
    this.#timer = setInterval(() => this.#failIf(this.#redisWatchdog.miss()), this.#options.beat);
    // A user who may not subscribe has only the lease.
    await waitBriefly(this.#options.subscriber.subscribe(aliveChannel(this.#run)));
    await this.#beat();
    this.#listen().catch((error) => this.#fail(error));
  }

  #failIf(error: Error | undefined): void {
    if (error !== undefined) this.#fail(error);
  }

  #fail(cause: unknown): void {
    clearInterval(this.#timer);
    this.error ??= explain(cause, this.#options.address);
    for (const task of this.dispatcher.open.values()) this.dispatcher.settle(task, { error: this.error });
  }

  /** Renews this run's keys and refreshes the workers. Returns the deliveries whose jobs are no longer there. */
  async #beat(): Promise<Delivery[]> {
    const { redis, subscriber, lease } = this.#options;
    // An idle connection counts as broken.
    if (subscriber.status === "ready") subscriber.ping().catch(() => undefined);
    const { deliveries, record } = this.dispatcher;
    const [vanished] = await Promise.all([
      this.#queues.renew(deliveries),
      this.uploads.renew(),
      redis.pexpire(inboxKey(this.#run), lease),
      redis.pexpire(lastTriesKey(this.#run), lease),
      announce(redis, "mlee:runs", this.#run, record, lease),
    ]);
    await this.workerPools.refresh();
    this.routes.refresh();
    await this.dispatcher.reroute();
    if (this.workerPools.pools.length > 0) this.#workerWatchdog.found();
    else if (this.dispatcher.open.size > 0) this.#failIf(this.#workerWatchdog.miss());
    return vanished;
  }

  async #listen(): Promise<void> {
    const { beat, address, onNote } = this.#options;
    let due = performance.now() + beat;
    while (this.error === undefined) {
      const isDue = performance.now() >= due;
      const vanished = isDue ? await this.#beat() : [];
      if (isDue) due = performance.now() + beat;
      this.dispatcher.dispatch();
      // A worker replies before it ends its job. So a job that was gone before this read, and has no reply, is lost.
      await this.#replies.read(vanished.length > 0 ? MIN_READ_MS : Math.max(MIN_READ_MS, due - performance.now()));
      for (const delivery of vanished)
        if (delivery.task.delivery === delivery) this.dispatcher.sendAgain(delivery.task);
      this.dispatcher.dispatch();
      if (this.#redisWatchdog.found()) onNote(`Redis at ${address.shown} answers again`);
    }
  }

  /** Without the run's record, workers drop its tasks. */
  async #cleanUp(): Promise<void> {
    const keys = [inboxKey(this.#run), lastTriesKey(this.#run), ...this.uploads.keys];
    await withdraw(this.#options.redis, "mlee:runs", this.#run);
    await this.dispatcher.finishRequests();
    await this.#options.redis.unlink(keys);
    await this.#queues.close();
  }

  /** What cannot be removed now expires. */
  async #close(): Promise<void> {
    const { redis, listener, subscriber } = this.#options;
    this.#fail(new MleeError("usage", "the executor is closed; create another"));
    listener.disconnect();
    subscriber.disconnect();
    if (redis.status === "ready") await waitBriefly(this.#cleanUp());
    redis.disconnect();
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }
}
