// A submitter's one thread also packs tables and computes measures, and renews nothing meanwhile. But its connections
// stay open, unlike a dead one's. So for as long as a silent run is connected, workers renew its keys.
import { tryParseJson } from "@mlee/core-data/text";
import type { Redis } from "ioredis";
import { prolong, renewQueue } from "../redis/expiry.ts";
import { isJobKey, keysOfRun, LEASES, presenceKey, runKey } from "../redis/keys.ts";
import { readPresent } from "../redis/presence.ts";
import { type RunRecord, runSchema } from "../wire/messages.ts";

/** The share of a lease after which a run counts as silent. */
const SILENT_SHARE = 1 / 3;
const KEYS_PER_SCAN = 1000;

async function isConnected(redis: Redis, run: string): Promise<boolean> {
  // A user without the right to ask has only the lease to go by.
  const [, listeners] = await redis.pubsub("NUMSUB", runKey(run, "alive")).catch(() => []);
  return Number(listeners) > 0;
}

async function renewRun(redis: Redis, run: string, record: RunRecord): Promise<void> {
  const { lease, demand } = record;
  await Promise.all([
    // It sends no tasks now, so other runs may have its slots. XX, since it may have just ended.
    redis.set(presenceKey("mlee:runs", run), JSON.stringify({ ...record, demand: {} }), "PX", lease, "XX"),
    prolong(redis, ["mlee:runs"], lease),
    ...Object.keys(demand).map((queue) => renewQueue(redis, queue, lease)),
  ]);
  const batches: AsyncIterable<string[]> = redis.scanStream({ match: keysOfRun(run), count: KEYS_PER_SCAN });
  for await (const keys of batches) {
    const own = keys.filter((key) => key.startsWith(presenceKey("mlee:runs", run)));
    await Promise.all([prolong(redis, own, lease), prolong(redis, keys.filter(isJobKey), LEASES.job * lease)]);
  }
}

/** `lease` is the worker's own, after which the replies that it has stored would expire. */
export async function keepBusyRunsAlive(redis: Redis, lease: number): Promise<void> {
  for (const [run, text] of await readPresent(redis, "mlee:runs")) {
    const record = runSchema.safeParse(tryParseJson(text)).data;
    if (record === undefined) continue;
    const silence = record.lease - (await redis.pttl(presenceKey("mlee:runs", run)));
    if (silence < SILENT_SHARE * Math.min(lease, record.lease)) continue;
    if (await isConnected(redis, run)) await renewRun(redis, run, record);
  }
}
