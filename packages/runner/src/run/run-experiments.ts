import { setMaxListeners } from "node:events";
import { join } from "node:path";
import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { ExperimentRecord, StoreMode } from "@mlee/results";
import { ExperimentStore, type TaskRecord } from "@mlee/results/store";
import type { Executor } from "../job.ts";
import type { Plan } from "../plan/plan.ts";
import { byLearner, timeForTasks } from "./budget.ts";
import { type Characteriser, recordCharacteristics } from "./characteristics.ts";
import { type ExperimentResult, ExperimentRun } from "./experiment-run.ts";
import { inLanes, type Work } from "./lanes.ts";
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

/** The options of `runExperiments`. */
export interface ExperimentOptions {
  readonly outdir: string;
  /** The caller closes it. */
  readonly executor: Executor;
  /** By default, `resume`. */
  readonly mode?: StoreMode;
  /** CPU seconds per task; 0 for no limit. By default 12 hours. */
  readonly cpuLimit?: number;
  /**
   * Wall-clock seconds for all plans, each of which gets an equal share of what is left. The learners then run one after
   * another, in their order. Those that do not finish are `waiting` in the result, and the same call goes on with them.
   */
  readonly budget?: number;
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
function inLockOrder(plans: readonly Plan[]): Plan[] {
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

/** When a budgeted run must stop its tasks. */
interface TimeLimit {
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  readonly signal: AbortSignal;
}

function anyOf(...signals: (AbortSignal | undefined)[]): AbortSignal {
  const signal = AbortSignal.any(signals.filter((given) => given !== undefined));
  setMaxListeners(0, signal);
  return signal;
}

async function runOpened(
  stores: ReadonlyMap<Plan, ExperimentStore>,
  plans: readonly Plan[],
  options: ExperimentOptions,
  limit: TimeLimit | undefined,
): Promise<ExperimentResult[]> {
  const { executor, cpuLimit = DEFAULT_CPU_LIMIT, characteriser, onProgress, onLog, onFinished } = options;
  const failed = new AbortController();
  const stopped = anyOf(failed.signal, options.signal);
  const signal = anyOf(stopped, limit?.signal);
  const onError = (error: unknown): void => {
    if (!limit?.signal.aborted || error !== limit.signal.reason) failed.abort(error);
  };
  const onNote = options.onNote ?? ((): void => undefined);
  const counts = { done: 0, total: 0, kept: 0 };
  const results: ExperimentResult[] = [];
  const storeOf = (plan: Plan): ExperimentStore => stores.get(plan) as ExperimentStore;

  const runs = plans.map((plan) => {
    const run = new ExperimentRun(plan, storeOf(plan), {
      ...{ executor, signal, cpuLimit, onNote, onError, onFinished },
      onLog: (text) => onLog?.(plan.name, text),
      onTask(task): void {
        counts.done++;
        executor.expect?.(counts.total - counts.done);
        onProgress?.({ ...counts, last: { ...task, experiment: plan.name } });
      },
    });
    counts.total += run.dueTasks;
    counts.kept += plan.splits.length * plan.learners.length - run.dueTasks;
    return run;
  });
  executor.expect?.(counts.total);
  onProgress?.({ ...counts });

  const characterise = ({ plan }: ExperimentRun): Promise<void> =>
    recordCharacteristics(plan, storeOf(plan), characteriser, onNote);
  const schedule = (next: () => Work | undefined, width: () => number): Promise<void> =>
    inLanes(() => {
      const work = signal.aborted ? undefined : next();
      return work && (() => work().catch(onError));
    }, width);

  const runByFold = (): Promise<void> => {
    const pieces = runs.flatMap((run, at) => {
      // The characteristics come last, when the other threads are busy with the final folds.
      const own = [...run.foldWork(), ...run.landmarkWork(), () => characterise(run)];
      let left = own.length;
      return own.map((work) => async (): Promise<void> => {
        await work();
        if (--left > 0) return;
        // Pooling a large table's predictions needs memory, and the threads still hold their copies of the table.
        if (counts.done === counts.total) await executor.idle?.();
        if (!signal.aborted) results[at] = run.finish();
      });
    });
    pieces.reverse();
    // Only a few folds are under way at once, which bounds memory. One more than the executor can take keeps it busy.
    const width = (): number => executor.capacity + 1;
    return schedule(() => pieces.pop(), width);
  };

  const runByLearner = async (run: ExperimentRun, { deadline }: TimeLimit): Promise<void> => {
    const slots = (): number => Math.max(1, executor.capacity);
    const onPostponed = (label: string): void =>
      onNote(`${run.plan.name}: ${label} is too slow to finish in the time that is left, and goes behind the others`);
    await Promise.all([schedule(byLearner(run, { deadline, slots, signal, onPostponed }), slots), characterise(run)]);
    const waiting = run.pauseUnfinished();
    if (!stopped.aborted) results.push({ ...run.finish(), waiting });
  };

  await (limit === undefined ? runByFold() : runByLearner(runs[0], limit)).catch(onError);
  for (const run of runs) await run.releaseFolds();
  if (!stopped.aborted) return results;
  for (const [at, plan] of plans.entries()) if (results[at] === undefined) storeOf(plan).saveIfPossible();
  throw stopped.reason;
}

/** With a time limit there is one plan. */
async function runPlans(
  plans: readonly Plan[],
  options: ExperimentOptions,
  limit?: TimeLimit,
): Promise<ExperimentResult[]> {
  const { outdir, mode = "resume", version, onNote } = options;
  const signal = anyOf(options.signal, limit?.signal);
  const stores = new Map<Plan, ExperimentStore>();
  try {
    for (const plan of inLockOrder(plans)) {
      const prefix = join(outdir, plan.name);
      stores.set(plan, await ExperimentStore.open(prefix, setupOf(plan, version), mode, { signal, onNote }));
    }
    return await runOpened(stores, plans, options, limit);
  } catch (error) {
    const isLockedOut = stores.size === 0 && (error as Error).name === "AbortError" && !options.signal?.aborted;
    if (!isLockedOut) throw error;
    onNote?.(`${plans[0].name}: another run held it until the time was used`);
    return [];
  } finally {
    for (const store of stores.values()) store.close();
  }
}

/**
 * Runs whatever the experiments still lack, and writes their files. Before an experiment's files change, it is checked
 * against what `outdir` already holds under its name; without a budget, all are checked before any changes.
 */
export async function runExperiments(plans: readonly Plan[], options: ExperimentOptions): Promise<ExperimentResult[]> {
  if (options.budget === undefined) return runPlans(plans, options);
  // This refuses plans that would share their files.
  inLockOrder(plans);
  const end = performance.now() + 1000 * options.budget;
  const results: ExperimentResult[] = [];
  for (const [at, plan] of plans.entries()) {
    const milliseconds = timeForTasks(plan, (end - performance.now()) / (plans.length - at));
    const timeUp = new AbortController();
    if (milliseconds === 0) timeUp.abort();
    const timer = setTimeout(() => timeUp.abort(), milliseconds);
    const limit = { deadline: performance.now() + milliseconds, signal: timeUp.signal };
    results.push(...(await runPlans([plan], options, limit).finally(() => clearTimeout(timer))));
  }
  return results;
}
