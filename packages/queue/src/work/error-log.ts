import { messageOf } from "@mlee/core-data";
import type { Redis } from "ioredis";
import type { Address } from "../redis/address.ts";
import { explain } from "../redis/connection.ts";

const REPEAT_AFTER_MS = 60_000;
/** BullMQ's messages for a job that was given to another worker, or lost by Redis. Its submitter deals with both. */
const LOST_JOB = /could not renew lock|Missing (key|lock) for job|Lock mismatch|is not in the \w+ state/;

export interface ErrorLog {
  /** Reports the same error at most once a minute. */
  onError(error: unknown): void;
  /** To be called after each heartbeat that Redis accepted. A connection alone may be one to a replica. */
  onHeartbeat(): void;
}

/** Reports a worker's errors, and when Redis goes away and comes back. */
export function createErrorLog(redis: Redis, address: Address, report: (message: string) => void): ErrorLog {
  let isAvailable = true;
  redis.on("close", () => {
    if (isAvailable) report(`lost the connection to Redis at ${address.shown}; trying again until it is back`);
    isAvailable = false;
  });
  const reportedAt = new Map<string, number>();
  return {
    onError(error): void {
      if (LOST_JOB.test(messageOf(error))) return;
      const now = performance.now();
      for (const [message, time] of reportedAt) if (now - time > REPEAT_AFTER_MS) reportedAt.delete(message);
      const { message } = explain(error, address);
      if (reportedAt.has(message)) return;
      reportedAt.set(message, now);
      report(message);
    },
    onHeartbeat(): void {
      if (!isAvailable) report(`Redis at ${address.shown} answers again`);
      isAvailable = true;
    },
  };
}
