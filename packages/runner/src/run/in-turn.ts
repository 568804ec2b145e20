import type { Executor, Job, Outcome } from "../job.ts";
import type { Plan } from "../plan/plan.ts";

/** Each fold under way holds its row numbers, and with filters a table of its own. */
const MOST_OPEN_CELLS = 50_000_000;
const LEAST_OPEN_FOLDS = 10;

/**
 * An executor that works through a plan a learner at a time, in their order. A run goes fold by fold, so this one
 * claims the capacity for all folds, takes all their jobs, and hands them to `inner` by turns.
 */
export function inLearnerOrder(inner: Executor, { data, splits, filters, learners }: Plan): Executor {
  const foldCells = data.rowCount * (filters.length === 0 ? 1 : data.attributes.length);
  // Filters go first and landmarkers last.
  const queues = Array.from({ length: learners.length + 2 }, (): (() => void)[] => []);
  const turnOf = ({ step }: Job): number => {
    if (step.role !== "learner") return step.role === "filter" ? 0 : learners.length + 1;
    return 1 + learners.findIndex(({ spec }) => spec === step.spec);
  };
  let running = 0;
  // One more than `inner` can take keeps it busy.
  const admit = (): void => {
    for (const queue of queues) {
      for (; queue.length > 0 && running <= inner.capacity; running++) queue.shift()?.();
    }
  };
  return {
    capacity: Math.max(LEAST_OPEN_FOLDS, Math.min(splits.length, Math.floor(MOST_OPEN_CELLS / foldCells))),
    async run(job: Job, signal: AbortSignal): Promise<Outcome> {
      await new Promise<void>((start) => {
        queues[turnOf(job)].push(start);
        // By then the other folds have brought their jobs.
        setImmediate(admit);
      });
      try {
        signal.throwIfAborted();
        return await inner.run(job, signal);
      } finally {
        running--;
        admit();
      }
    },
    release: (fold) => inner.release(fold),
    close: () => inner.close(),
  };
}
