// A fit that can be cut short, such as that of `auto`. Each part is a job, so this thread stays free to hear that it must stop.
import { setMaxListeners } from "node:events";
import {
  type Dataset,
  type FitInParts,
  formatSpec,
  type Learner,
  MleeError,
  type Model,
  sliceRows,
} from "@mlee/core-data";
import type { Executor } from "../job.ts";
import { inLanes } from "./lanes.ts";
import type { Progress } from "./run-experiments.ts";

/** How a fit that can be cut short is followed and stopped. */
export interface StoppableFit {
  /** Once it aborts, the model is made of the parts that are done. */
  readonly finish?: AbortSignal;
  /** Called before the first part, and after each. */
  readonly onProgress?: (progress: Progress) => void;
}

/** A timer cannot wait longer. */
const MAX_WAIT_MS = 2 ** 31 - 1;

export async function fitByJobs(
  learner: Learner,
  train: Dataset,
  fit: FitInParts<Model>,
  executor: Executor,
  {
    seed,
    signal,
    finish,
    onProgress,
  }: StoppableFit & { readonly seed: number | string; readonly signal?: AbortSignal },
): Promise<Model> {
  const { count: total, seconds = Infinity } = fit;
  const deadline = performance.now() + 1000 * seconds;
  const [failed, timeUp] = [new AbortController(), new AbortController()];
  const timer = setTimeout(() => timeUp.abort(), Math.min(MAX_WAIT_MS, 1000 * seconds));
  const stop = AbortSignal.any([failed.signal, timeUp.signal, signal, finish].filter((given) => given !== undefined));
  setMaxListeners(0, stop);
  const step = { role: "learner", spec: formatSpec(learner) } as const;
  const job = { step, fold: { train, test: sliceRows(train, 0, 0) }, stream: String(seed), cpuLimit: 0 };
  const parts = new Array<unknown>(total).fill(undefined);
  let [started, done] = [0, 0];

  const fitPart = async (index: number): Promise<void> => {
    const part = { index, seconds: seconds < Infinity ? Math.max(0, deadline - performance.now()) / 1000 : undefined };
    const outcome = await executor.run({ ...job, part }, stop);
    // Going on without it would give another model than any other machine's.
    if (outcome.status !== "ok")
      throw new MleeError("input", `a fit of ${learner.definition.name} went wrong: ${outcome.reason}`);
    parts[index] = outcome.part;
    onProgress?.({ done: ++done, total, kept: 0 });
  };
  onProgress?.({ done, total, kept: 0 });
  await inLanes(
    () => {
      const index = started++;
      if (index >= total || stop.aborted) return undefined;
      return () => fitPart(index).catch((error) => stop.aborted || failed.abort(error));
    },
    () => executor.capacity,
  );
  clearTimeout(timer);
  executor.release?.(job.fold);
  failed.signal.throwIfAborted();
  signal?.throwIfAborted();
  return fit.join(parts).model;
}
