import { messageOf } from "@mlee/core-data";
import type { Redis } from "ioredis";
import type { Address } from "../redis/address.ts";
import { explain } from "../redis/connection.ts";

const REPEAT_AFTER_MS = 60_000;
/** BullMQ's words for a job that was given to another worker, or lost by Redis. Its submitter deals with both. */
const LOST_JOB = /could not renew lock|Missing (key|lock) for job|Lock mismatch|is not in the \w+ state/;

/** Says when Redis goes and comes. Returns a listener for other errors, which says none more than once a minute. */
export function reportTrouble(
  redis: Redis,
  address: Address,
  say: (message: string) => void,
): (error: unknown) => void {
  let isConnected = true;
  redis.on("close", () => {
    if (isConnected) say(`lost the connection to Redis at ${address.shown}; trying again until it is back`);
    isConnected = false;
  });
  redis.on("ready", () => {
    if (!isConnected) say(`Redis at ${address.shown} answers again`);
    isConnected = true;
  });
  const saidAt = new Map<string, number>();
  return (error) => {
    if (LOST_JOB.test(messageOf(error))) return;
    const now = performance.now();
    for (const [message, time] of saidAt) if (now - time > REPEAT_AFTER_MS) saidAt.delete(message);
    const { message } = explain(error, address);
    if (saidAt.has(message)) return;
    saidAt.set(message, now);
    say(message);
  };
}
