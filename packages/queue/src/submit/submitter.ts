// A run's life on the queue: it beats, listens for replies, and clears up.
import { randomBytes } from "node:crypto";
import { MleeError } from "@mlee/core-data";
import type { Step } from "@mlee/runner/internal";
import type { Redis } from "ioredis";
import type { Need } from "../kit.ts";
import type { Timings } from "../options.ts";
import type { Address } from "../redis/address.ts";
import { briefly, explain } from "../redis/connection.ts";
import { inboxKey, lastTriesKey, lifeline } from "../redis/keys.ts";
import { announce, withdraw } from "../redis/presence.ts";
import { type Delivery, Dispatcher } from "./dispatcher.ts";
import { Fleet } from "./fleet.ts";
import { Queues } from "./queues.ts";
import { Replies } from "./replies.ts";
import { Routes } from "./routes.ts";
import { Shipments } from "./shipments.ts";
import type { WorkerStatus } from "./status.ts";
import { Vigil } from "./vigil.ts";

const QUIET_SILENCE_MS = 3000;
/** Before 7.0.8 Redis rounds a millisecond down to 0, which means for ever. */
const SHORTEST_READ_MS = 5;

export interface SubmitterOptions extends Timings {
  readonly address: Address;
  readonly redis: Redis;
  readonly listener: Redis;
  /** While it is connected, workers take the run for alive, however long this thread is busy. */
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
  readonly #forRedis: Vigil;
  readonly #forWorkers: Vigil;
  readonly fleet: Fleet;
  readonly routes: Routes;
  readonly shipments: Shipments;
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
    this.fleet = new Fleet(redis, run, version, onNote);
    this.shipments = new Shipments(redis, run, lease);
    this.routes = new Routes({ ...options, fleet: this.fleet, patientBeats: (1000 * wait) / beat || Infinity });
    const parts = { ...options, run, shipments: this.shipments, onError: (error: unknown) => this.#fail(error) };
    this.dispatcher = new Dispatcher({ ...parts, fleet: this.fleet, routes: this.routes, queues: this.#queues });
    this.#replies = new Replies({ ...parts, dispatcher: this.dispatcher });
    this.#forRedis = new Vigil({
      ...options,
      problem: `Redis at ${address.shown} does not answer`,
      advice: "check that it runs",
      quietBeats: Math.ceil(QUIET_SILENCE_MS / beat),
    });
    this.#forWorkers = new Vigil({
      ...options,
      problem: `there is no worker for this run at ${address.shown}`,
      advice: 'start "mlee worker --queue URL" on each machine',
      quietBeats: 1,
    });
  }

  get workers(): WorkerStatus[] {
    return [...this.fleet.workers].map(([id, { host, slots, running }]) => {
      const ours = running.filter(({ run }) => run === this.#run);
      const names = ours.flatMap(({ task }) => this.dispatcher.open.get(task)?.route.name ?? []);
      return { host, slots, running: names, done: this.#replies.done.get(id) ?? 0 };
    });
  }

  async start(): Promise<void> {
    this.#timer = setInterval(() => this.#failIf(this.#forRedis.miss()), this.#options.beat);
    // A user who may not subscribe has only the lease.
    await briefly(this.#options.subscriber.subscribe(lifeline(this.#run)));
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

  /** Renews all that is ours and looks at the others. Gives the deliveries whose jobs are no longer there. */
  async #beat(): Promise<Delivery[]> {
    const { redis, subscriber, lease } = this.#options;
    // A connection that stays still is taken for broken.
    if (subscriber.status === "ready") subscriber.ping().catch(() => undefined);
    const { deliveries, record } = this.dispatcher;
    const [vanished] = await Promise.all([
      this.#queues.renew(deliveries),
      this.shipments.renew(),
      redis.pexpire(inboxKey(this.#run), lease),
      redis.pexpire(lastTriesKey(this.#run), lease),
      announce(redis, "mlee:runs", this.#run, record, lease),
    ]);
    await this.fleet.refresh();
    this.routes.refresh();
    await this.dispatcher.reroute();
    if (this.fleet.pools.length > 0) this.#forWorkers.found();
    else if (this.dispatcher.open.size > 0) this.#failIf(this.#forWorkers.miss());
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
      await this.#replies.read(
        vanished.length > 0 ? SHORTEST_READ_MS : Math.max(SHORTEST_READ_MS, due - performance.now()),
      );
      for (const delivery of vanished)
        if (delivery.task.delivery === delivery) this.dispatcher.sendAgain(delivery.task);
      this.dispatcher.dispatch();
      if (this.#forRedis.found()) onNote(`Redis at ${address.shown} answers again`);
    }
  }

  /** Without the run's record, workers drop its tasks. */
  async #clearUp(): Promise<void> {
    const keys = [inboxKey(this.#run), lastTriesKey(this.#run), ...this.shipments.keys];
    await withdraw(this.#options.redis, "mlee:runs", this.#run);
    await this.dispatcher.finishChores();
    await this.#options.redis.unlink(keys);
    await this.#queues.close();
  }

  /** What cannot be removed now expires. */
  async #close(): Promise<void> {
    const { redis, listener, subscriber } = this.#options;
    this.#fail(new MleeError("usage", "the executor is closed; create another"));
    listener.disconnect();
    subscriber.disconnect();
    if (redis.status === "ready") await briefly(this.#clearUp());
    redis.disconnect();
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }
}
