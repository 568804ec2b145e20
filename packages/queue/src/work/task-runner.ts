// Runs a task on this worker.

import { hideTargets, messageOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { Executor, FoldData, Outcome, Step } from "@mlee/runner";
import type { Redis } from "ioredis";
import { refusedFlag } from "../program-rules.ts";
import { runKey } from "../redis/keys.ts";
import { readPayload } from "../redis/payloads.ts";
import { decode } from "../wire/codec.ts";
import { foldFrom, foldSchema } from "../wire/fold.ts";
import type { TaskMessage } from "../wire/messages.ts";
import { failed } from "../wire/outcome.ts";
import type { TableCache } from "./table-cache.ts";
import type { TaskGate } from "./task-gate.ts";

/**
 * When a worker dies, nobody knows which of its tasks killed it, and they tend to move on together. So a task that has
 * lost this many workers has one last try, alone: only a task that is to blame fails.
 */
const LOSSES_BEFORE_LAST_TRY = 2;

export interface TaskOptions {
  readonly redis: Redis;
  readonly lease: number;
  /** It must give programs the test rows as they are. */
  readonly executor: Executor;
  readonly gate: TaskGate;
  readonly tableOf: TableCache;
  readonly programs: readonly string[];
  readonly checkProgram: ((program: NonNullable<Step["program"]>) => string | undefined) | undefined;
}

function refusalOf({ programs, checkProgram }: TaskOptions, { program }: Step): string | undefined {
  if (program === undefined) return undefined;
  if (!programs.includes(program.name)) return `the worker has no program ${quote(program.name)}`;
  return refusedFlag(program) ?? checkProgram?.(program);
}

async function foldOf({ redis, tableOf }: TaskOptions, task: TaskMessage): Promise<FoldData> {
  const { run, input, step, revealTargets } = task;
  const prefix = runKey(run, "input");
  const [train, test, rows] = await Promise.all([
    tableOf(prefix, input.train),
    tableOf(prefix, input.test),
    readPayload(redis, prefix, input.rows),
  ]);
  const fold = foldFrom(decode("the fold", foldSchema, rows), { train, test });
  return step.program === undefined || revealTargets ? fold : { ...fold, test: hideTargets(fold.test) };
}

async function execute(options: TaskOptions, task: TaskMessage, signal: AbortSignal): Promise<Outcome> {
  const { step, stream, cpuLimit, wantsModel, part } = task;
  signal.throwIfAborted();
  const fold = await foldOf(options, task);
  try {
    return await options.executor.run({ step, fold, stream, cpuLimit, wantsModel, part }, signal);
  } catch (error) {
    signal.throwIfAborted();
    return failed(messageOf(error));
  } finally {
    options.executor.release?.(fold);
  }
}

async function lastTry(options: TaskOptions, task: TaskMessage, signal: AbortSignal): Promise<Outcome> {
  const { redis, lease } = options;
  const key = runKey(task.run, "last-tries");
  const [added] = await Promise.all([redis.sadd(key, task.task), redis.pexpire(key, lease)]);
  if (added === 1) return execute(options, task, signal).finally(() => redis.srem(key, task.task));
  const lost = `${task.lostWorkers} workers died or fell silent while they had it`;
  return failed(`${lost}, the last with no other task running`);
}

export async function runTask(options: TaskOptions, task: TaskMessage, signal: AbortSignal): Promise<Outcome> {
  const refusal = refusalOf(options, task.step);
  if (refusal !== undefined) return failed(refusal);
  const isLastTry = task.lostWorkers >= LOSSES_BEFORE_LAST_TRY;
  return options.gate.run(isLastTry, () => (isLastTry ? lastTry : execute)(options, task, signal));
}
