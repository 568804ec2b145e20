import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { withHelpers } from "@mlee/core-data";
import { threadSeconds } from "./thread-clock.ts";

let helperSeconds = 0;

/** The CPU time of this thread, and the time that its helpers have spent in tasks. */
export function workSeconds(): number {
  return threadSeconds() + helperSeconds;
}

function start(source: string, workerData: unknown): void {
  const code = `(${source})(require("node:worker_threads").workerData)`;
  // A helper that cannot start takes no task, so the others do its share.
  new Worker(code, { eval: true, workerData, execArgv: [], env: {} }).on("error", () => undefined).unref();
}

/** `count` gives the number of helpers that the work may have at the moment, and `onWork` gets their seconds. */
export function withSpareThreads<Result>(
  count: () => number,
  work: () => Result,
  onWork?: (seconds: number) => void,
): Result {
  const charge = (seconds: number): void => {
    helperSeconds += seconds;
    onWork?.(seconds);
  };
  return withHelpers({ count, start, onWork: charge }, work);
}

/**
 * Runs a synchronous fit, prediction or search, whose kernels may use `jobs` threads in all: by default, one per core.
 * The result is the same on any number.
 */
export function withThreads<Result>(jobs: number | undefined, work: () => Result): Result {
  const helpers = (jobs ?? availableParallelism()) - 1;
  return withSpareThreads(() => helpers, work);
}
