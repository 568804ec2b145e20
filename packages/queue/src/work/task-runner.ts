// Runs a task on this worker.
import { hideTargets, messageOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { Executor, FoldData, Outcome, Step } from "@mlee/runner";
import type { Redis } from "ioredis";
import { refusedFlag } from "../program-rules.ts";
import { inputPrefix, lastTriesKey } from "../redis/keys.ts";
import { readPayload } from "../redis/payloads.ts";
import { decode } from "../wire/codec.ts";
import { foldFrom, foldSchema } from "../wire/fold.ts";
import type { TaskMessage } from "../wire/messages.ts";
import { failed } from "../wire/outcome.ts";
import type { TableCache } from "./table-cache.ts";
import { TaskGate } from "./task-gate.ts";

/**
 * When a worker dies, nobody knows which of its tasks killed it, and they tend to move on together. So a task that has
 * lost this many workers has one last try, alone: only a task that is to blame fails.
 */
const LOSSES_BEFORE_LAST_TRY = 2;

export interface TaskRunnerOptions {
  readonly redis: Redis;
  readonly lease: number;
  /** It must give programs the test rows as they are. */
  readonly executor: Executor;
  readonly tables: TableCache;
  readonly programs: readonly string[];
  readonly checkProgram: ((program: NonNullable<Step["program"]>) => string | undefined) | undefined;
}

export class TaskRunner {
  readonly #options: TaskRunnerOptions;
  readonly #gate = new TaskGate();

  constructor(options: TaskRunnerOptions) {
    this.#options = options;
  }

  #refusal({ program }: Step): string | undefined {
    if (program === undefined) return undefined;
    if (!this.#options.programs.includes(program.name)) return `the worker has no program ${quote(program.name)}`;
    return refusedFlag(program) ?? this.#options.checkProgram?.(program);
  }

  async #foldOf({ run, input, step, revealTargets }: TaskMessage): Promise<FoldData> {
    const { redis, tables } = this.#options;
    const prefix = inputPrefix(run);
    const [train, test, rows] = await Promise.all([
      tables.get(prefix, input.train),
      tables.get(prefix, input.test),
      readPayload(redis, prefix, input.rows),
    ]);
    const fold = foldFrom(decode("the fold", foldSchema, rows), { train, test });
    return step.program === undefined || revealTargets ? fold : { ...fold, test: hideTargets(fold.test) };
  }

  async #run(task: TaskMessage, signal: AbortSignal): Promise<Outcome> {
    const { executor } = this.#options;
    const { step, stream, cpuLimit, wantsModel } = task;
    signal.throwIfAborted();
    const fold = await this.#foldOf(task);
    try {
      return await executor.run({ step, fold, stream, cpuLimit, wantsModel }, signal);
    } catch (error) {
      signal.throwIfAborted();
      return failed(messageOf(error));
    } finally {
      executor.release?.(fold);
    }
  }

  async #runLastTry(task: TaskMessage, lostWorkers: number, signal: AbortSignal): Promise<Outcome> {
    const { redis, lease } = this.#options;
    const key = lastTriesKey(task.run);
    const [added] = await Promise.all([redis.sadd(key, task.task), redis.pexpire(key, lease)]);
    if (added === 0) {
      return failed(
        `${lostWorkers} workers died or fell silent while they had it, the last with no other task running`,
      );
    }
    try {
      return await this.#run(task, signal);
    } finally {
      await redis.srem(key, task.task);
    }
  }

  /** `stalls` is how often BullMQ has taken this job from a worker that was lost. */
  async run(task: TaskMessage, stalls: number, signal: AbortSignal): Promise<Outcome> {
    const refusal = this.#refusal(task.step);
    if (refusal !== undefined) return failed(refusal);
    const lostWorkers = task.lostWorkers + stalls;
    if (lostWorkers < LOSSES_BEFORE_LAST_TRY) return this.#gate.run(false, () => this.#run(task, signal));
    return this.#gate.run(true, () => this.#runLastTry(task, lostWorkers, signal));
  }
}
