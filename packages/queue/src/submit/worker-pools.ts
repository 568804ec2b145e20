// The workers and the other runs, as a submitter last saw them.

import { countOf, listOf, tryParseJson } from "@mlee/core-data/text";
import { missingFrom, type Need } from "../inventory.ts";
import { inventoryKey } from "../redis/keys.ts";
import { readPresent } from "../redis/presence.ts";
import {
  type Inventory,
  inventorySchema,
  PROTOCOL,
  runSchema,
  type WorkerRecord,
  workerHeaderSchema,
  workerSchema,
} from "../wire/messages.ts";
import type { RunContext } from "./context.ts";
import { fairShare } from "./share.ts";

/** The workers of one queue. */
export interface Pool {
  readonly queue: string;
  readonly inventory: Inventory;
  readonly hosts: readonly string[];
  /** The slots that fall to this run. */
  readonly share: number;
}

export class WorkerPools {
  readonly #context: RunContext;
  readonly #mismatched = new Set<string>();
  /** By id. */
  workers: ReadonlyMap<string, WorkerRecord> = new Map();
  pools: readonly Pool[] = [];

  constructor(context: RunContext) {
    this.#context = context;
  }

  #usable(id: string, text: string): WorkerRecord | undefined {
    const record = tryParseJson(text);
    const header = workerHeaderSchema.safeParse(record).data;
    if (header === undefined) return undefined;
    const { host, version, protocol } = header;
    if (version === this.#context.version && protocol === PROTOCOL) return workerSchema.safeParse(record).data;
    const [theirs, ours] =
      version === this.#context.version
        ? [`protocol ${protocol}`, PROTOCOL]
        : [`version ${version}`, this.#context.version];
    if (!this.#mismatched.has(id)) {
      this.#context.onNote(
        `worker ${host} gets no tasks: it has ${theirs}, and this is ${ours}; install the same on both`,
      );
    }
    this.#mismatched.add(id);
    return undefined;
  }

  async #inventoryOf(queue: string): Promise<Inventory | undefined> {
    const known = this.pools.find((pool) => pool.queue === queue)?.inventory;
    return known ?? inventorySchema.safeParse(tryParseJson(await this.#context.redis.get(inventoryKey(queue)))).data;
  }

  #noteChanges(workers: WorkerPools["workers"]): void {
    for (const [id, { host }] of this.workers) if (!workers.has(id)) this.#context.onNote(`worker ${host} is gone`);
    for (const [id, { host, slots }] of workers) {
      if (!this.workers.has(id)) this.#context.onNote(`worker ${host} takes ${countOf(slots, "task")} at once`);
    }
  }

  async refresh(): Promise<void> {
    const { redis, run } = this.#context;
    const [texts, runs] = await Promise.all([readPresent(redis, "mlee:workers"), readPresent(redis, "mlee:runs")]);
    runs.delete(run);
    const demands = [...runs.values()].map((text) => runSchema.safeParse(tryParseJson(text)).data?.demand ?? {});
    const workers = new Map<string, WorkerRecord>();
    for (const [id, text] of texts) {
      const record = this.#usable(id, text);
      if (record !== undefined) workers.set(id, record);
    }
    const pools: Pool[] = [];
    for (const queue of new Set([...workers.values()].map((worker) => worker.queue))) {
      const inventory = await this.#inventoryOf(queue);
      if (inventory === undefined) continue;
      const members = [...workers.values()].filter((worker) => worker.queue === queue);
      const slots = members.reduce((sum, worker) => sum + worker.slots, 0);
      const competitors = demands.map((demand) => demand[queue] ?? 0);
      pools.push({ queue, inventory, hosts: members.map(({ host }) => host), share: fairShare(slots, competitors) });
    }
    this.#noteChanges(workers);
    this.workers = workers;
    this.pools = pools;
  }

  /** What keeps each pool that cannot run a step from running it. */
  problems(needs: readonly Need[]): string[] {
    return this.pools.flatMap(({ inventory, hosts }) => {
      const problem = missingFrom(inventory, needs);
      const subject = `${hosts.length === 1 ? "worker" : "each of the workers"} ${listOf([...new Set(hosts)])}`;
      return problem === undefined ? [] : [`${subject} ${problem}`];
    });
  }
}
