// What the runner asks of an executor. Jobs and outcomes are plain data that name algorithms and programs but hold
// no code and no path, so an executor may carry them to another thread or machine.
import { type Dataset, isMleeError, messageOf, type Predictions } from "@mlee/core-data";
import type { TaskStatus } from "@mlee/results";
import type { TaskRecord } from "@mlee/results/store";

/** A landmarker is an interface program that measures the whole table once. */
export type Role = "learner" | "filter" | "landmarker";

/** A registered algorithm, or an interface program. */
export interface Step {
  readonly role: Role;
  /** With every option spelt out. */
  readonly spec: string;
  /** For a filter: its position in the chain, from 0, which chooses its random stream. */
  readonly position?: number;
  /** For an interface program: its file name, such as `run_cla_mine`, and the flags that it is given. */
  readonly program?: { readonly name: string; readonly args: readonly string[] };
}

/** One fold's rows. Its jobs share this object, and the folds of a table share the `columns` of that table. */
export interface FoldData {
  readonly train: Dataset;
  readonly test: Dataset;
  /**
   * Set if `train` is all the table's labelled rows outside `test`, in the `trainingOrder` of this seed, repetition and
   * fold. An executor then need not carry the training rows' numbers.
   */
  readonly rest?: { readonly seed: number | "norand"; readonly repeat: number; readonly fold: number };
}

/** One step on one fold. `runJob` carries it out. */
export interface Job {
  readonly step: Step;
  readonly fold: FoldData;
  /** The seed of the job's random numbers. */
  readonly stream: string;
  /** In CPU seconds; 0 for none. It is up to the executor to stop a job that exceeds it. */
  readonly cpuLimit: number;
  /** Whether a registered learner should also return its printed model. */
  readonly wantsModel?: boolean;
  /** For a fit that can be cut short: only this part of it is wanted, and within so many seconds if they are given. */
  readonly part?: { readonly index: number; readonly seconds?: number };
}

/** The result of a job. */
export interface Outcome {
  readonly status: TaskStatus;
  /** Why the status is not `ok`. */
  readonly reason?: string;
  /** `Traintime`, `Testtime` and what the algorithm reported. */
  readonly figures: TaskRecord["figures"];
  /** The machine that did the work, if not this one. */
  readonly host?: string;
  /** The version of Node on `host`. */
  readonly nodeVersion?: string;
  /** What the algorithm printed, for the log. */
  readonly output?: string;
  /** From a learner, with the classes of the job's training data. */
  readonly predictions?: Predictions;
  /** The printed model, if the job wants it. */
  readonly model?: string;
  /** The part, if the job wants one. */
  readonly part?: unknown;
  /** From a filter. */
  readonly filtered?: FoldData;
}

/** Where jobs run, such as on this machine or on a queue. Give it to `runExperiments`, and close it afterwards. */
export interface Executor {
  /** How many jobs it can work on at once. It may change during a run. `run` must accept more jobs than this. */
  readonly capacity: number;
  /** The file names of the interface programs that it finds on other machines. */
  readonly programs?: readonly string[];
  /** A job that goes wrong gives an outcome. This rejects only if `signal` aborts or the executor itself cannot go on. */
  run(job: Job, signal: AbortSignal): Promise<Outcome>;
  /** Called with the number of tasks that a run has yet to end, at its start and after each. */
  expect?(tasks: number): void;
  /** Called when no more jobs will come for this fold. */
  release?(fold: FoldData): void;
  /** Called when a run has no more jobs, so that memory can be freed. Another run may follow. */
  idle?(): Promise<void>;
  close(): Promise<void>;
}

export function failure(status: Exclude<TaskStatus, "ok">, reason: string): Outcome {
  return { status, reason, figures: [] };
}

export function failureFrom(error: unknown): Outcome {
  const isRefusal = isMleeError(error) && error.code === "unsupported";
  const stack = !isMleeError(error) && error instanceof Error ? error.stack : undefined;
  return { ...failure(isRefusal ? "unsupported" : "failed", messageOf(error)), output: stack };
}
