// In a file of its own, so that the package's public types do not reach those of ioredis.

/** A worker that a submitter can use. */
export interface WorkerStatus {
  readonly host: string;
  /** How many tasks it runs at once. */
  readonly slots: number;
  /** The algorithm or program of each task that it was last seen to run for this submitter. */
  readonly running: readonly string[];
  /** How many of this submitter's tasks it has ended. */
  readonly done: number;
}
