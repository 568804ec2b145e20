// Tracks the live workers and runs. Each keeps a record that expires, so only Redis's clock matters.
import type { Redis } from "ioredis";
import { prolong } from "./expiry.ts";
import { type PresenceSet, presenceKey } from "./keys.ts";

/** Returns whether Redis still had the earlier record. */
export async function announce(
  redis: Redis,
  set: PresenceSet,
  id: string,
  record: object,
  lease: number,
): Promise<boolean> {
  const [earlier] = await Promise.all([
    redis.set(presenceKey(set, id), JSON.stringify(record), "PX", lease, "GET"),
    redis.sadd(set, id),
    prolong(redis, [set], lease),
  ]);
  return earlier !== null;
}

export function withdraw(redis: Redis, set: PresenceSet, id: string): Promise<unknown> {
  return Promise.all([redis.unlink(presenceKey(set, id)), redis.srem(set, id)]);
}

/** The living processes' records by id, as unchecked text. */
export async function readPresent(redis: Redis, set: PresenceSet): Promise<Map<string, string>> {
  const ids = await redis.smembers(set);
  const texts = ids.length === 0 ? [] : await redis.mget(ids.map((id) => presenceKey(set, id)));
  const dead = ids.filter((_, at) => texts[at] === null);
  if (dead.length > 0) await redis.srem(set, dead);
  return new Map(ids.flatMap((id, at) => (texts[at] === null ? [] : [[id, texts[at]] as const])));
}
