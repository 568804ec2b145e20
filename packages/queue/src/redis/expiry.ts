// Processes with different leases share some keys, so an expiry is only extended, never shortened.
import type { Redis } from "ioredis";
import { BOOKKEEPING, LEASES, queueKey } from "./keys.ts";

/** PEXPIRE's own GT came with Redis 7, and passes over a key that has no expiry yet. */
const PROLONG = `
for _, key in ipairs(KEYS) do
  if redis.call("PTTL", key) < tonumber(ARGV[1]) then redis.call("PEXPIRE", key, ARGV[1]) end
end`;

export function prolong(redis: Redis, keys: readonly string[], milliseconds: number): Promise<unknown> {
  return redis.eval(PROLONG, keys.length, ...keys, milliseconds);
}

/** `stalled-check` has an expiry of BullMQ's, which must stand. */
const QUEUE_PARTS = ["wait", "active", ...BOOKKEEPING].filter((part) => part !== "stalled-check");

/** BullMQ gives its keys no expiry, and a list or set that it empties and fills again has lost ours. */
export function renewQueue(redis: Redis, queue: string, lease: number, parts = QUEUE_PARTS): Promise<unknown> {
  const keys = parts.map((part) => queueKey(queue, part));
  return prolong(redis, keys, LEASES.queue * lease);
}
