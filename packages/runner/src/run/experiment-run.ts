import { hostname } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { gatherNumbers, labelledRows, type Predictions, selectRows } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import type { Split } from "@mlee/evaluation";
import { trainingOrder } from "@mlee/evaluation";
import type { Decision } from "@mlee/preparation";
import { type ExperimentRecord, type FoldRecord, judgeExperiment, type Standing, type Verdict } from "@mlee/results";
import { type ExperimentStore, finishExperiment, foldName, type TaskRecord } from "@mlee/results/store";
import { type Executor, type FoldData, failure, type Outcome } from "../job.ts";
import type { Plan } from "../plan/plan.ts";
import type { ResolvedStep } from "../plan/resolve-step.ts";
import { alignPredictions } from "./align.ts";
import type { Work } from "./lanes.ts";

/** An experiment that has ended: its leaderboard, and where its files are. */
export interface ExperimentResult
  extends Pick<ExperimentRecord, "name" | "prefix" | "rows" | "attributes" | "target" | "classes" | "estimation"> {
  readonly folds: number;
  /** What preparation has found and done. */
  readonly preparation: readonly Decision[];
  /** Every learner on record, also those of earlier runs; best first. */
  readonly learners: readonly Standing[];
  /** Whether the differences between them are real. */
  readonly verdict: Omit<Verdict, "standings">;
  /** The tasks of this run that failed or timed out. */
  readonly failedTasks: number;
  /** With a budget: the learners that did not finish, in their order. Their finished folds are kept for a later run. */
  readonly waiting?: readonly { readonly label: string; readonly foldsDone: number }[];
}

export interface RunContext {
  readonly executor: Executor;
  readonly signal: AbortSignal;
  readonly cpuLimit: number;
  /** For a line of the log. */
  readonly onLog: (text: string) => void;
  readonly onNote: (message: string) => void;
  readonly onTask: (task: TaskRecord) => void;
  readonly onFinished?: (record: ExperimentRecord) => void;
  /** For an error that ends the run, such as a full disk. It aborts `signal`. */
  readonly onError: (error: unknown) => void;
}

/** A fold as the learners get it, or the outcome that they all share if a filter went wrong. */
type PreparedFold = FoldData | Outcome;

/** A kept fold holds its row numbers, and with filters a table of its own. */
const MAX_KEPT_CELLS = 50_000_000;
const MIN_KEPT_FOLDS = 10;

const THIS_MACHINE = { host: hostname(), nodeVersion: process.versions.node };

/** One experiment while it runs: what is still to do, and the predictions so far. */
export class ExperimentRun {
  readonly plan: Plan;
  readonly #store: ExperimentStore;
  readonly #context: RunContext;
  /** By label, an entry per split. */
  readonly #predictions = new Map<string, (Predictions | undefined)[]>();
  /** Per split, the learners that have to run. */
  readonly #due: readonly Set<ResolvedStep>[];
  /** The prepared folds that are in use, or kept for a later learner. */
  readonly #folds = new Map<number, { readonly fold: Promise<PreparedFold>; users: number }>();
  /** The splits whose .rows and .targets files are written. */
  readonly #written = new Map<Split, FoldRecord>();
  #failedTasks = 0;

