import { setMaxListeners } from "node:events";
import { join } from "node:path";
import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { ExperimentRecord, StoreMode } from "@mlee/results";
import { ExperimentStore, type TaskRecord } from "@mlee/results/store";
import type { Executor } from "../job.ts";
import type { Plan } from "../plan/plan.ts";
import { type Characteriser, recordCharacteristics } from "./characteristics.ts";
import { type ExperimentResult, ExperimentRun } from "./experiment-run.ts";
import { inLanes } from "./lanes.ts";
import { setupOf } from "./setup-lines.ts";

/** How far a run has come, in tasks. */
export interface Progress {
  /** Tasks that this run has ended, and that it has to run in all. */
  readonly done: number;
  readonly total: number;
  /** Tasks that earlier runs completed, and that this one therefore leaves out. */
  readonly kept: number;
  /** The task that has just ended; absent from the first report. */
  readonly last?: TaskRecord & { readonly experiment: string };
}

/** Where `runExperiments` works and writes, and whom it tells. */
export interface ExperimentOptions {
  readonly outdir: string;
  /** The caller closes it. */
  readonly executor: Executor;
  /** By default, `resume`. */
  readonly mode?: StoreMode;
  /** CPU seconds per task; 0 for no limit. By default 12 hours. */
  readonly cpuLimit?: number;
  /** Stops the run. What is finished stays, and the same call goes on from there. */
  readonly signal?: AbortSignal;
  /** The version of the program, for the record. */
  readonly version?: string;
  /** Gives the lines of each experiment's .dct file, unless it has them. */
  readonly characteriser?: Characteriser;
  readonly onProgress?: (progress: Progress) => void;
  readonly onNote?: (message: string) => void;
  /** Gets each experiment's record when it ends and its files are written. The run does not keep it. */
  readonly onFinished?: (record: ExperimentRecord) => void;
  /** Gets what goes into the logs. */
  readonly onLog?: (experiment: string, text: string) => void;
}

const DEFAULT_CPU_LIMIT = 43_200;

/** Locks are taken in the order of their names, so that two runs cannot each wait for the other. */
export function inLockOrder(plans: readonly Plan[]): Plan[] {
  const key = (plan: Plan): string => plan.name.toLowerCase();
  const sorted = plans.toSorted((a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b))));
  const twin = sorted.find((plan, at) => at > 0 && key(plan) === key(sorted[at - 1]));
  if (twin === undefined) return sorted;
  const advice = "rename one, or run them into different --outdir folders";
  throw new MleeError(
    "usage",
    `two data sets are called ${quote(twin.stem)}, and would share their result files; ${advice}`,
  );
}

async function runOpened(
  stores: ReadonlyMap<Plan, ExperimentStore>,
  plans: readonly Plan[],
  options: ExperimentOptions,
): Promise<ExperimentResult[]> {
  const { executor, cpuLimit = DEFAULT_CPU_LIMIT, onProgress, onLog, onFinished } = options;
  const control = new AbortController();
  const signal = AbortSignal.any([control.signal, ...(options.signal === undefined ? [] : [options.signal])]);
  setMaxListeners(0, signal);
  const onError = (error: unknown): void => control.abort(error);
  const onNote = options.onNote ?? ((): void => undefined);
  const counts = { done: 0, total: 0, kept: 0 };
  const results: ExperimentResult[] = [];

  const pieces = plans.flatMap((plan, at) => {
    const store = stores.get(plan) as ExperimentStore;
    const run = new ExperimentRun(plan, store, {
      ...{ executor, signal, cpuLimit, onNote, onError, onFinished },
      onLog: (text) => onLog?.(plan.name, text),
      onTask: (task) => onProgress?.({ ...counts, done: ++counts.done, last: { ...task, experiment: plan.name } }),
    });
    counts.total += run.dueTasks;
    counts.kept += plan.splits.length * plan.learners.length - run.dueTasks;
    // Last, when the other threads are busy with the final folds.
    const own = [...run.pieces(), () => recordCharacteristics(plan, store, options.characteriser, onNote)];
    let left = own.length;
    return own.map((piece) => async (): Promise<void> => {
      await piece();
      if (--left > 0) return;
      // Pooling a large table's predictions needs room, and the threads still hold their forms of the table.
      if (counts.done === counts.total) await executor.rest?.();
      if (!signal.aborted) results[at] = run.finish();
    });
  });
  onProgress?.({ ...counts });

  // Only a few folds are under way at once, which bounds memory. One more than the executor can take keeps it busy.
  const guarded = pieces.map((piece) => async () => signal.aborted || piece().catch(onError));
  await inLanes(guarded, () => executor.capacity + 1);
  if (!signal.aborted) return results;
  for (const [at, plan] of plans.entries()) if (results[at] === undefined) stores.get(plan)?.saveIfPossible();
  throw signal.reason;
}

/**
 * Runs whatever the experiments still lack, and writes their files. Before any file changes, every experiment is
 * checked against what `outdir` already holds under its name.
 */
export async function runExperiments(plans: readonly Plan[], options: ExperimentOptions): Promise<ExperimentResult[]> {
  const { outdir, mode = "resume", version, signal, onNote } = options;
  const stores = new Map<Plan, ExperimentStore>();
  try {
    for (const plan of inLockOrder(plans)) {
      stores.set(
        plan,
        await ExperimentStore.open(join(outdir, plan.name), setupOf(plan, version), mode, { signal, onNote }),
      );
    }
    return await runOpened(stores, plans, options);
  } finally {
    for (const store of stores.values()) store.close();
  }
}
