import { MleeError } from "@mlee/core-data";

/** What submitters and workers have in common. */
export interface QueueOptions {
  /** `redis://[[USER]:PASSWORD@]HOST[:PORT][/DB]`, or `rediss://` for TLS, which takes `?ca=FILE&cert=FILE&key=FILE`. */
  readonly url: string;
  /** The URLs of the modules that export the algorithms, as for `createLocalExecutor`. */
  readonly modules: readonly string[];
  /** The version of the program. A submitter uses only workers of its own version. */
  readonly version: string;
  /** Seconds without a heartbeat after which this process counts as dead. By default 15. */
  readonly lease?: number;
  readonly onNote?: (message: string) => void;
}

/** In whole milliseconds. */
export interface Timings {
  readonly lease: number;
  /** The time between heartbeats. */
  readonly beat: number;
}

const DEFAULT_LEASE_SECONDS = 15;
const MAX_LEASE_SECONDS = 86_400;
const MAX_BEAT_MS = 1000;
const BEATS_PER_LEASE = 10;

export function timingsOf({ lease = DEFAULT_LEASE_SECONDS }: Pick<QueueOptions, "lease">): Timings {
  if (!(lease >= 1 && lease <= MAX_LEASE_SECONDS)) {
    throw new MleeError("usage", `the lease must be from 1 to ${MAX_LEASE_SECONDS} seconds, got ${lease}`);
  }
  const milliseconds = Math.round(1000 * lease);
  return { lease: milliseconds, beat: Math.min(MAX_BEAT_MS, Math.round(milliseconds / BEATS_PER_LEASE)) };
}
