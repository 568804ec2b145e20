import type { Dataset } from "@mlee/core-data";
import { shareColumns } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { Redis } from "ioredis";
import { LRUCache } from "lru-cache";
import { readPayload } from "../redis/payloads.ts";
import { decode } from "../wire/codec.ts";
import type { Stored } from "../wire/messages.ts";
import { bytesOfTable, tableSchema } from "../wire/table.ts";

/** Gives the table that is stored under a prefix and a reference. */
export type TableCache = (prefix: string, reference: Stored) => Promise<Dataset>;

/** Tables by the hash of their content, whichever run sent them. The least recently used go first. */
export function createTableCache(redis: Redis, room: number, onNote: (message: string) => void): TableCache {
  const tables = new LRUCache<string, Dataset>({ maxSize: room });
  const fetching = new Map<string, Promise<Dataset>>();

  const fetchTable: TableCache = async (prefix, reference) => {
    const table = shareColumns(decode("the table", tableSchema, await readPayload(redis, prefix, reference)));
    const size = bytesOfTable(table);
    if (size > room) onNote(`the table ${quote(table.relation)} is larger than the cache, and is kept alone`);
    // Its tasks need it in memory anyway, and each would otherwise fetch a copy of its own.
    tables.set(reference.hash, table, { size: Math.min(size, room) });
    return table;
  };

  return async (prefix, reference) => {
    const known = tables.get(reference.hash) ?? fetching.get(reference.hash);
    if (known !== undefined) return known;
    const table = fetchTable(prefix, reference).finally(() => fetching.delete(reference.hash));
    fetching.set(reference.hash, table);
    return table;
  };
}
