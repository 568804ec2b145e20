// Adds, renews and removes a submitter's BullMQ jobs.
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { renewQueue } from "../redis/expiry.ts";
import { LEASES, QUEUE_PREFIX, queueKey } from "../redis/keys.ts";
import type { TaskMessage } from "../wire/messages.ts";

/** Nobody reads BullMQ's events, which cannot be turned off. */
const EVENTS_KEPT = 100;

/** A job of BullMQ's. */
export interface QueuedJob {
  readonly queue: string;
  readonly jobId: string;
}

export class Queues {
  readonly #redis: Redis;
  readonly #lease: number;
  readonly #queues = new Map<string, Queue>();

  constructor(redis: Redis, lease: number) {
    this.#redis = redis;
    this.#lease = lease;
  }

  #queue(name: string): Queue {
    let queue = this.#queues.get(name);
    if (queue === undefined) {
      const streams = { events: { maxLen: EVENTS_KEPT } };
      // The server was checked on connecting. BullMQ's own check would write to the console.
      queue = new Queue(name, { connection: this.#redis, prefix: QUEUE_PREFIX, skipVersionCheck: true, streams });
      // It repeats the connection's errors. Those that matter fail a command.
      queue.on("error", () => undefined);
      this.#queues.set(name, queue);
    }
    return queue;
  }

  #renewJob({ queue, jobId }: QueuedJob): Promise<number> {
    return this.#redis.pexpire(queueKey(queue, jobId), LEASES.job * this.#lease);
  }

  async add(job: QueuedJob, task: TaskMessage): Promise<void> {
    const { queue, jobId } = job;
    await this.#queue(queue).add("task", task, { jobId, removeOnComplete: true, removeOnFail: true });
    await Promise.all([this.#renewJob(job), renewQueue(this.#redis, queue, this.#lease, ["wait", "marker"])]);
  }

  /**
   * BullMQ leaves a job that is locked, and hands it out again if its worker is lost. Such a job is emptied, so that it
   * does not run beside a later delivery of its task. A worker that has it stops if the task is no longer wanted.
   */
  async remove({ queue, jobId }: QueuedJob): Promise<void> {
    const removed = await this.#queue(queue).remove(jobId);
    if (removed === 0) await this.#redis.hdel(queueKey(queue, jobId), "data");
  }

  /** Takes a job out of a queue that has no workers left, and says how many were lost while they had it. */
  async recall(job: QueuedJob): Promise<number> {
    const isActive = (await this.#queue(job.queue).getJobState(job.jobId)) === "active";
    const stalls = Number(await this.#redis.hget(queueKey(job.queue, job.jobId), "stc")) || 0;
    await this.remove(job);
    return stalls + Number(isActive);
  }

  /** Extends the jobs' expiry, and returns those that are no longer there. */
  async renew<Job extends QueuedJob>(jobs: readonly Job[]): Promise<Job[]> {
    const found = await Promise.all(jobs.map((job) => this.#renewJob(job)));
    const queues = [...this.#queues.keys()];
    await Promise.all(queues.map((queue) => renewQueue(this.#redis, queue, this.#lease)));
    return jobs.filter((_, at) => found[at] === 0);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#queues.values()].map((queue) => queue.close()));
  }
}
