import type { Registry } from "@mlee/core-data";
import type { Job, Outcome } from "../job.ts";
import { runStage } from "./perform.ts";

/** A fold with more cells than this runs on a worker thread. */
const MAX_CELLS = 1_000_000;
/** The same limit for a fit that has parts, such as a forest, which takes far longer. */
const MAX_CELLS_WITH_PARTS = 50_000;
/** Worker threads start after this much work if as much seems to be left. It is about what starting one costs. */
const START_THREADS_MS = 300;
/** A job blocks files, signals and the other threads, so it is stopped after this time. */
const MAX_JOB_MS = 500;
/** After this much work, worker threads take over all jobs. */
const MAX_WORK_MS = 2000;

/**
 * Runs short jobs on the main thread, so that a small experiment starts no other thread. It is disabled for good at the
 * first sign of larger work. A job's result does not depend on where it runs.
 */
export class MainThread {
  isDisabled = false;
  tasksLeft = Infinity;
  readonly #registry: Registry;
  readonly #startThreads: () => void;
  #workDone = 0;
  #jobsDone = 0;

  /** `startThreads` is called repeatedly, also during a job, once there has been enough work. */
  constructor(registry: Registry, startThreads: () => void) {
    this.#registry = registry;
    this.#startThreads = startThreads;
  }

  /** undefined if the job is for another thread. */
  run(job: Job): Outcome | undefined {
    const { train, test } = job.fold;
    const cells = (train.rowCount + test.rowCount) * train.attributes.length;
    this.isDisabled ||= cells > MAX_CELLS;
    if (this.isDisabled) return undefined;
    const start = performance.now();
    const throwIfAborted = (): void => {
      const spent = performance.now() - start;
      this.#considerThreads(this.#workDone + spent);
      this.isDisabled = spent > MAX_JOB_MS;
      if (this.isDisabled) throw new Error("too slow for the main thread");
    };
    const staged = cells > MAX_CELLS_WITH_PARTS ? { ...job, stage: { name: "ask" } as const } : job;
    const outcome = runStage(staged, this.#registry, { throwIfAborted });
    if (outcome.hasParts) this.isDisabled = true;
    const wasCutShort = this.isDisabled;
    this.#workDone += performance.now() - start;
    this.#considerThreads(this.#workDone);
    this.#jobsDone++;
    this.isDisabled ||= this.#workDone > MAX_WORK_MS;
    return wasCutShort ? undefined : outcome;
  }

  /** `work` includes the current job, which is also among the tasks that are left. */
  #considerThreads(work: number): void {
    const workLeft = (work / (this.#jobsDone + 1)) * (this.tasksLeft - 1);
    if (Math.min(work, workLeft) > START_THREADS_MS) this.#startThreads();
  }
}
