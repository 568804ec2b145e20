import { totalmem } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 100;
/** Past this share of the machine's memory, the system is about to end the whole process. */
const USABLE_SHARE = 0.85;

/** The bytes that the process may use: `megabytes` if given, else most of what the machine or its container has. */
export function memoryLimit(megabytes: number | undefined): number {
  if (megabytes !== undefined) return megabytes * 2 ** 20;
  return USABLE_SHARE * Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** Calls `onExcess` at each poll that finds the process over `limit`. Returns a function that ends the watch. */
export function watchMemory(limit: number, onExcess: () => void): () => void {
  const timer = setInterval(() => process.memoryUsage.rss() > limit && onExcess(), POLL_MS).unref();
  return () => clearInterval(timer);
}

const MAX_POLLS = 30;

/** A stopped thread gives its memory back only some time later. Waits for that, but not for ever. */
export async function memoryReturned(limit: number): Promise<void> {
  for (let polls = 0; polls < MAX_POLLS && process.memoryUsage.rss() > limit; polls++) await sleep(POLL_MS);
}
