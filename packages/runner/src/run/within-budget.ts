import { rmSync } from "node:fs";
import { join } from "node:path";
import { pauseLearners, resumeLearners } from "@mlee/results/store";
import type { Plan } from "../plan/plan.ts";
import type { ExperimentResult } from "./experiment-run.ts";
import { InTurnExecutor, LONGEST_TIMER_MS } from "./in-turn.ts";
import { type ExperimentOptions, inLockOrder, type Progress, runExperiments } from "./run-experiments.ts";

/** What became of an experiment in a limited time. Its `learners` are those that had their turn. */
export interface BudgetedResult extends ExperimentResult {
  /** The others, in their order. Their finished folds are kept for a run that goes on. */
  readonly waiting: readonly { readonly label: string; readonly foldsDone: number }[];
}

/** Rough costs of ending an experiment that was cut short: in all, and for each prediction that is read again. */
const ENDING_MS = 200;
const ENDING_MS_PER_NUMBER = 0.0003;
const MAX_ENDING_SHARE = 0.15;

/** When to stop the tasks, so that the files are written within `milliseconds` too. */
function workingTime({ splits, classes, learners }: Plan, milliseconds: number): number {
  const predictions = splits.reduce((sum, { test }) => sum + test.length, 0) * learners.length * (classes.length + 1);
  const ending = Math.min(ENDING_MS + ENDING_MS_PER_NUMBER * predictions, MAX_ENDING_SHARE * milliseconds);
  return Math.min(Math.floor(milliseconds - ending), LONGEST_TIMER_MS);
}

/** undefined if another process held the experiment all the time. */
async function runPlan(
  plan: Plan,
  milliseconds: number,
  options: ExperimentOptions,
): Promise<BudgetedResult | undefined> {
  const { signal: callers, onNote } = options;
  const prefix = join(options.outdir, plan.name);
  const timeUp = new AbortController();
  const working = workingTime(plan, Math.max(0, milliseconds));
  const timer = setTimeout(() => timeUp.abort(), working);
  if (working === 0) timeUp.abort();
  const executor = new InTurnExecutor(options.executor, plan, performance.now() + working, (label) =>
    onNote?.(`${plan.name}: ${label} is too slow to finish in the time that is left, and goes behind the others`),
  );
  const signal = AbortSignal.any([timeUp.signal, ...(callers === undefined ? [] : [callers])]);
  const specs = new Map(plan.learners.map(({ label, spec }) => [label, spec]));
  // The learners that this run has put on record, and must take off again if it does not finish them.
  let entered: string[] = [];
  let hasBegun = false;
  let failedTasks = 0;
  const onProgress = (progress: Progress): void => {
    if (!hasBegun) entered = [...specs.keys()];
    hasBegun = true;
    if (progress.last?.status === "failed" || progress.last?.status === "timeout") failedTasks++;
    options.onProgress?.(progress);
  };
  try {
    if (options.mode === "overwrite") rmSync(`${prefix}.paused`, { recursive: true, force: true });
    entered = await resumeLearners(prefix, specs, { signal, onNote });
    const [result] = await runExperiments([plan], { ...options, executor, signal, onProgress });
    return { ...result, waiting: [] };
  } catch (error) {
    const isTimeUp = timeUp.signal.aborted && !callers?.aborted && (error as Error).name === "AbortError";
    if (!isTimeUp) {
      // The first error is the one to report.
      if (entered.length > 0) await pauseLearners(prefix, entered, { signal }).catch(() => undefined);
      throw error;
    }
  } finally {
    clearTimeout(timer);
  }
  if (!hasBegun) return undefined;
  const paused = await pauseLearners(prefix, entered, { signal: callers, onNote });
  const ending = { ...options, mode: "resume", onProgress: undefined } as const;
  const [result] = await runExperiments([{ ...plan, learners: [], landmarkers: [] }], ending);
  return { ...result, failedTasks, waiting: Array.from(paused, ([label, foldsDone]) => ({ label, foldsDone })) };
}

/**
 * As `runExperiments`, but each plan's learners run in their order, and only for so many seconds in all. The plans
 * run one after another, each with an equal share of the time that is left. The same call goes on from there.
 */
export async function runWithinBudget(
  plans: readonly Plan[],
  seconds: number,
  options: ExperimentOptions,
): Promise<BudgetedResult[]> {
  // It refuses plans that would share their files.
  inLockOrder(plans);
  const end = performance.now() + 1000 * seconds;
  const results: BudgetedResult[] = [];
  for (const [at, plan] of plans.entries()) {
    const result = await runPlan(plan, (end - performance.now()) / (plans.length - at), options);
    if (result === undefined) options.onNote?.(`${plan.name}: another run held it until the time was used`);
    else results.push(result);
  }
  return results;
}
