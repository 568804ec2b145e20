// BullMQ's worker, set up for long tasks.
import { setTimeout as sleep } from "node:timers/promises";
import { type Job, Worker } from "bullmq";
import type { Redis } from "ioredis";
import type { Timings } from "../options.ts";
import { renewQueue } from "../redis/expiry.ts";
import { QUEUE_PREFIX } from "../redis/keys.ts";

const PAUSE_AFTER_ERROR_MS = 500;

/** BullMQ asks again at once if Redis refuses to hand out a job, as it does when full, and so would spin. */
class PausingWorker extends Worker {
  protected override async moveToActive(token: string, name?: string): Promise<Job> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await sleep(PAUSE_AFTER_ERROR_MS);
      throw error;
    }
  }
}

/** BullMQ has no event for a check that finds nothing. */
function afterEachStalledCheck(worker: Worker, then: () => Promise<unknown>): void {
  const backend = worker.getBackend();
  const check = backend.moveStalledJobsToWait.bind(backend);
  backend.moveStalledJobsToWait = () => check().finally(then);
}

export interface ConsumerOptions extends Timings {
  readonly redis: Redis;
  readonly queue: string;
  readonly slots: number;
  readonly process: (job: Job, token: string | undefined) => Promise<void>;
  readonly onError: (error: Error) => void;
}

export function startConsumer({ redis, queue, slots, lease, beat, process, onError }: ConsumerOptions): Worker {
  const worker = new PausingWorker(queue, process, {
    connection: redis,
    prefix: QUEUE_PREFIX,
    concurrency: slots,
    lockDuration: lease,
    // A lock is renewed after between a half and the whole of this time.
    lockRenewTime: 2 * beat,
    stalledInterval: beat,
    // TaskRunner limits the tries. BullMQ would fail the job without telling its submitter.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: beat,
    removeOnComplete: { count: 0 },
    removeOnFail: { count: 0 },
    // The server was checked on connecting. BullMQ's own check would write to the console.
    skipVersionCheck: true,
  });
  // BullMQ has just made these keys anew. Left until the next beat, they would stay for ever if all were killed by then.
  const renew = (part: string): Promise<unknown> => renewQueue(redis, queue, lease, [part]).catch(onError);
  worker.on("active", () => renew("active"));
  afterEachStalledCheck(worker, () => renew("stalled"));
  return worker.on("error", onError).on("failed", (_, error) => onError(error));
}
