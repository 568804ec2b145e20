// The order of work under a time budget: one learner after another, so that those which ran have all their folds.
import type { Outcome } from "../job.ts";
import { MAX_TIMER_MS } from "../limits.ts";
import type { Plan } from "../plan/plan.ts";
import type { ResolvedStep } from "../plan/resolve-step.ts";
import type { ExperimentRun } from "./experiment-run.ts";
import type { Work } from "./lanes.ts";

/** No task counts as too slow before this, which covers the start of a thread. */
const GRACE_MS = 1000;
/** Rough costs of finishing an experiment: in all, and for each predicted number. */
const FINISH_MS = 200;
const FINISH_MS_PER_NUMBER = 0.0003;
const MAX_FINISH_SHARE = 0.15;

/** The part of `milliseconds` that tasks may use. The rest is for writing the files. */
export function timeForTasks({ splits, classes, learners }: Plan, milliseconds: number): number {
  const numbers = splits.reduce((sum, { test }) => sum + test.length, 0) * learners.length * (classes.length + 1);
  const finishing = Math.min(FINISH_MS + FINISH_MS_PER_NUMBER * numbers, MAX_FINISH_SHARE * milliseconds);
  return Math.max(0, Math.min(Math.floor(milliseconds - finishing), MAX_TIMER_MS));
}

interface LearnerQueue {
  readonly step: ResolvedStep;
  /** The splits that have not started. */
  readonly splits: number[];
  running: number;
  finished: number;
  /** The wall time of its quickest task, in milliseconds. */
  shortest: number;
  isPostponed: boolean;
}

export interface BudgetOptions {
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  /** How many tasks run at once. */
  readonly slots: () => number;
  readonly signal: AbortSignal;
  readonly onPostponed: (label: string) => void;
}

/**
 * Gives a function that picks the next piece of work. A learner that is too slow to finish by the deadline is postponed
 * behind the others, since it would otherwise use all the time and leave no result.
 */
export function byLearner(run: ExperimentRun, options: BudgetOptions): () => Work | undefined {
  const { deadline, slots, signal, onPostponed } = options;
  const landmarks = run.landmarkWork();
  const queues = run.plan.learners.map((step): LearnerQueue => {
    return { step, splits: run.dueSplits(step), running: 0, finished: 0, shortest: Infinity, isPostponed: false };
  });
  const isNext = ({ splits, isPostponed }: LearnerQueue): boolean => splits.length > 0 && !isPostponed;

  /** Returns false, and leaves the learner in its place, if nothing else is waiting. */
  const postpone = (queue: LearnerQueue): boolean => {
    if (landmarks.length === 0 && !queues.some((other) => other !== queue && isNext(other))) return false;
    if (!queue.isPostponed) onPostponed(queue.step.label);
    queue.isPostponed = true;
    return true;
  };

  /** Calls `stop` when a task that starts now has used more than its share of the time that is left. */
  const watch = (queue: LearnerQueue, stop: () => void): NodeJS.Timeout | undefined => {
    const rounds = Math.ceil((queue.splits.length + queue.running) / slots());
    if (queue.isPostponed || rounds === 1) return undefined;
    return setTimeout(() => postpone(queue) && stop(), Math.max(GRACE_MS, (deadline - performance.now()) / rounds));
  };

  /** Tasks that each end within the grace period may still be too slow together. */
  const checkPace = (queue: LearnerQueue, { figures }: Outcome, elapsed: number): void => {
    queue.finished++;
    queue.shortest = Math.min(queue.shortest, elapsed);
    // The first round may have waited for threads to start, so only its CPU time counts.
    const times = figures.filter(([name]) => name === "Traintime" || name === "Testtime");
    const cpu = times.reduce((sum, [, seconds]) => sum + 1000 * seconds, 0);
    const pace = queue.finished > slots() ? queue.shortest : Math.min(cpu, elapsed);
    const needed = (pace * queue.splits.length) / slots();
    if (needed > 0 && performance.now() + needed > deadline) postpone(queue);
  };

  const runTask = (queue: LearnerQueue, at: number): Promise<void> => {
    queue.running++;
    return run.withFold(at, async (fold) => {
      const task = new AbortController();
      const stop = (): void => task.abort(signal.reason);
      signal.throwIfAborted();
      signal.addEventListener("abort", stop);
      const timer = watch(queue, stop);
      const start = performance.now();
      try {
        const outcome = await run.runLearner(queue.step, at, fold, task.signal);
        checkPace(queue, outcome, performance.now() - start);
      } catch (error) {
        if (signal.aborted || error !== task.signal.reason) throw error;
        queue.splits.unshift(at);
      } finally {
        queue.running--;
        clearTimeout(timer);
        signal.removeEventListener("abort", stop);
      }
    });
  };

  return () => {
    if (landmarks.length > 0 && !queues.some(isNext)) return landmarks.shift();
    const queue = queues.find(isNext) ?? queues.find(({ splits }) => splits.length > 0);
    const at = queue?.splits.shift();
    return queue === undefined || at === undefined ? undefined : () => runTask(queue, at);
  };
}
