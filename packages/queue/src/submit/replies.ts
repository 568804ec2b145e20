// Workers reply to a list of the run's own. BullMQ's return values would pass through a stream that every submitter
// reads, and that drops its oldest entries.
import { isMleeError } from "@mlee/core-data";
import type { Redis } from "ioredis";
import { inboxKey, outcomeShelf } from "../redis/keys.ts";
import { MissingParcel, openParcel, parcelKey } from "../redis/parcels.ts";
import { checked } from "../wire/codec.ts";
import { parseJson, type Reply, replySchema, returnAddressSchema } from "../wire/messages.ts";
import { decodeOutcome, failed } from "../wire/outcome.ts";
import type { Dispatcher, Task } from "./dispatcher.ts";
import type { Shipments } from "./shipments.ts";

/** More than an inbox can hold, since a run has only a few tasks per slot under way. */
const ALL = 2 ** 30;

type OutcomeReply = Extract<Reply, { kind: "outcome" }>;

export interface RepliesParts {
  readonly run: string;
  readonly redis: Redis;
  readonly lease: number;
  /** A connection that may be blocked. */
  readonly listener: Redis;
  readonly dispatcher: Dispatcher;
  readonly shipments: Shipments;
  readonly onError: (error: unknown) => void;
}

export class Replies {
  readonly #parts: RepliesParts;
  /** By worker, the tasks that it has ended. */
  readonly done = new Map<string, number>();

  constructor(parts: RepliesParts) {
    this.#parts = parts;
  }

  /** Waits for a reply for at most this long, and takes all that are there. */
  async read(milliseconds: number): Promise<void> {
    const { run, listener, onError } = this.#parts;
    const inbox = inboxKey(run);
    const [first, rest] = await Promise.all([listener.blpop(inbox, milliseconds / 1000), listener.lpop(inbox, ALL)]);
    for (const text of [...(first?.slice(1) ?? []), ...(rest ?? [])]) this.#take(parseJson(text)).catch(onError);
  }

  /** The task leaves its queue before the first `await`, so that nobody takes it for lost meanwhile. */
  async #take(message: unknown): Promise<void> {
    const { dispatcher, shipments } = this.#parts;
    const task = dispatcher.open.get(returnAddressSchema.safeParse(message).data?.task ?? -1);
    try {
      const reply = checked("the reply", replySchema, message);
      if (reply.kind === "outcome") await this.#takeOutcome(reply, task);
      else if (task?.delivery?.number === reply.delivery) {
        shipments.restock(reply.hash, task.delivery.epoch ?? 0);
        dispatcher.sendAgain(task);
      }
    } catch (error) {
      if (task === undefined) return;
      if (error instanceof MissingParcel) dispatcher.sendAgain(task);
      else if (isMleeError(error)) dispatcher.settle(task, { outcome: failed(error.message) });
      else throw error;
    }
  }

  /** Without a task, the reply is a second one or comes too late. */
  async #takeOutcome(reply: OutcomeReply, task: Task | undefined): Promise<void> {
    const { run, redis, lease, dispatcher } = this.#parts;
    const { outcome: parcel, worker, host } = reply;
    const shelf = outcomeShelf(run, reply.task);
    try {
      if (task === undefined) return;
      dispatcher.detach(task, reply.delivery);
      dispatcher.countDuration(task, reply.milliseconds);
      const outcome = decodeOutcome(await openParcel(redis, shelf, parcel, lease), task.job);
      if (dispatcher.open.has(task.id)) this.done.set(worker, (this.done.get(worker) ?? 0) + 1);
      dispatcher.settle(task, { outcome: { ...outcome, host } });
    } finally {
      if (typeof parcel !== "string") await redis.unlink(parcelKey(shelf, parcel));
    }
  }
}
