// A worker's heartbeat announces the worker and its tasks, and stops the tasks that are no longer wanted.
import { tryParseJson } from "@mlee/core-data/text";
import type { Redis } from "ioredis";
import type { Timings } from "../options.ts";
import { renewQueue } from "../redis/expiry.ts";
import { BOOKKEEPING, inventoryKey, presenceKey, queueKey } from "../redis/keys.ts";
import { announce, readPresent, withdraw } from "../redis/presence.ts";
import {
  type Inventory,
  type ReturnAddress,
  type RunRecord,
  runSchema,
  type WorkerRecord,
  workerSchema,
} from "../wire/messages.ts";

export interface HeartbeatOptions extends Timings {
  readonly redis: Redis;
  readonly id: string;
  readonly record: Omit<WorkerRecord, "running">;
  readonly inventory: Inventory;
}

function wants({ issued, open }: RunRecord, task: number): boolean {
  return task >= issued || open.includes(task);
}

export class Heartbeat {
  readonly #options: HeartbeatOptions;
  /** A way to stop each task that this worker holds. */
  readonly running = new Map<AbortController, ReturnAddress>();
  /** The records that were read since the last beat, which saves most short tasks a round trip. */
  #runs = new Map<string, RunRecord>();
  #hasBeaten = false;
  #beatsAfterLoss = 0;

  constructor(options: HeartbeatOptions) {
    this.#options = options;
  }

  /** Whether Redis has lately lost this worker's record. A run without a record may then still be alive. */
  get wasDataLost(): boolean {
    return this.#beatsAfterLoss > 0;
  }

  async #read(run: string): Promise<RunRecord | undefined> {
    const record = runSchema.safeParse(tryParseJson(await this.#options.redis.get(presenceKey("mlee:runs", run)))).data;
    if (record !== undefined) this.#runs.set(run, record);
    return record;
  }

  /** If its run lives after all, it finds the job gone and sends the task again. */
  async isWanted({ run, task }: ReturnAddress): Promise<boolean> {
    const record = this.#runs.get(run) ?? (await this.#read(run));
    return record !== undefined && wants(record, task);
  }

  async beat(): Promise<void> {
    const { redis, id, record, inventory, lease, beat } = this.#options;
    const held = [...this.running];
    const runs = [...new Set(held.map(([, { run }]) => run))];
    this.#runs = new Map();
    // The runs are read first. If Redis is emptied at any time before that, the worker's own record shows it.
    const records = await Promise.all(runs.map((run) => this.#read(run)));
    const [, wasKnown] = await Promise.all([
      redis.set(inventoryKey(record.queue), JSON.stringify(inventory), "PX", lease),
      announce(redis, "mlee:workers", id, { ...record, running: held.map(([, address]) => address) }, lease),
      renewQueue(redis, record.queue, lease),
    ]);
    this.#beatsAfterLoss = this.#hasBeaten && !wasKnown ? lease / beat : this.#beatsAfterLoss - 1;
    this.#hasBeaten = true;
    for (const [control, { run, task }] of held) {
      const found = records[runs.indexOf(run)];
      if (found === undefined ? !this.wasDataLost : !wants(found, task)) control.abort();
    }
  }

  /** The last worker of a queue also removes what is left of that. */
  async leave(): Promise<void> {
    const { redis, id, record } = this.#options;
    await withdraw(redis, "mlee:workers", id);
    const others = [...(await readPresent(redis, "mlee:workers")).values()];
    if (others.some((text) => workerSchema.safeParse(tryParseJson(text)).data?.queue === record.queue)) return;
    await redis.unlink(inventoryKey(record.queue), ...BOOKKEEPING.map((part) => queueKey(record.queue, part)));
  }
}
