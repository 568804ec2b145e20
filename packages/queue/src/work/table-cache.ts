import type { Dataset } from "@mlee/core-data";
import { shareColumns } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { Redis } from "ioredis";
import { LRUCache } from "lru-cache";
import { readPayload } from "../redis/payloads.ts";
import { decode } from "../wire/codec.ts";
import type { Stored } from "../wire/messages.ts";
import { bytesOfTable, tableSchema } from "../wire/table.ts";

/** Tables by the hash of their content, whichever run sent them. The least recently used go first. */
export class TableCache {
  readonly #redis: Redis;
  readonly #tables: LRUCache<string, Dataset>;
  readonly #fetching = new Map<string, Promise<Dataset>>();
  readonly #onNote: (message: string) => void;

  constructor(redis: Redis, bytes: number, onNote: (message: string) => void) {
    this.#redis = redis;
    this.#tables = new LRUCache({ maxSize: bytes });
    this.#onNote = onNote;
  }

  async #fetch(prefix: string, reference: Stored): Promise<Dataset> {
    const table = shareColumns(decode("the table", tableSchema, await readPayload(this.#redis, prefix, reference)));
    const [size, room] = [bytesOfTable(table), this.#tables.maxSize];
    if (size > room) this.#onNote(`the table ${quote(table.relation)} is larger than the cache, and is kept alone`);
    // Its tasks need it in memory anyway, and each would otherwise fetch a copy of its own.
    this.#tables.set(reference.hash, table, { size: Math.min(size, room) });
    return table;
  }

  async get(prefix: string, reference: Stored): Promise<Dataset> {
    const known = this.#tables.get(reference.hash) ?? this.#fetching.get(reference.hash);
    if (known !== undefined) return known;
    const fetching = this.#fetch(prefix, reference).finally(() => this.#fetching.delete(reference.hash));
    this.#fetching.set(reference.hash, fetching);
    return fetching;
  }
}
