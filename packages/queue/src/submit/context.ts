import type { Step } from "@mlee/runner";
import type { Redis } from "ioredis";
import type { Need } from "../inventory.ts";
import type { Timings } from "../options.ts";
import type { Address } from "../redis/address.ts";

/** What the parts of one submitter share. */
export interface RunContext extends Timings {
  /** The run's id. */
  readonly run: string;
  readonly address: Address;
  readonly redis: Redis;
  readonly version: string;
  readonly needsOf: (step: Step) => Need[];
  /** Seconds to wait for Redis or for a worker; 0 for ever. */
  readonly wait: number;
  readonly revealTargets: boolean | undefined;
  readonly onNote: (message: string) => void;
  /** For an error of Redis's, which ends the run. */
  readonly onError: (error: unknown) => void;
}