  constructor(plan: Plan, store: ExperimentStore, context: RunContext) {
    this.plan = plan;
    this.#store = store;
    this.#context = context;
    store.begin();
    for (const label of store.specs.keys()) {
      const onRecord = plan.splits.map((split) => store.predictions(label, split, split.test.length));
      this.#predictions.set(label, onRecord);
    }
    this.#due = plan.splits.map((split, at) => {
      const isDue = ({ label }: ResolvedStep): boolean =>
        this.#predictionsOf(label)[at] === undefined || store.isDueAgain(label, split);
      return new Set(plan.learners.filter(isDue));
    });
    const total = plan.splits.length * plan.learners.length;
    for (const note of plan.notes) store.log(`note: ${note}`);
    this.#log(
      `${plan.estimation} of ${plan.source ?? plan.stem}: ${this.dueTasks} of ${countOf(total, "task")} to run`,
    );
  }

  get dueTasks(): number {
    return this.#due.reduce((sum, learners) => sum + learners.size, 0);
  }

  /** The positions of the splits on which a learner has to run. */
  dueSplits(step: ResolvedStep): number[] {
    return this.#due.flatMap((learners, at) => (learners.has(step) ? [at] : []));
  }

  /** A piece of work per split, which runs all its learners. */
  foldWork(): Work[] {
    const { signal, onError } = this.#context;
    return this.#due.flatMap((learners, at) => {
      // Each is awaited even if another fails, so that none writes after the experiment's lock is released.
      const runAll = (fold: PreparedFold): Promise<unknown> =>
        Promise.all([...learners].map((step) => this.runLearner(step, at, fold, signal).catch(onError)));
      return learners.size === 0 ? [] : [() => this.withFold(at, runAll)];
    });
  }

  landmarkWork(): Work[] {
    const due = this.plan.landmarkers.filter(({ label, spec }) => this.#store.landmarker(label) !== `ok: ${spec}`);
    return due.map((step) => () => this.#landmark(step));
  }

  #predictionsOf(label: string): (Predictions | undefined)[] {
    return this.#predictions.get(label) ?? [];
  }

  #log(text: string): void {
    this.#store.log(text);
    this.#context.onLog(text);
  }

  async #execute(
    step: ResolvedStep,
    fold: FoldData,
    stream: string,
    title: string,
    signal = this.#context.signal,
  ): Promise<Outcome> {
    const { executor, cpuLimit } = this.#context;
    const { role, spec, position, program, refusal } = step;
    if (refusal !== undefined) return failure("unsupported", refusal);
    const outcome = await executor
      .run({ step: { role, spec, position, program }, fold, stream, cpuLimit }, signal)
      .catch((error: unknown) => {
        throw signal.aborted ? signal.reason : error;
      });
    // Lets the executor hand out its next job before this thread gets busy with files.
    await nextTurn();
    if (outcome.output?.trim()) this.#log(`${title} printed:\n${outcome.output}`);
    return outcome;
  }

  #streamOf(split: Split): string {
    const { seed, testData } = this.plan;
    // A task that learns from the whole table fits the model that `mlee train` would.
    const isWholeTable = testData !== undefined || split.train === split.test;
    return isWholeTable ? `${seed}` : `${seed}/${split.repeat}/${split.fold}`;
  }

  async #prepare(split: Split): Promise<PreparedFold> {
    const { data, testData, filters, seed } = this.plan;
    // With a test file the learners get the data as it is, as in `mlee train`.
    const order = trainingOrder(data, split, testData === undefined ? seed : "norand");
    const isRest = testData === undefined && split.train === undefined;
    let fold: FoldData = {
      train: selectRows(data, order),
      test: selectRows(testData ?? data, split.test),
      rest: isRest ? { seed, repeat: split.repeat, fold: split.fold } : undefined,
    };
    for (const [position, step] of filters.entries()) {
      const title = `${step.label}, fold ${foldName(split)},`;
      const outcome = await this.#execute({ ...step, position }, fold, this.#streamOf(split), title);
      this.#context.executor.release?.(fold);
      if (outcome.filtered === undefined)
        return { ...outcome, figures: [], reason: `-p ${step.label}: ${outcome.reason}` };
      fold = outcome.filtered;
    }
    return fold;
  }

  /** Writes a split's files the first time that it is called for it. */
  #writeFold(split: Split): FoldRecord {
    const written = this.#written.get(split);
    if (written !== undefined) return written;
    const { repeat, fold, test: rows, blocks } = split;
    const { actual, testData, data } = this.plan;
    const { weights } = testData ?? data;
    const truth = { actual: gatherNumbers(actual, rows), weights: weights && gatherNumbers(weights, rows), blocks };
    this.#store.writeFold(split, rows, truth);
    const record = { repeat, fold, rows, truth };
    this.#written.set(split, record);
    return record;
  }

  /** Prepares a fold for `use`. While learners are still due on it, it is kept for them if memory allows. */
  async withFold(at: number, use: (fold: PreparedFold) => Promise<unknown>): Promise<void> {
    const { data, splits, filters } = this.plan;
    const entry = this.#folds.get(at) ?? { fold: this.#prepare(splits[at]), users: 0 };
    this.#folds.set(at, entry);
    entry.users++;
    const fold = await entry.fold;
    this.#writeFold(splits[at]);
    await use(fold);
    const cells = data.rowCount * (filters.length === 0 ? 1 : data.attributes.length);
    const isKept = this.#due[at].size > 0 && at < Math.max(MIN_KEPT_FOLDS, MAX_KEPT_CELLS / cells);
    if (--entry.users === 0 && !isKept) await this.#release(at);
  }

  async #release(at: number): Promise<void> {
    const entry = this.#folds.get(at);
    this.#folds.delete(at);
    const fold = await entry?.fold.catch(() => undefined);
    if (fold !== undefined && "train" in fold) this.#context.executor.release?.(fold);
  }

  /** Releases the folds that are left if the run stops early. */
  async releaseFolds(): Promise<void> {
    for (const at of this.#folds.keys()) await this.#release(at);
  }

  /** Runs one task and records it. */
  async runLearner(step: ResolvedStep, at: number, fold: PreparedFold, signal: AbortSignal): Promise<Outcome> {
    if ("status" in fold) return this.#record(step, at, fold);
    const split = this.plan.splits[at];
    const title = `${step.label}, fold ${foldName(split)},`;
    const outcome = await this.#execute(step, fold, this.#streamOf(split), title, signal);
    const predictions = outcome.predictions && alignPredictions(outcome.predictions, fold.train, this.plan.classes);
    if (typeof predictions === "string") return this.#record(step, at, failure("failed", predictions));
    return this.#record(step, at, { ...outcome, predictions });
  }

  #record(step: ResolvedStep, at: number, outcome: Outcome): Outcome {
    const { label } = step;
    const { status, reason, figures, predictions } = outcome;
    const { host, nodeVersion } = outcome.host === undefined ? THIS_MACHINE : outcome;
    const split = this.plan.splits[at];
    const task = { label, repeat: split.repeat, fold: split.fold, status, reason, host, nodeVersion, figures };
    this.#store.record(task, predictions);
    this.#due[at].delete(step);
    this.#predictionsOf(label)[at] = predictions;
    if (status === "failed" || status === "timeout") this.#failedTasks++;
    this.#log(`${label}, fold ${foldName(split)}: ${status}${reason === undefined ? "" : `: ${reason}`}`);
    this.#context.onTask(task);
    return outcome;
  }

  async #landmark(step: ResolvedStep): Promise<void> {
    const rows = labelledRows(this.plan.data);
    const fold = { train: rows, test: rows };
    const { status, reason, figures } = await this.#execute(step, fold, `${this.plan.seed}/landmark`, step.label);
    this.#context.executor.release?.(fold);
    const outcome = `${status}: ${reason ?? step.spec}`;
    this.#store.recordLandmarker(step.label, outcome, status === "ok" ? figures : []);
    this.#log(`landmarker ${step.label}: ${outcome}`);
    if (status === "ok") return;
    this.#failedTasks++;
    this.#context.onNote(`${this.plan.name}: landmarker ${step.label}: ${outcome}`);
  }

  /** Takes the learners that a budget has cut short off the record. */
  pauseUnfinished(): NonNullable<ExperimentResult["waiting"]> {
    return this.plan.learners.flatMap(({ label }) => {
      const foldsDone = this.#store.pause(label);
      if (foldsDone === undefined) return [];
      this.#predictions.delete(label);
      return [{ label, foldsDone }];
    });
  }

  finish(): ExperimentResult {
    const folds = this.plan.splits.map((split) => this.#writeFold(split));
    const record = finishExperiment(this.#store, this.plan.classes, folds, this.#predictions);
    this.#predictions.clear();
    this.#written.clear();
    this.#log(`done; ${countOf(this.#failedTasks, "task")} failed`);
    this.#context.onFinished?.(record);
    const { name, prefix, rows, attributes, target, classes, estimation } = record;
    const { standings: learners, ...verdict } = judgeExperiment(record);
    const heading = { name, prefix, rows, attributes, target, classes, estimation, folds: folds.length };
    return { ...heading, preparation: this.plan.decisions, learners, verdict, failedTasks: this.#failedTasks };
  }
}
