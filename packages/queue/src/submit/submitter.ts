// One run on the queue: sends heartbeats, listens for replies, and removes its keys at the end.

import { randomBytes } from "node:crypto";
import { MleeError } from "@mlee/core-data";
import type { Redis } from "ioredis";
import { connectAgain, explain, waitBriefly } from "../redis/connection.ts";
import { runKey } from "../redis/keys.ts";
import { announce, withdraw } from "../redis/presence.ts";
import type { RunContext } from "./context.ts";
import { type Delivery, Dispatcher } from "./dispatcher.ts";
import { Queues } from "./queues.ts";
import { readReplies } from "./replies.ts";
import { Routes } from "./routes.ts";
import type { WorkerStatus } from "./status.ts";
import { Uploads } from "./uploads.ts";
import { createWatchdog, type Watchdog } from "./watchdog.ts";
import { WorkerPools } from "./worker-pools.ts";

const REPORT_OUTAGE_MS = 3000;
/** Before 7.0.8 Redis rounds a millisecond down to 0, which means for ever. */
const MIN_READ_MS = 5;

export class Submitter {
  readonly #context: RunContext;
  readonly #run = randomBytes(8).toString("hex");
  /** A connection for reads that block. */
  readonly #listener: Redis;
  /** While it is connected, workers treat the run as alive, however long this thread is busy. */
  readonly #subscriber: Redis;
  readonly #queues: Queues;
  readonly #done = new Map<string, number>();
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

  constructor(options: Omit<RunContext, "run" | "onError">) {
    const { address, redis, lease, beat } = options;
    const context = { ...options, run: this.#run, onError: (error: unknown) => this.#fail(error) };
    this.#context = context;
    this.#listener = connectAgain(redis);
    this.#subscriber = connectAgain(redis);
    this.#queues = new Queues(redis, lease);
    this.workerPools = new WorkerPools(context);
    this.uploads = new Uploads(redis, this.#run, lease);
    this.routes = new Routes(context, this.workerPools);
    const { workerPools, routes, uploads } = this;
    this.dispatcher = new Dispatcher({ ...context, workerPools, routes, uploads, queues: this.#queues });
    const noAnswer = `Redis at ${address.shown} does not answer`;
    this.#redisWatchdog = createWatchdog(context, noAnswer, "check that it runs", Math.ceil(REPORT_OUTAGE_MS / beat));
    const noWorker = `there is no worker for this run at ${address.shown}`;
    this.#workerWatchdog = createWatchdog(context, noWorker, 'start "mlee worker --queue URL" on each machine', 1);
  }

  get workers(): WorkerStatus[] {
    return [...this.workerPools.workers].map(([id, { host, slots, running }]) => {
      const ours = running.filter(({ run }) => run === this.#run);
      const names = ours.flatMap(({ task }) => this.dispatcher.open.get(task)?.route.name ?? []);
      return { host, slots, running: names, done: this.#done.get(id) ?? 0 };
    });
  }

  async start(): Promise<void> {
    this.#timer = setInterval(() => this.#redisWatchdog.miss(), this.#context.beat);
    // A user who may not subscribe has only the lease.
    await waitBriefly(this.#subscriber.subscribe(runKey(this.#run, "alive")));
    await this.#beat();
    this.#listen().catch((error) => this.#fail(error));
  }

  #fail(cause: unknown): void {
    clearInterval(this.#timer);
    this.error ??= explain(cause, this.#context.address);
    for (const task of this.dispatcher.open.values()) this.dispatcher.settle(task, { error: this.error });
  }

  /** Renews this run's keys and refreshes the workers. Returns the deliveries whose jobs are no longer there. */
  async #beat(): Promise<Delivery[]> {
    const { redis, lease } = this.#context;
    // An idle connection counts as broken.
    if (this.#subscriber.status === "ready") this.#subscriber.ping().catch(() => undefined);
    const { deliveries, record } = this.dispatcher;
    const [vanished] = await Promise.all([
      this.#queues.renew(deliveries),
      this.uploads.renew(),
      redis.pexpire(runKey(this.#run, "inbox"), lease),
      redis.pexpire(runKey(this.#run, "last-tries"), lease),
      announce(redis, "mlee:runs", this.#run, record, lease),
    ]);
    await this.workerPools.refresh();
    this.routes.refresh();
    await this.dispatcher.reroute();
    if (this.workerPools.pools.length > 0) this.#workerWatchdog.found();
    else if (this.dispatcher.open.size > 0) this.#workerWatchdog.miss();
    return vanished;
  }

  async #listen(): Promise<void> {
    const { beat, address, onNote } = this.#context;
    const { dispatcher, uploads } = this;
    const replies = { ...this.#context, dispatcher, uploads, listener: this.#listener, done: this.#done };
    let due = performance.now() + beat;
    while (this.error === undefined) {
      const isDue = performance.now() >= due;
      const vanished = isDue ? await this.#beat() : [];
      if (isDue) due = performance.now() + beat;
      dispatcher.dispatch();
      // A worker replies before it ends its job. So a job that was gone before this read, and has no reply, is lost.
      await readReplies(replies, vanished.length > 0 ? MIN_READ_MS : Math.max(MIN_READ_MS, due - performance.now()));
      for (const delivery of vanished) if (delivery.task.delivery === delivery) dispatcher.sendAgain(delivery.task);
      dispatcher.dispatch();
      if (this.#redisWatchdog.found()) onNote(`Redis at ${address.shown} answers again`);
    }
  }

  /** Without the run's record, workers drop its tasks. */
  async #cleanUp(): Promise<void> {
    const keys = [runKey(this.#run, "inbox"), runKey(this.#run, "last-tries"), ...this.uploads.keys];
    await withdraw(this.#context.redis, "mlee:runs", this.#run);
    await this.dispatcher.finishRequests();
    await this.#context.redis.unlink(keys);
    await this.#queues.close();
  }

  /** What cannot be removed now expires. */
  async #close(): Promise<void> {
    const { redis } = this.#context;
    this.#fail(new MleeError("usage", "the executor is closed; create another"));
    this.#listener.disconnect();
    this.#subscriber.disconnect();
    if (redis.status === "ready") await waitBriefly(this.#cleanUp());
    redis.disconnect();
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }
}
