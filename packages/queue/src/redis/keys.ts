// The names of all keys. Each key expires unless a living process renews it, so no crash leaves any behind.

/** What BullMQ puts before a queue's name. */
export const QUEUE_PREFIX = "mlee:queue";

/** The set of the living workers' ids, or of the runs'. */
export type PresenceSet = "mlee:workers" | "mlee:runs";

export function presenceKey(set: PresenceSet, id: string): string {
  return `${set}:${id}`;
}

export function inventoryKey(queue: string): string {
  return `mlee:inventories:${queue}`;
}

/**
 * - `inbox`: the list of replies that the submitter has not read yet.
 * - `last-tries`: the set of tasks whose last try has begun.
 * - `input`, `outcome:TASK`: what the keys of the run's tables and folds, and of a task's outcome, start with.
 * - `alive`: the channel to which the submitter listens, only to show that it is connected.
 */
export function runKey(run: string, part: "inbox" | "last-tries" | "input" | `outcome:${number}` | "alive"): string {
  return `mlee:runs:${run}:${part}`;
}

/** A pattern for a run's own keys, its jobs and their locks. */
export function keysOfRun(run: string): string {
  return `mlee:*:${run}*`;
}

export function jobIdOf(run: string, task: number, delivery: number): string {
  return `${run}-${task}-${delivery}`;
}

export function isJobKey(key: string): boolean {
  return key.startsWith(QUEUE_PREFIX) && /-\d+-\d+$/.test(key);
}

/** A key of BullMQ's: a job's id, or a part of the queue. */
export function queueKey(queue: string, part: string): string {
  return `${QUEUE_PREFIX}:${queue}:${part}`;
}

/** The parts of a queue that hold no job, and that BullMQ makes anew when it needs them. */
export const BOOKKEEPING = ["meta", "id", "events", "marker", "stalled", "stalled-check"];

/** A job must expire before the list that holds it, or it would seem to wait while no worker can find it. */
export const LEASES = { job: 2, queue: 4 } as const;
