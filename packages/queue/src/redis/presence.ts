// Who is there. Each process keeps a record that expires, so only Redis's clock is ever consulted.
import type { Redis } from "ioredis";
import { prolong } from "./expiry.ts";
import { presenceKey, type Roll } from "./keys.ts";

/** Says whether Redis still had the earlier record. */
export async function announce(redis: Redis, roll: Roll, id: string, record: object, lease: number): Promise<boolean> {
  const [earlier] = await Promise.all([
    redis.set(presenceKey(roll, id), JSON.stringify(record), "PX", lease, "GET"),
    redis.sadd(roll, id),
    prolong(redis, [roll], lease),
  ]);
  return earlier !== null;
}

export function withdraw(redis: Redis, roll: Roll, id: string): Promise<unknown> {
  return Promise.all([redis.unlink(presenceKey(roll, id)), redis.srem(roll, id)]);
}

/** The living processes' records by id, as unchecked text. */
export async function readRoll(redis: Redis, roll: Roll): Promise<Map<string, string>> {
  const ids = await redis.smembers(roll);
  const texts = ids.length === 0 ? [] : await redis.mget(ids.map((id) => presenceKey(roll, id)));
  const dead = ids.filter((_, at) => texts[at] === null);
  if (dead.length > 0) await redis.srem(roll, dead);
  return new Map(ids.flatMap((id, at) => (texts[at] === null ? [] : [[id, texts[at]] as const])));
}
