// What a worker does with a job of BullMQ's. It never fails one: whatever goes wrong is said in a reply.
import { isMleeError } from "@mlee/core-data";
import type { Outcome } from "@mlee/runner/internal";
import { type Job, WaitingError } from "bullmq";
import type { Redis } from "ioredis";
import type { Address } from "../redis/address.ts";
import { explain } from "../redis/connection.ts";
import { inboxKey, outcomeShelf, presenceKey } from "../redis/keys.ts";
import { MissingParcel, parcelKey, parcelOf, storeChunks } from "../redis/parcels.ts";
import { checked } from "../wire/codec.ts";
import { type Parcel, type Reply, type ReturnAddress, returnAddressSchema, taskSchema } from "../wire/messages.ts";
import { encodeOutcome, failed } from "../wire/outcome.ts";
import type { Heartbeat } from "./heartbeat.ts";
import type { Performer } from "./perform.ts";

/** A run that has ended gets no new inbox. But if the worker's record is gone too, Redis has merely been emptied. */
const REPLY = `
local inbox, run, worker = KEYS[1], KEYS[2], KEYS[3]
local reply, lease, isInDoubt = ARGV[1], ARGV[2], ARGV[3] == "true"
if redis.call("EXISTS", run) == 0 and redis.call("EXISTS", worker) == 1 and not isInDoubt then return 0 end
redis.call("RPUSH", inbox, reply)
return redis.call("PEXPIRE", inbox, lease)`;

export interface ProcessorParts {
  readonly address: Address;
  readonly redis: Redis;
  readonly id: string;
  readonly host: string;
  readonly lease: number;
  readonly heartbeat: Heartbeat;
  readonly performer: Performer;
  /** Aborts when the worker is to stop. */
  readonly stopping: AbortSignal;
  readonly onTask: ((spec: string, outcome: Outcome) => void) | undefined;
}

async function pack({ redis, lease, address }: ProcessorParts, shelf: string, outcome: Outcome): Promise<Parcel> {
  const bytes = encodeOutcome(outcome);
  const parcel = parcelOf(bytes);
  if (typeof parcel === "string") return parcel;
  try {
    await storeChunks(redis, parcelKey(shelf, parcel), bytes, lease);
    return parcel;
  } catch (error) {
    await redis.unlink(parcelKey(shelf, parcel));
    return parcelOf(encodeOutcome(failed(`its outcome could not be stored: ${explain(error, address).message}`)));
  }
}

async function send({ redis, id, lease, heartbeat }: ProcessorParts, reply: Reply): Promise<void> {
  const keys = [inboxKey(reply.run), presenceKey("mlee:runs", reply.run), presenceKey("mlee:workers", id)];
  const sent = await redis.eval(REPLY, keys.length, ...keys, JSON.stringify(reply), lease, `${heartbeat.isInDoubt}`);
  if (sent === 1 || reply.kind !== "outcome" || typeof reply.outcome === "string") return;
  await redis.unlink(parcelKey(outcomeShelf(reply.run, reply.task), reply.outcome));
}

async function replyTo(parts: ProcessorParts, job: Job, from: ReturnAddress, signal: AbortSignal): Promise<Reply> {
  const start = performance.now();
  let outcome: Outcome;
  try {
    const task = checked("the task", taskSchema, job.data);
    outcome = await parts.performer.perform(task, job.stalledCounter, signal);
    parts.onTask?.(task.step.spec, outcome);
  } catch (error) {
    if (error instanceof MissingParcel) return { ...from, kind: "missing", hash: error.hash };
    if (!isMleeError(error)) throw error;
    outcome = failed(error.message);
  }
  const milliseconds = performance.now() - start;
  const parcel = await pack(parts, outcomeShelf(from.run, from.task), outcome);
  return { ...from, kind: "outcome", worker: parts.id, host: parts.host, milliseconds, outcome: parcel };
}

/** A task goes on even if its lock is lost, as after a restart of Redis: the first reply counts, whoever sends it. */
export async function processJob(parts: ProcessorParts, job: Job, token: string | undefined): Promise<void> {
  const { heartbeat, stopping } = parts;
  // A job is empty if it was withdrawn while locked, or has expired with its run.
  const from = returnAddressSchema.safeParse(job.data).data;
  if (from === undefined || !(await heartbeat.isWanted(from))) return;
  const control = new AbortController();
  heartbeat.running.set(control, from);
  try {
    if (stopping.aborted) control.abort();
    await send(parts, await replyTo(parts, job, from, control.signal));
  } catch (error) {
    if (!control.signal.aborted) throw error;
    if (!stopping.aborted) return;
    // Another worker can have it at once, and it does not count as a stall.
    await job.moveToWait(token);
    throw new WaitingError();
  } finally {
    heartbeat.running.delete(control);
  }
}
