import type { Registry } from "@mlee/core-data";
import type { Job, Outcome } from "../job.ts";
import { createPerformer } from "./perform.ts";

/** A fold with more cells than this goes to a thread from the start. */
const MAX_CELLS = 1_000_000;
/** So does one with more than this, if the fit has parts: such a fit is as long as many others. */
const MAX_CELLS_WITH_PARTS = 50_000;
/** Starting a thread costs about this much, so less work than this is not worth one. */
const WORK_WORTH_THREADS_MS = 300;
/** For so long at a time, the main thread may leave files, signals and the other threads waiting. */
const LONGEST_JOB_MS = 500;
/** In a longer run it serves better by keeping the others busy. */
const MAX_WORK_MS = 2000;

/**
 * Lets the main thread do short jobs, so that a small experiment starts no other thread and a middling one need not wait
 * for them. It retires for good at the first sign of larger work. A job's result does not depend on where it runs.
 */
export class MainThread {
  isRetired = false;
  readonly #perform: ReturnType<typeof createPerformer>;
  readonly #callForHelp: () => void;
  #workDone = 0;

  /** `callForHelp` is called again and again, also in mid-job, once there has been enough work. */
  constructor(registry: Registry, callForHelp: () => void) {
    this.#perform = createPerformer(registry);
    this.#callForHelp = callForHelp;
  }

  /** undefined if the job is for another thread. */
  run(job: Job): Outcome | undefined {
    const { train, test } = job.fold;
    const cells = (train.rowCount + test.rowCount) * train.attributes.length;
    this.isRetired ||= cells > MAX_CELLS;
    if (this.isRetired) return undefined;
    const start = performance.now();
    const throwIfAborted = (): void => {
      const spent = performance.now() - start;
      if (this.#workDone + spent > WORK_WORTH_THREADS_MS) this.#callForHelp();
      this.isRetired = spent > LONGEST_JOB_MS;
      if (this.isRetired) throw new Error("too slow for the main thread");
    };
    const outcome = this.#perform(cells > MAX_CELLS_WITH_PARTS ? { ...job, stage: { name: "ask" } } : job, {
      throwIfAborted,
    });
    if (outcome.hasParts) this.isRetired = true;
    const wasCutShort = this.isRetired;
    this.#workDone += performance.now() - start;
    if (this.#workDone > WORK_WORTH_THREADS_MS) this.#callForHelp();
    this.isRetired ||= this.#workDone > MAX_WORK_MS;
    return wasCutShort ? undefined : outcome;
  }
}
