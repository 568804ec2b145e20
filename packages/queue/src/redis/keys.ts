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

/** The list of replies that the submitter has not read yet. */
export function inboxKey(run: string): string {
  return `mlee:runs:${run}:inbox`;
}

/** The set of tasks whose last try has begun. */
export function lastTriesKey(run: string): string {
  return `mlee:runs:${run}:last-tries`;
}

/** What the keys of a run's tables and folds start with. */
export function inputPrefix(run: string): string {
  return `mlee:runs:${run}:input`;
}

export function outcomePrefix(run: string, task: number): string {
  return `mlee:runs:${run}:outcome:${task}`;
}

/** The channel to which a run's submitter listens, only to show that it is connected. */
export function aliveChannel(run: string): string {
  return `mlee:runs:${run}:alive`;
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
