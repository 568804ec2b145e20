// Workers reply to a list of the run's own. BullMQ's return values would pass through a stream that every submitter
// reads, and that drops its oldest entries.

import { isMleeError } from "@mlee/core-data";
import { tryParseJson } from "@mlee/core-data/text";
import type { Redis } from "ioredis";
import { runKey } from "../redis/keys.ts";
import { MissingPayload, payloadKey, readPayload } from "../redis/payloads.ts";
import { checked } from "../wire/codec.ts";
import { type Reply, replySchema, returnAddressSchema } from "../wire/messages.ts";
import { decodeOutcome, failed } from "../wire/outcome.ts";
import type { RunContext } from "./context.ts";
import type { Dispatcher, Task } from "./dispatcher.ts";
import type { Uploads } from "./uploads.ts";

/** More than an inbox can hold, since a run has only a few tasks per slot under way. */
const ALL = 2 ** 30;

type OutcomeReply = Extract<Reply, { kind: "outcome" }>;

export interface RepliesOptions extends RunContext {
  /** A connection that may be blocked. */
  readonly listener: Redis;
  readonly dispatcher: Dispatcher;
  readonly uploads: Uploads;
  /** By worker, the tasks that it has ended. */
  readonly done: Map<string, number>;
}

/** Without a task, the reply is a second one or comes too late. */
async function takeOutcome(options: RepliesOptions, reply: OutcomeReply, task: Task | undefined): Promise<void> {
  const { run, redis, lease, dispatcher, done } = options;
  const { outcome: payload, worker, host, nodeVersion } = reply;
  const prefix = runKey(run, `outcome:${reply.task}`);
  try {
    if (task === undefined) return;
    dispatcher.detach(task, reply.delivery);
    dispatcher.countDuration(task, reply.milliseconds);
    const outcome = decodeOutcome(await readPayload(redis, prefix, payload, lease), task.job);
    if (dispatcher.open.has(task.id)) done.set(worker, (done.get(worker) ?? 0) + 1);
    dispatcher.settle(task, { outcome: { ...outcome, host, nodeVersion } });
  } finally {
    if (typeof payload !== "string") await redis.unlink(payloadKey(prefix, payload));
  }
}

/** The task leaves its queue before the first `await`, so that it does not count as lost meanwhile. */
async function takeReply(options: RepliesOptions, message: unknown): Promise<void> {
  const { dispatcher, uploads } = options;
  const task = dispatcher.open.get(returnAddressSchema.safeParse(message).data?.task ?? -1);
  try {
    const reply = checked("the reply", replySchema, message);
    if (reply.kind === "outcome") await takeOutcome(options, reply, task);
    else if (task?.delivery?.number === reply.delivery) {
      uploads.uploadAgain(reply.hash, task.delivery.epoch ?? 0);
      dispatcher.sendAgain(task);
    }
  } catch (error) {
    if (task === undefined) return;
    if (error instanceof MissingPayload) dispatcher.sendAgain(task);
    else if (isMleeError(error)) dispatcher.settle(task, { outcome: failed(error.message) });
    else throw error;
  }
}

/** Waits for a reply for at most this long, and takes all that are there. */
export async function readReplies(options: RepliesOptions, milliseconds: number): Promise<void> {
  const { run, listener, onError } = options;
  const inbox = runKey(run, "inbox");
  const [first, rest] = await Promise.all([listener.blpop(inbox, milliseconds / 1000), listener.lpop(inbox, ALL)]);
  for (const text of [...(first?.slice(1) ?? []), ...(rest ?? [])])
    takeReply(options, tryParseJson(text)).catch(onError);
}
