import { hostname } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { labelledRows, type Predictions, selectRows } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import type { Split } from "@mlee/evaluation";
import { trainingOrder } from "@mlee/evaluation";
import { type ExperimentRecord, judgeExperiment, type Standing, type Verdict } from "@mlee/results";
import {
  type ExperimentStore,
  type FoldScore,
  type FoldTruth,
  finishExperiment,
  foldName,
  scoreFold,
  type TaskRecord,
} from "@mlee/results/store";
import { type Executor, type FoldData, failure, type Outcome } from "../job.ts";
import type { Plan } from "../plan/plan.ts";
import type { ResolvedStep } from "../plan/resolve-step.ts";
import { alignPredictions } from "./align.ts";

/** An experiment that has ended: its leaderboard, and where its files are. */
export interface ExperimentResult {
  /** `STEM_SEED`. */
  readonly name: string;
  /** The output folder joined with the name: what its files' paths start with. */
  readonly prefix: string;
  readonly rows: number;
  /** Without the target. */
  readonly attributes: number;
  readonly target: string;
  /** None for a numeric target. */
  readonly classes: readonly string[];
  readonly estimation: string;
  readonly folds: number;
  /** Every learner on record, also those of earlier runs; best first. */
  readonly learners: readonly Standing[];
  /** Whether the differences between them are real. */
  readonly verdict: Omit<Verdict, "standings">;
  /** The tasks of this run that failed or timed out. */
  readonly failedTasks: number;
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

function pick(values: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) picked[at] = values[rows[at]];
  return picked;
}

/** One experiment while it runs: what is still to do, and the scores so far. */
export class ExperimentRun {
  readonly #plan: Plan;
  readonly #store: ExperimentStore;
  readonly #context: RunContext;
  /** By label, an entry per split. */
  readonly #scores = new Map<string, (FoldScore | undefined)[]>();
  /** All learners' scores on a split share one. */
  readonly #truths = new Map<Split, FoldTruth>();
  /** Per split, the learners that have to run. */
  readonly #due: readonly (readonly ResolvedStep[])[];
  #failedTasks = 0;

