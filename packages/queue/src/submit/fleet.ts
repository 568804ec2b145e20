// The workers and the other runs, as a submitter last saw them.

import { countOf, listOf } from "@mlee/core-data/text";
import type { Redis } from "ioredis";
import { type Need, shortfallOf } from "../kit.ts";
import { kitKey } from "../redis/keys.ts";
import { readRoll } from "../redis/presence.ts";
import {
  greetingSchema,
  type Kit,
  kitSchema,
  PROTOCOL,
  parseJson,
  runSchema,
  type WorkerRecord,
  workerSchema,
} from "../wire/messages.ts";
import { fairShare } from "./share.ts";

/** The workers of one queue. */
export interface Pool {
  readonly queue: string;
  readonly kit: Kit;
  readonly hosts: readonly string[];
  /** The slots that fall to this run. */
  readonly share: number;
}

export class Fleet {
  readonly #redis: Redis;
  readonly #run: string;
  readonly #version: string;
  readonly #onNote: (message: string) => void;
  readonly #mismatched = new Set<string>();
  /** By id. */
  workers: ReadonlyMap<string, WorkerRecord> = new Map();
  pools: readonly Pool[] = [];

  constructor(redis: Redis, run: string, version: string, onNote: (message: string) => void) {
    this.#redis = redis;
    this.#run = run;
    this.#version = version;
    this.#onNote = onNote;
  }

  #usable(id: string, text: string): WorkerRecord | undefined {
    const record = parseJson(text);
    const greeting = greetingSchema.safeParse(record).data;
    if (greeting === undefined) return undefined;
    const { host, version, protocol } = greeting;
    if (version === this.#version && protocol === PROTOCOL) return workerSchema.safeParse(record).data;
    const [theirs, ours] =
      version === this.#version ? [`protocol ${protocol}`, PROTOCOL] : [`version ${version}`, this.#version];
    if (!this.#mismatched.has(id)) {
      this.#onNote(`worker ${host} gets no tasks: it has ${theirs}, and this is ${ours}; install the same on both`);
    }
    this.#mismatched.add(id);
    return undefined;
  }

  async #kitOf(queue: string): Promise<Kit | undefined> {
    const known = this.pools.find((pool) => pool.queue === queue)?.kit;
    return known ?? kitSchema.safeParse(parseJson(await this.#redis.get(kitKey(queue)))).data;
  }

  #noteChanges(workers: Fleet["workers"]): void {
    for (const [id, { host }] of this.workers) if (!workers.has(id)) this.#onNote(`worker ${host} is gone`);
    for (const [id, { host, slots }] of workers) {
      if (!this.workers.has(id)) this.#onNote(`worker ${host} takes ${countOf(slots, "task")} at once`);
    }
  }

  async refresh(): Promise<void> {
    const [texts, runs] = await Promise.all([
      readRoll(this.#redis, "mlee:workers"),
      readRoll(this.#redis, "mlee:runs"),
    ]);
    runs.delete(this.#run);
    const demands = [...runs.values()].map((text) => runSchema.safeParse(parseJson(text)).data?.demand ?? {});
    const workers = new Map<string, WorkerRecord>();
    for (const [id, text] of texts) {
      const record = this.#usable(id, text);
      if (record !== undefined) workers.set(id, record);
    }
    const pools: Pool[] = [];
    for (const queue of new Set([...workers.values()].map((worker) => worker.queue))) {
      const kit = await this.#kitOf(queue);
      if (kit === undefined) continue;
      const members = [...workers.values()].filter((worker) => worker.queue === queue);
      const slots = members.reduce((sum, worker) => sum + worker.slots, 0);
      const rivals = demands.map((demand) => demand[queue] ?? 0);
      pools.push({ queue, kit, hosts: members.map(({ host }) => host), share: fairShare(slots, rivals) });
    }
    this.#noteChanges(workers);
    this.workers = workers;
    this.pools = pools;
  }

  /** What keeps each pool that cannot run a step from running it. */
  shortfalls(needs: readonly Need[]): string[] {
    return this.pools.flatMap(({ kit, hosts }) => {
      const shortfall = shortfallOf(kit, needs);
      const subject = `${hosts.length === 1 ? "worker" : "each of the workers"} ${listOf([...new Set(hosts)])}`;
      return shortfall === undefined ? [] : [`${subject} ${shortfall}`];
    });
  }
}
