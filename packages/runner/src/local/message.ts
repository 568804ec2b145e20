// What crosses between the main thread and a worker. A table crosses once per worker; after that only its number does.
import type { Dataset } from "@mlee/core-data";
import type { StagedJob, StagedOutcome } from "./parts.ts";

export type StoredTable = Pick<Dataset, "relation" | "attributes" | "columns" | "target">;

export interface RowsMessage extends Pick<Dataset, "rowCount" | "view" | "weights" | "groups" | "times"> {
  readonly tableId: number;
  readonly table: StoredTable | undefined;
}

/** Places in `JobMessage.clock`, which the worker fills as it starts the job, and as its helpers work. */
export const CLOCK = {
  systemThread: 0,
  threadId: 1,
  cpuAtStart: 2,
  timeAtStart: 3,
  helperSeconds: 4,
  length: 5,
} as const;

export interface JobMessage extends Omit<StagedJob, "fold"> {
  readonly train: RowsMessage;
  readonly test: RowsMessage;
  /** In shared memory. */
  readonly clock: Float64Array;
}

export type Reply = StagedOutcome | "send the tables";

export interface WorkerSetup {
  /** The URLs of the modules that export the algorithms. */
  readonly modules: readonly string[];
  /** In shared memory: how many helper threads each running job may have at the moment. */
  readonly spare?: Int32Array;
}
