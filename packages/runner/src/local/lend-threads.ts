import { Worker } from "node:worker_threads";
import { withHelpers } from "@mlee/core-data";

function start(source: string, workerData: unknown): void {
  const worker = new Worker(`(${source})(require("node:worker_threads").workerData)`, {
    eval: true,
    workerData,
    execArgv: [],
  });
  // A helper that cannot start takes no task, so the others do its share.
  worker.on("error", () => undefined).unref();
}

/** Runs a synchronous fit, prediction or search, whose kernels may use `jobs` threads in all. The result is the same on any number. */
export function withThreads<Result>(jobs: number, work: () => Result): Result {
  return withHelpers({ count: jobs - 1, start }, work);
}
