// Processes a BullMQ job. The job itself never fails: errors go back in the reply.

import { isMleeError } from "@mlee/core-data";
import type { Outcome } from "@mlee/runner";
import { type Job, WaitingError } from "bullmq";
import type { Address } from "../redis/address.ts";
import { explain } from "../redis/connection.ts";
import { presenceKey, runKey } from "../redis/keys.ts";
import { MissingPayload, payloadKey, payloadOf, storeChunks } from "../redis/payloads.ts";
import { checked } from "../wire/codec.ts";
import { type Payload, type Reply, type ReturnAddress, returnAddressSchema, taskSchema } from "../wire/messages.ts";
import { encodeOutcome, failed } from "../wire/outcome.ts";
import type { Heartbeat } from "./heartbeat.ts";
import { runTask, type TaskOptions } from "./task-runner.ts";

/** A run that has ended gets no new inbox. But if the worker's record is gone too, Redis has merely been emptied. */
const REPLY = `
local inbox, run, worker = KEYS[1], KEYS[2], KEYS[3]
local reply, lease, wasDataLost = ARGV[1], ARGV[2], ARGV[3] == "true"
if redis.call("EXISTS", run) == 0 and redis.call("EXISTS", worker) == 1 and not wasDataLost then return 0 end
redis.call("RPUSH", inbox, reply)
return redis.call("PEXPIRE", inbox, lease)`;

export interface ProcessorOptions extends TaskOptions {
  readonly address: Address;
  readonly id: string;
  readonly host: string;
  readonly heartbeat: Heartbeat;
  /** Aborts when the worker is to stop. */
  readonly stopping: AbortSignal;
  readonly onTask: ((spec: string, outcome: Outcome) => void) | undefined;
}

async function pack({ redis, lease, address }: ProcessorOptions, prefix: string, outcome: Outcome): Promise<Payload> {
  const bytes = encodeOutcome(outcome);
  const payload = payloadOf(bytes);
  if (typeof payload === "string") return payload;
  try {
    await storeChunks(redis, payloadKey(prefix, payload), bytes, lease);
    return payload;
  } catch (error) {
    await redis.unlink(payloadKey(prefix, payload));
    return payloadOf(encodeOutcome(failed(`its outcome could not be stored: ${explain(error, address).message}`)));
  }
}

async function send({ redis, id, lease, heartbeat }: ProcessorOptions, reply: Reply): Promise<void> {
  const keys = [runKey(reply.run, "inbox"), presenceKey("mlee:runs", reply.run), presenceKey("mlee:workers", id)];
  const sent = await redis.eval(REPLY, keys.length, ...keys, JSON.stringify(reply), lease, `${heartbeat.wasDataLost}`);
  if (sent === 1 || reply.kind !== "outcome" || typeof reply.outcome === "string") return;
  await redis.unlink(payloadKey(runKey(reply.run, `outcome:${reply.task}`), reply.outcome));
}

async function replyTo(options: ProcessorOptions, job: Job, from: ReturnAddress, signal: AbortSignal): Promise<Reply> {
  const start = performance.now();
  let outcome: Outcome;
  try {
    const task = checked("the task", taskSchema, job.data);
    // BullMQ counts how often it has taken this job from a worker that was lost.
    outcome = await runTask(options, { ...task, lostWorkers: task.lostWorkers + job.stalledCounter }, signal);
    options.onTask?.(task.step.spec, outcome);
  } catch (error) {
    if (error instanceof MissingPayload) return { ...from, kind: "missing", hash: error.hash };
    if (!isMleeError(error)) throw error;
    outcome = failed(error.message);
  }
  const milliseconds = performance.now() - start;
  const payload = await pack(options, runKey(from.run, `outcome:${from.task}`), outcome);
  const machine = { worker: options.id, host: options.host, nodeVersion: process.versions.node };
  return { ...from, kind: "outcome", ...machine, milliseconds, outcome: payload };
}

/** A task goes on even if its lock is lost, as after a restart of Redis: the first reply counts, whoever sends it. */
export async function processJob(options: ProcessorOptions, job: Job, token: string | undefined): Promise<void> {
  const { heartbeat, stopping } = options;
  // A job is empty if it was withdrawn while locked, or has expired with its run.
  const from = returnAddressSchema.safeParse(job.data).data;
  if (from === undefined || !(await heartbeat.isWanted(from))) return;
  const control = new AbortController();
  heartbeat.running.set(control, from);
  try {
    if (stopping.aborted) control.abort();
    await send(options, await replyTo(options, job, from, control.signal));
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
