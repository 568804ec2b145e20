import { availableParallelism } from "node:os";
import { failure, type Outcome } from "./job.ts";

/** A task that prints more than this is stopped. */
export const MAX_OUTPUT_BYTES = 16 * 2 ** 20;
/** This much of the end of a task's output goes into the log. */
export const LOGGED_OUTPUT_LENGTH = 16_384;
export const FLOODED = `printed more than ${MAX_OUTPUT_BYTES / 2 ** 20} MB`;

const GRACE_SECONDS = 3;
const MIN_POLL_MS = 50;
/** A longer delay overflows a timer. */
export const MAX_TIMER_MS = 2 ** 31 - 1;

const CORES = availableParallelism();

export function outOfCpuTime(cpuLimit: number): Outcome {
  return failure("timeout", `used more than its ${cpuLimit} s of CPU time; -t raises the limit`);
}

export interface Watch {
  readonly cpuLimit: number;
  /** Jobs that run at once. If they outnumber the cores, each needs longer by the clock. */
  readonly jobs: number;
  /** CPU seconds used so far. It must not reject. */
  readonly used: () => Promise<number>;
  /** How many cores the task can keep busy. */
  readonly cores: number;
  readonly stop: (outcome: Outcome) => void;
}

/** Stops a task at its CPU limit, or one that only waits at the wall-clock limit. Returns a function that ends the watch. */
export function watchTime({ cpuLimit, jobs, used, cores, stop }: Watch): () => void {
  if (cpuLimit === 0) return () => undefined;
  const wallLimit = (2 * cpuLimit + GRACE_SECONDS) * Math.ceil(jobs / CORES);
  const start = performance.now();
  let hasEnded = false;
  // The limit cannot be reached sooner than this, so most tasks are never checked.
  const schedule = (cpuLeft: number, wallLeft: number): NodeJS.Timeout => {
    const wait = 1000 * Math.min(cpuLeft / cores, wallLeft);
    return setTimeout(check, Math.min(MAX_TIMER_MS, Math.max(MIN_POLL_MS, wait)));
  };
  const check = async (): Promise<void> => {
    const cpuLeft = cpuLimit - (await used());
    if (hasEnded) return;
    const wallLeft = wallLimit - (performance.now() - start) / 1000;
    if (cpuLeft <= 0) stop(outOfCpuTime(cpuLimit));
    else if (wallLeft > 0) timer = schedule(cpuLeft, wallLeft);
    else stop(failure("timeout", `did not end within ${wallLimit} s by the clock; -t raises the limit`));
  };
  let timer = schedule(cpuLimit, wallLimit);
  return () => {
    hasEnded = true;
    clearTimeout(timer);
  };
}
