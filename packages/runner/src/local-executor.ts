import { availableParallelism } from "node:os";
import type { Registry } from "@mlee/core-data";
import pLimit from "p-limit";
import type { Executor, FoldData, Job, Outcome } from "./job.ts";
import { createInlineRunner } from "./local/inline.ts";
import { ThreadPool } from "./local/thread-pool.ts";
import type { ProgramOptions, ProgramRunner } from "./programs/program-runner.ts";

export interface LocalExecutorOptions extends ProgramOptions {
  /** The URLs of the modules that export the algorithms. Each thread imports them. */
  readonly modules: readonly string[];
  /** Jobs that run at once. By default, one per core. */
  readonly jobs?: number;
  /**
   * With it, small jobs run in the calling thread, where nothing can stop them by force.
   * Give it only if all its algorithms heed their stop signal, as the built-in ones do.
   */
  readonly inlineRegistry?: Registry;
  /** Megabytes that the process may use before a task fails as out of memory. By default, 85% of the machine's. */
  readonly memory?: number;
  /** Start the threads at once, so that they are ready by the time that a large table is read. */
  readonly warm?: boolean;
}

/** Runs algorithms on this machine's threads, and interface programs as its processes. */
export function createLocalExecutor(options: LocalExecutorOptions): Executor {
  const { modules, jobs = availableParallelism(), inlineRegistry, memory, warm = false } = options;
  // Also in the bundled CLI, this module and the worker's lie in one folder.
  const workerFile = new URL("./worker.js", import.meta.url).href;
  const inSlot = pLimit(jobs);
  const runInline = warm ? undefined : inlineRegistry && createInlineRunner(inlineRegistry);
  const startThreads = (): ThreadPool => new ThreadPool({ workerFile, modules, jobs, memory, warm });
  let threads = warm ? startThreads() : undefined;
  let loadingPrograms: Promise<ProgramRunner> | undefined;
  let programs: ProgramRunner | undefined;

  const run = async (job: Job, signal: AbortSignal): Promise<Outcome> => {
    signal.throwIfAborted();
    if (job.step.program !== undefined) {
      loadingPrograms ??= import("./programs/program-runner.ts").then(
        (module) => new module.ProgramRunner(options, jobs),
      );
      programs = await loadingPrograms;
      return programs.run(job, signal);
    }
    const outcome = runInline?.(job);
    if (outcome !== undefined) return outcome;
    threads ??= startThreads();
    return threads.run(job, signal);
  };

  return {
    capacity: jobs,
    run: (job, signal) => inSlot(run, job, signal),
    release: (fold: FoldData) => programs?.release(fold),
    async close(): Promise<void> {
      programs?.close();
      await threads?.close();
    },
  };
}
