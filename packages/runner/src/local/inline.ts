import type { Registry } from "@mlee/core-data";
import type { Job, Outcome } from "../job.ts";
import { createPerformer } from "./perform.ts";

/** A fold with more cells than this is worth a thread from the start. */
const MOST_CELLS = 60_000;
/** Starting threads and warming them up costs about this much. */
const BUDGET_MS = 300;

/**
 * Does small jobs in the main thread, so that a tiny experiment starts no other. Once the budget is spent it gives up,
 * in mid-job if need be, and returns undefined from then on. A job's result does not depend on where it runs.
 */
export function createInlineRunner(registry: Registry): (job: Job) => Outcome | undefined {
  const perform = createPerformer(registry);
  let left = BUDGET_MS;
  return (job) => {
    const { train, test } = job.fold;
    if ((train.rowCount + test.rowCount) * train.attributes.length > MOST_CELLS) left = 0;
    if (left <= 0) return undefined;
    const deadline = performance.now() + left;
    const throwIfAborted = (): void => {
      if (performance.now() > deadline) throw new Error("too slow for the main thread");
    };
    const outcome = perform(job, { throwIfAborted });
    left = deadline - performance.now();
    return left > 0 || outcome.status === "ok" ? outcome : undefined;
  };
}