  constructor(plan: Plan, store: ExperimentStore, context: RunContext) {
    this.#plan = plan;
    this.#store = store;
    this.#context = context;
    store.begin();
    for (const label of store.specs.keys()) {
      const scoreOf = (split: Split): FoldScore | undefined =>
        this.#score(split, store.predictions(label, split, split.test.length));
      this.#scores.set(label, plan.splits.map(scoreOf));
    }
    this.#due = plan.splits.map((split, at) =>
      plan.learners.filter(({ label }) => this.#scoresOf(label)[at] === undefined || store.isDueAgain(label, split)),
    );
    const total = plan.splits.length * plan.learners.length;
    for (const note of plan.notes) store.log(`note: ${note}`);
    this.#log(
      `${plan.estimation} of ${plan.source ?? plan.stem}: ${this.dueTasks} of ${countOf(total, "task")} to run`,
    );
  }

  get dueTasks(): number {
    return this.#due.reduce((sum, learners) => sum + learners.length, 0);
  }

  /** All that is to do, in pieces that may run side by side. */
  pieces(): (() => Promise<void>)[] {
    const { splits, landmarkers } = this.#plan;
    const unmeasured = landmarkers.filter(({ label, spec }) => this.#store.landmarker(label) !== `ok: ${spec}`);
    return [...splits.map((_, at) => () => this.#runFold(at)), ...unmeasured.map((step) => () => this.#landmark(step))];
  }

  #scoresOf(label: string): (FoldScore | undefined)[] {
    return this.#scores.get(label) ?? [];
  }

  #log(text: string): void {
    this.#store.log(text);
    this.#context.onLog(text);
  }

  #truth(split: Split): FoldTruth {
    const known = this.#truths.get(split);
    if (known !== undefined) return known;
    const { actual, testData, data } = this.#plan;
    const { weights } = testData ?? data;
    const truth = {
      actual: pick(actual, split.test),
      weights: weights && pick(weights, split.test),
      blocks: split.blocks,
    };
    this.#truths.set(split, truth);
    return truth;
  }

  #score(split: Split, predictions: Predictions | undefined): FoldScore | undefined {
    return predictions && scoreFold(split, this.#truth(split), predictions, this.#plan.classes.length);
  }

  async #execute(step: ResolvedStep, fold: FoldData, stream: string, title: string): Promise<Outcome> {
    const { executor, signal, cpuLimit } = this.#context;
    const { role, spec, position, program, refusal } = step;
    if (refusal !== undefined) return failure("unsupported", refusal);
    const outcome = await executor.run({ step: { role, spec, position, program }, fold, stream, cpuLimit }, signal);
    // Lets the executor hand out its next job before this thread gets busy with files.
    await nextTurn();
    if (outcome.output?.trim()) this.#log(`${title} printed:\n${outcome.output}`);
    return outcome;
  }

  /** The fold as the learners get it, or the outcome that they all share if a filter goes wrong. */
  async #preprocess(split: Split, stream: string): Promise<FoldData | Outcome> {
    const { data, testData, filters, seed } = this.#plan;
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
      const outcome = await this.#execute({ ...step, position }, fold, stream, title);
      this.#context.executor.release(fold);
      if (outcome.filtered === undefined)
        return { ...outcome, figures: [], reason: `-p ${step.label}: ${outcome.reason}` };
      fold = outcome.filtered;
    }
    return fold;
  }

  async #runFold(at: number): Promise<void> {
    const split = this.#plan.splits[at];
    const writeFold = (): void => this.#store.writeFold(split, split.test, this.#truth(split));
    if (this.#due[at].length === 0) return writeFold();
    const { seed, testData } = this.#plan;
    // A task that learns from the whole table fits the model that `mlee train` would.
    const isWholeTable = testData !== undefined || split.train === split.test;
    const stream = isWholeTable ? `${seed}` : `${seed}/${split.repeat}/${split.fold}`;
    const fold = await this.#preprocess(split, stream);
    writeFold();
    if ("status" in fold) {
      for (const { label } of this.#due[at]) this.#record(label, at, fold);
      return;
    }
    const runLearner = async (step: ResolvedStep): Promise<void> => {
      const outcome = await this.#execute(step, fold, stream, `${step.label}, fold ${foldName(split)},`);
      const aligned = outcome.predictions && alignPredictions(outcome.predictions, fold.train, this.#plan.classes);
      this.#record(
        step.label,
        at,
        typeof aligned === "string" ? failure("failed", aligned) : { ...outcome, predictions: aligned },
      );
    };
    // Each is awaited even if another fails, so that none writes after the experiment's lock is given up.
    await Promise.all(this.#due[at].map((step) => runLearner(step).catch(this.#context.onError)));
    this.#context.executor.release(fold);
  }

  #record(label: string, at: number, { status, reason, figures, host = hostname(), predictions }: Outcome): void {
    const split = this.#plan.splits[at];
    const task = { label, repeat: split.repeat, fold: split.fold, status, reason, host, figures };
    this.#store.record(task, predictions);
    this.#scoresOf(label)[at] = this.#score(split, predictions);
    if (status === "failed" || status === "timeout") this.#failedTasks++;
    this.#log(`${label}, fold ${foldName(split)}: ${status}${reason === undefined ? "" : `: ${reason}`}`);
    this.#context.onTask(task);
  }

  async #landmark(step: ResolvedStep): Promise<void> {
    const rows = labelledRows(this.#plan.data);
    const fold = { train: rows, test: rows };
    const { status, reason, figures } = await this.#execute(step, fold, `${this.#plan.seed}/landmark`, step.label);
    this.#context.executor.release(fold);
    const outcome = `${status}: ${reason ?? step.spec}`;
    this.#store.recordLandmarker(step.label, outcome, status === "ok" ? figures : []);
    this.#log(`landmarker ${step.label}: ${outcome}`);
    if (status === "ok") return;
    this.#failedTasks++;
    this.#context.onNote(`${this.#plan.name}: landmarker ${step.label}: ${outcome}`);
  }

  finish(): ExperimentResult {
    const folds = this.#plan.splits.map((split) => {
      const { repeat, fold, test: rows } = split;
      return { repeat, fold, rows, truth: this.#truth(split) };
    });
    const record = finishExperiment(this.#store, this.#plan.classes, folds, this.#scores);
    this.#scores.clear();
    this.#truths.clear();
    this.#log(`done; ${countOf(this.#failedTasks, "task")} failed`);
    this.#context.onFinished?.(record);
    const { name, prefix, rows, attributes, target, classes, estimation } = record;
    const { standings: learners, ...verdict } = judgeExperiment(record);
    const heading = { name, prefix, rows, attributes, target, classes, estimation, folds: folds.length };
    return { ...heading, learners, verdict, failedTasks: this.#failedTasks };
  }
}
