import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Registry } from "@mlee/core-data";
import pLimit from "p-limit";
import type { Executor, FoldData, Job, Outcome } from "./job.ts";
import { withSpareThreads } from "./local/lend-threads.ts";
import { MainThread } from "./local/main-thread.ts";
import { createCounter, runInParts } from "./local/parts.ts";
import { ThreadPool } from "./local/thread-pool.ts";
import type { ProgramOptions, ProgramRunner } from "./programs/program-runner.ts";

/** How `createLocalExecutor` uses this machine. */
export interface LocalExecutorOptions extends ProgramOptions {
  /** The URLs of the modules that export the algorithms. Each thread imports them. */
  readonly modules: readonly string[];
  /** Jobs that run at once. By default, one per core. */
  readonly jobs?: number;
  /**
   * With it, short jobs also run in the calling thread, where nothing can stop them by force.
   * Give it only if all its algorithms check their stop signal, as the built-in ones do.
   */
  readonly inlineRegistry?: Registry;
  /** Megabytes that the process may use before a task fails as out of memory. By default, 85% of the machine's. */
  readonly memory?: number;
}

/** Threads that are started before it is known that there is work for them. */
const MAX_EARLY_THREADS = 7;

/** Below this, keeping the threads warm is worth more than their memory. */
const MIN_BYTES_TO_FREE = 500 * 2 ** 20;

/** Runs algorithms on this machine's threads, and interface programs as its processes. */
export function createLocalExecutor(options: LocalExecutorOptions): Executor {
  const { modules, jobs = availableParallelism(), inlineRegistry, memory } = options;
  const limit = pLimit(jobs);
  const spare = createCounter();
  let taken = 0;
  /** The slots that no job has or waits for are shared out as helper threads among the jobs that run. */
  const take = (slots: number): void => {
    taken += slots;
    spare[0] = taken > 0 && taken < jobs ? Math.floor(jobs / taken) - 1 : 0;
  };
  const inSlot = <Result>(work: () => Promise<Result>): Promise<Result> => {
    take(1);
    return limit(work).finally(() => take(-1));
  };
  const oneAtATime = pLimit(1);
  let threads: ThreadPool | undefined;
  const startThreads = (helpers: number): ThreadPool => {
    threads ??= new ThreadPool({ modules, spare, jobs, memory, helpers });
    return threads;
  };
  const helpers = Math.min(jobs - 1, MAX_EARLY_THREADS);
  const main = inlineRegistry && new MainThread(inlineRegistry, () => helpers > 0 && startThreads(helpers));
  let loadingPrograms: Promise<ProgramRunner> | undefined;
  let programs: ProgramRunner | undefined;

  const tryInMainThread = async (job: Job): Promise<Outcome | undefined> => {
    // Worker threads that have become free get their next jobs first.
    await nextTurn();
    if (threads?.hasIdleHelper) return undefined;
    return withSpareThreads(
      () => spare[0],
      () => main?.run(job),
    );
  };

  const idleSlots = (): number => jobs - taken;

  /** With nothing else to do, the other threads share a fit that has parts. */
  const runOnThreads = async (job: Job, signal: AbortSignal): Promise<Outcome> => {
    const pool = startThreads(0);
    const outcome = await pool.run(idleSlots() > 0 ? { ...job, stage: { name: "ask" } } : job, signal);
    if (!outcome.hasParts) return outcome;
    if (idleSlots() <= 0) return pool.run(job, signal);
    // The job holds one slot already.
    return runInParts(job, 1 + idleSlots(), (staged, thread) =>
      thread === 0 ? pool.run(staged, signal) : inSlot(() => pool.run(staged, signal)),
    );
  };

  const run = async (job: Job, signal: AbortSignal): Promise<Outcome> => {
    signal.throwIfAborted();
    if (job.step.program !== undefined) {
      loadingPrograms ??= import("./programs/program-runner.ts").then(
        (module) => new module.ProgramRunner(options, jobs),
      );
      programs = await loadingPrograms;
      return programs.run(job, signal);
    }
    const outcome = main?.isDisabled === false ? await oneAtATime(tryInMainThread, job) : undefined;
    return outcome ?? runOnThreads(job, signal);
  };

  return {
    capacity: jobs,
    run: (job, signal) => inSlot(() => run(job, signal)),
    expect(tasks): void {
      if (main) main.tasksLeft = tasks;
    },
    release: (fold: FoldData) => programs?.release(fold),
    async idle(): Promise<void> {
      if (taken > 0 || process.memoryUsage.rss() < MIN_BYTES_TO_FREE) return;
      const idle = threads;
      threads = undefined;
      await idle?.close();
    },
    async close(): Promise<void> {
      programs?.close();
      await threads?.close();
    },
  };
}
