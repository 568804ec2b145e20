import type { Executor, Job, Outcome } from "../job.ts";
import type { Plan } from "../plan/plan.ts";

/** Each fold under way holds its row numbers, and with filters a table of its own. */
const MAX_OPEN_CELLS = 50_000_000;
const MIN_OPEN_FOLDS = 10;
/** No job is too slow before this, which covers the start of a thread. */
const GRACE_MS = 1000;
/** A longer delay would make a timer fire at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The jobs of one learner, or of all filters, or of all landmarkers. */
interface Turn {
  /** Only learners have these. */
  readonly label?: string;
  readonly spec?: string;
  /** A way to start each job that waits. */
  readonly queue: (() => void)[];
  running: number;
  finished: number;
  /** The wall time of its quickest job, in milliseconds. */
  shortest: number;
  isPostponed: boolean;
}

/**
 * An executor that works through a plan a learner at a time, in their order. A run goes fold by fold, so this one
 * claims the capacity for all folds, takes all their jobs, and hands them on by turns. A learner that proves too slow
 * to finish by the deadline goes behind the others, since it would otherwise use all the time and leave no result.
 */
export class InTurnExecutor implements Executor {
  readonly capacity: number;
  readonly #inner: Executor;
  /** On the clock of `performance.now()`. */
  readonly #deadline: number;
  readonly #onPostponed: (label: string) => void;
  /** Filters go first and landmarkers last. */
  readonly #turns: readonly Turn[];
  #running = 0;

  constructor(inner: Executor, plan: Plan, deadline: number, onPostponed: (label: string) => void) {
    const { data, splits, filters, learners } = plan;
    const foldCells = data.rowCount * (filters.length === 0 ? 1 : data.attributes.length);
    this.capacity = Math.max(MIN_OPEN_FOLDS, Math.min(splits.length, Math.floor(MAX_OPEN_CELLS / foldCells)));
    this.#inner = inner;
    this.#deadline = deadline;
    this.#onPostponed = onPostponed;
    this.#turns = [{}, ...learners, {}].map((step) => ({
      ...step,
      queue: [],
      running: 0,
      finished: 0,
      shortest: Infinity,
      isPostponed: false,
    }));
  }

  #turnOf({ step }: Job): Turn {
    if (step.role === "filter") return this.#turns[0];
    const learner = step.role === "learner" ? this.#turns.find(({ spec }) => spec === step.spec) : undefined;
    return learner ?? this.#turns[this.#turns.length - 1];
  }

  /** A queue's capacity is 0 until a worker has come. */
  get #slots(): number {
    return Math.max(1, this.#inner.capacity);
  }

  #admit(): void {
    for (const turn of this.#turns.toSorted((a, b) => Number(a.isPostponed) - Number(b.isPostponed))) {
      while (turn.queue.length > 0 && this.#running < this.#slots) {
        this.#running++;
        turn.running++;
        turn.queue.shift()?.();
      }
    }
  }

  /** Whether it went, or was, behind the others. It stays if none is waiting. */
  #postpone(turn: Turn): boolean {
    const isAwaited = this.#turns.some((other) => other !== turn && !other.isPostponed && other.queue.length > 0);
    if (turn.label === undefined || !isAwaited) return false;
    if (!turn.isPostponed) this.#onPostponed(turn.label);
    turn.isPostponed = true;
    return true;
  }

  /** Calls `stop` when a job that starts now has taken too long for its learner to finish, if others are waiting. */
  #watch(turn: Turn, stop: () => void): NodeJS.Timeout | undefined {
    const rounds = Math.ceil((turn.queue.length + turn.running) / this.#slots);
    if (turn.label === undefined || turn.isPostponed || rounds === 1) return undefined;
    const allowed = (this.#deadline - performance.now()) / rounds;
    return setTimeout(() => this.#postpone(turn) && stop(), Math.min(Math.max(GRACE_MS, allowed), LONGEST_TIMER_MS));
  }

  /** Jobs that each end within the grace may still be too slow together. A finished one shows that. */
  #checkPace(turn: Turn, { figures }: Outcome, elapsed: number): void {
    turn.finished++;
    turn.shortest = Math.min(turn.shortest, elapsed);
    // The first round may have waited for threads to start, so only its CPU time counts.
    const times = figures.filter(([name]) => name === "Traintime" || name === "Testtime");
    const cpu = times.reduce((sum, [, seconds]) => sum + 1000 * seconds, 0);
    const pace = turn.finished > this.#slots ? turn.shortest : Math.min(cpu, elapsed);
    const needed = (pace * turn.queue.length) / this.#slots;
    if (needed > 0 && performance.now() + needed > this.#deadline) this.#postpone(turn);
  }

  async run(job: Job, signal: AbortSignal): Promise<Outcome> {
    const turn = this.#turnOf(job);
    await new Promise<void>((start) => {
      turn.queue.push(start);
      // By then the other folds have brought their jobs.
      setImmediate(() => this.#admit());
    });
    const own = new AbortController();
    const stop = (): void => own.abort(signal.reason);
    const timer = this.#watch(turn, stop);
    signal.addEventListener("abort", stop);
    try {
      signal.throwIfAborted();
      const start = performance.now();
      const outcome = await this.#inner.run(job, own.signal);
      this.#checkPace(turn, outcome, performance.now() - start);
      return outcome;
    } catch (error) {
      if (signal.aborted || !own.signal.aborted) throw error;
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", stop);
      this.#running--;
      turn.running--;
      this.#admit();
    }
    // It was postponed, and joins the queue again.
    return this.run(job, signal);
  }

  release(fold: Job["fold"]): void {
    this.#inner.release(fold);
  }

  close(): Promise<void> {
    return this.#inner.close();
  }
}
