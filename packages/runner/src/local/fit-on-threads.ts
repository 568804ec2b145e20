import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { type Dataset, formatSpec, type Learner, type Model, type Predictions } from "@mlee/core-data";
import type { Executor } from "../job.ts";
import { createLocalExecutor } from "../local-executor.ts";
import { fitByJobs, type StoppableFit } from "../run/fit-by-jobs.ts";
import { withThreads } from "./lend-threads.ts";
import { claimParts, createCounter, joinParts } from "./parts.ts";
import { ThreadPool } from "./thread-pool.ts";

/** What `fitOnThreads` needs besides the learner and its data. */
export interface FitOnThreadsOptions extends StoppableFit {
  /** The URLs of the modules that export the algorithms. Each thread imports them. */
  readonly modules: readonly string[];
  /** Threads in all, the calling one among them. By default, one per core. */
  readonly jobs?: number;
  /** 1 if absent. */
  readonly seed?: number | string;
  /** Stops the work of the calling thread. */
  readonly signal?: AbortSignal;
  /** Whether to predict the training rows too, where the threads can share that work. */
  readonly predictsTrain?: boolean;
  /** Gives the executor for a fit that can be cut short, in place of this machine's threads. The caller closes it. */
  readonly openExecutor?: () => Promise<Executor>;
}

/** The first parts are slow while the code warms up, so the rest is not judged by less than this. */
const SETTLING_MS = 50;
/** Starting a thread takes about half of this. */
const MIN_WORK_FOR_THREADS_MS = 250;
/** With so many cells times parts there nearly always is that much work, so the threads start before the first part. */
const MIN_CELLS_FOR_EARLY_START = 2e7;

/**
 * The model that `learner.fit` gives. If the fit takes long enough, other threads share its parts, or the tasks of its
 * kernels, with the calling one.
 */
export async function fitOnThreads(
  learner: Learner,
  train: Dataset,
  options: FitOnThreadsOptions,
): Promise<{ model: Model; predictions: Predictions | undefined }> {
  const { modules, jobs = availableParallelism(), seed = 1, signal, predictsTrain = false } = options;
  const fit = withThreads(jobs, () => learner.inParts?.(train, { seed, signal, predictsTrain }));
  if (fit === undefined)
    return { model: withThreads(jobs, () => learner.fit(train, { seed, signal })), predictions: undefined };
  if (fit.seconds !== undefined) {
    const given = await options.openExecutor?.();
    const executor = given ?? createLocalExecutor({ modules, jobs });
    const model = fitByJobs(learner, train, fit, executor, { ...options, seed });
    return { model: await model.finally(() => given ?? executor.close()), predictions: undefined };
  }
  const counter = createCounter();
  const parts = new Map<number, unknown>();
  const running = new Set<Promise<unknown>>();
  const stop = new AbortController();
  let pool: ThreadPool | undefined;

  const startHelpers = (helpers: number): ThreadPool => {
    const threads = new ThreadPool({ modules, jobs: helpers, memory: undefined, helpers: 0 });
    const step = { role: "learner", spec: formatSpec(learner) } as const;
    const stage = { name: "share", counter, predictsTrain, isLast: true } as const;
    const job = { step, fold: { train, test: train }, stream: String(seed), cpuLimit: 0, stage };
    for (let helper = 0; helper < helpers; helper++) {
      const task: Promise<unknown> = threads
        .run(job, stop.signal)
        .then(({ share }) => share?.parts.map(([index, part]) => parts.set(index, part)))
        // Whatever a helper fails to deliver is fitted here, where a fault of the learner's then shows as usual.
        .catch(() => undefined)
        .finally(() => running.delete(task));
      running.add(task);
    }
    return threads;
  };

  try {
    const isLarge = train.rowCount * train.attributes.length * fit.count >= MIN_CELLS_FOR_EARLY_START;
    if (isLarge && Math.min(jobs, fit.count) > 1) pool = startHelpers(Math.min(jobs, fit.count) - 1);
    const start = performance.now();
    for (const [index, part] of claimParts(fit, counter)) {
      parts.set(index, part);
      const spent = performance.now() - start;
      const left = fit.count - parts.size;
      const helpers = Math.min(jobs - 1, left - 1);
      if (helpers > 0 && spent > SETTLING_MS && (spent / parts.size) * left > MIN_WORK_FOR_THREADS_MS) {
        pool ??= startHelpers(helpers);
      }
      // The pool needs this thread to hand out the shares.
      if (pool !== undefined) await nextTurn();
    }
    while (parts.size < fit.count && running.size > 0) await Promise.race(running);
  } finally {
    stop.abort();
    await pool?.close();
  }
  return withThreads(jobs, () => joinParts(fit, parts));
}
