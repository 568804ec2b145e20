// The tasks that have no outcome yet. This list, not Redis, is the record of what is to do: Redis holds only a few
// tasks per slot, and whatever it loses is sent again.

import type { Job, Outcome } from "@mlee/runner";
import { jobIdOf } from "../redis/keys.ts";
import { PROTOCOL, type RunRecord } from "../wire/messages.ts";
import { failed } from "../wire/outcome.ts";
import type { RunContext } from "./context.ts";
import type { QueuedJob, Queues } from "./queues.ts";
import type { Route, Routes } from "./routes.ts";
import { runningMean, UNITS_PER_SLOT, unitsOf } from "./share.ts";
import type { Uploads } from "./uploads.ts";
import type { Pool, WorkerPools } from "./worker-pools.ts";

/** How often Redis may lose a task, its data or its outcome. */
const MAX_LOSSES = 10;

export interface Delivery extends QueuedJob {
  readonly task: Task;
  readonly number: number;
  readonly units: number;
  /** Whether the job has reached its queue. */
  isAdded?: boolean;
  /** The uploads' epoch when its data was sent. */
  epoch?: number;
  isAnswered?: boolean;
}

export interface Task {
  readonly id: number;
  readonly job: Job;
  readonly route: Route;
  readonly end: (result: { outcome: Outcome } | { error: unknown }) => void;
  /** None while it waits here, or while its outcome is fetched. */
  delivery?: Delivery;
  deliveries: number;
  losses: number;
  lostWorkers: number;
}

export interface DispatcherOptions extends RunContext {
  readonly workerPools: WorkerPools;
  readonly routes: Routes;
  readonly queues: Queues;
  readonly uploads: Uploads;
}

export class Dispatcher {
  readonly #options: DispatcherOptions;
  /** By id. */
  readonly open = new Map<number, Task>();
  readonly #waiting = new Set<Task>();
  /** By queue, the units of the deliveries in it. */
  readonly #loads = new Map<string, number>();
  /** Additions and removals that are under way. */
  readonly #requests = new Set<Promise<void>>();
  #issued = 0;
  #milliseconds: number | undefined;

  constructor(options: DispatcherOptions) {
    this.#options = options;
  }

  get capacity(): number {
    const slots = this.#options.workerPools.pools.reduce((sum, { share }) => sum + share, 0);
    return Math.ceil((slots * UNITS_PER_SLOT) / unitsOf(this.#milliseconds));
  }

  /** Those whose job has been added to its queue. */
  get deliveries(): Delivery[] {
    return [...this.open.values()].flatMap(({ delivery }) => (delivery?.isAdded ? [delivery] : []));
  }

  get record(): RunRecord {
    const demand: RunRecord["demand"] = {};
    for (const [queue, units] of this.#loads) demand[queue] = Math.ceil(units / UNITS_PER_SLOT);
    for (const { route } of this.#waiting)
      for (const { queue } of route.pools) demand[queue] = (demand[queue] ?? 0) + 1;
    return { lease: this.#options.lease, issued: this.#issued, open: [...this.open.keys()], demand };
  }

  add(job: Job, route: Route, end: Task["end"]): Task {
    const task = { id: this.#issued++, job, route, end, deliveries: 0, losses: 0, lostWorkers: 0 };
    this.open.set(task.id, task);
    this.#waiting.add(task);
    this.dispatch();
    return task;
  }

  #request(work: Promise<void>): void {
    const request = work.catch(this.#options.onError).finally(() => this.#requests.delete(request));
    this.#requests.add(request);
  }

  async finishRequests(): Promise<void> {
    while (this.#requests.size > 0) await Promise.all(this.#requests);
  }

  /** How full a pool is; at 1 it gets no more. */
  #fullness({ queue, share }: Pool): number {
    return (this.#loads.get(queue) ?? 0) / (share * UNITS_PER_SLOT);
  }

  dispatch(): void {
    for (const task of this.#waiting) {
      if (this.#options.workerPools.pools.every((pool) => this.#fullness(pool) >= 1)) return;
      const [emptiest] = task.route.pools.toSorted((a, b) => this.#fullness(a) - this.#fullness(b));
      if (emptiest === undefined || this.#fullness(emptiest) >= 1) continue;
      const { queue } = emptiest;
      const number = task.deliveries++;
      const units = unitsOf(task.route.milliseconds);
      task.delivery = { task, number, units, queue, jobId: jobIdOf(this.#options.run, task.id, number) };
      this.#waiting.delete(task);
      this.#loads.set(queue, (this.#loads.get(queue) ?? 0) + units);
      this.#request(this.#send(task.delivery));
    }
  }

  async #send(delivery: Delivery): Promise<void> {
    const { run, uploads, queues, revealTargets } = this.#options;
    const { task, number } = delivery;
    const { step, stream, cpuLimit, wantsModel, part } = task.job;
    const uploading = uploads.upload(task.job);
    delivery.epoch = uploads.epoch;
    const input = await uploading;
    if (task.delivery !== delivery) return;
    await queues.add(delivery, {
      ...{ protocol: PROTOCOL, run, task: task.id, delivery: number, lostWorkers: task.lostWorkers },
      ...{ step, input, stream, cpuLimit, wantsModel, part, revealTargets },
    });
    delivery.isAdded = true;
    if (task.delivery !== delivery && !delivery.isAnswered) await queues.remove(delivery);
  }

  /** Frees the task's place. Its job is taken out of the queue, unless that is the delivery which was `answered`. */
  detach(task: Task, answered?: number): void {
    const { delivery } = task;
    this.#waiting.delete(task);
    if (delivery === undefined) return;
    task.delivery = undefined;
    this.#loads.set(delivery.queue, (this.#loads.get(delivery.queue) ?? 0) - delivery.units);
    delivery.isAnswered = delivery.number === answered;
    if (delivery.isAdded && !delivery.isAnswered) this.#request(this.#options.queues.remove(delivery));
  }

  /** Only the first call for a task counts. */
  settle(task: Task, result: Parameters<Task["end"]>[0]): void {
    if (!this.open.delete(task.id)) return;
    this.detach(task);
    task.end(result);
  }

  #requeue(task: Task): void {
    this.detach(task);
    if (this.open.has(task.id)) this.#waiting.add(task);
  }

  /** For a task that Redis lost, or whose data or outcome it lost. */
  sendAgain(task: Task): void {
    if (++task.losses < MAX_LOSSES) this.#requeue(task);
    else {
      const reason = `Redis lost or damaged it, its data or its outcome ${MAX_LOSSES} times; see the workers' messages`;
      this.settle(task, { outcome: failed(reason) });
    }
  }

  countDuration({ route }: Task, milliseconds: number): void {
    route.milliseconds = runningMean(route.milliseconds, milliseconds);
    this.#milliseconds = runningMean(this.#milliseconds, milliseconds);
  }

  /** After the workers have changed: takes tasks back from queues without workers, and fails those that none can run. */
  async reroute(): Promise<void> {
    const { workerPools, queues, routes } = this.#options;
    for (const delivery of this.deliveries) {
      if (workerPools.pools.some(({ queue }) => queue === delivery.queue)) continue;
      delivery.task.lostWorkers += await queues.recall(delivery);
      if (delivery.task.delivery === delivery) this.#requeue(delivery.task);
    }
    for (const task of this.#waiting) {
      const reason = routes.whyUnroutable(task.route);
      if (reason !== undefined) this.settle(task, { outcome: failed(reason) });
    }
  }
}
