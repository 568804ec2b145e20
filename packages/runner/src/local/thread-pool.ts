import { createRequire } from "node:module";
import type { Worker } from "node:worker_threads";
import { type Dataset, messageOf, shareColumns, tiesOf } from "@mlee/core-data";
import pLimit from "p-limit";
import type { Piscina } from "piscina";
import { failure } from "../job.ts";
import { watchTime } from "../limits.ts";
import { WORKER_FILE } from "../worker-file.ts";
import { memoryLimit, memoryReturned, watchMemory } from "./memory-guard.ts";
import { CLOCK, type JobMessage, type Reply, type RowsMessage, type StoredTable, type WorkerSetup } from "./message.ts";
import type { StagedJob, StagedOutcome } from "./parts.ts";
import { secondsOfThread } from "./thread-clock.ts";

export interface ThreadPoolOptions extends WorkerSetup {
  readonly jobs: number;
  readonly memory: number | undefined;
  /** Threads to start at once. The others start as jobs come. */
  readonly helpers: number;
}

interface SharedTable {
  readonly id: number;
  readonly table: StoredTable;
  timesSent: number;
}

const OUT_OF_MEMORY = failure("failed", "ran out of memory");

async function secondsUsed(clock: Float64Array, workers: readonly Worker[]): Promise<number> {
  if (clock[CLOCK.timeAtStart] === 0) return 0;
  const worker = workers.find(({ threadId }) => threadId === clock[CLOCK.threadId]);
  const now = await secondsOfThread(clock[CLOCK.systemThread], worker);
  const own = now === undefined ? (Date.now() - clock[CLOCK.timeAtStart]) / 1000 : now - clock[CLOCK.cpuAtStart];
  return own + clock[CLOCK.helperSeconds];
}

/** Runs jobs on worker threads. A thread that overruns a limit or dies is replaced, and costs only its own job. */
export class ThreadPool {
  readonly #jobs: number;
  readonly #pool: Piscina<JobMessage | undefined, Reply | undefined>;
  readonly #tables = new WeakMap<Dataset["columns"], SharedTable>();
  #tableCount = 0;
  /** A way to stop each running job. */
  readonly #running = new Set<AbortController>();
  readonly #memoryLimit: number;
  readonly #endMemoryWatch: () => void;
  readonly #alone = pLimit(1);
  #readyHelpers = 0;

  constructor({ modules, spare, jobs, memory, helpers }: ThreadPoolOptions) {
    this.#jobs = jobs;
    // It is a CommonJS package, which `require` loads in about half the time that `import` takes.
    const library: typeof import("piscina") = createRequire(import.meta.url)("piscina");
    this.#pool = new library.Piscina({
      filename: WORKER_FILE,
      workerData: { modules, spare } satisfies WorkerSetup,
      minThreads: helpers,
      maxThreads: jobs,
      idleTimeout: Infinity,
      recordTiming: false,
    });
    // An error in a thread with no job, say from a timer that a plugin left behind, harms no task.
    this.#pool.on("error", () => undefined);
    this.#memoryLimit = memoryLimit(memory);
    this.#endMemoryWatch = watchMemory(this.#memoryLimit, () => {
      for (const job of this.#running) job.abort(OUT_OF_MEMORY);
    });
    const onReady = (): void => {
      this.#readyHelpers = helpers;
    };
    // An empty message is answered as soon as a thread has loaded. If none can, the first real job says why.
    if (helpers > 0) this.#pool.run(undefined).then(onReady, () => undefined);
  }

  /** Whether a job would start at once. */
  get hasIdleHelper(): boolean {
    return this.#running.size < this.#readyHelpers;
  }

  /**
   * Threads share one address space, so it is unknown which job has used up the memory.
   * All running jobs are stopped and tried again one at a time; only one that fails alone has failed.
   */
  async run(job: StagedJob, signal: AbortSignal): Promise<StagedOutcome> {
    const isShortOfMemory = this.#alone.activeCount + this.#alone.pendingCount > 0;
    const outcome = isShortOfMemory ? OUT_OF_MEMORY : await this.#attempt(job, signal);
    if (outcome !== OUT_OF_MEMORY) return outcome;
    return this.#alone(async () => {
      await memoryReturned(this.#memoryLimit);
      return this.#attempt(job, signal);
    });
  }

  #rowsMessage(data: Dataset, mustSend: boolean): RowsMessage {
    let shared = this.#tables.get(data.columns);
    if (shared === undefined) {
      const { relation, attributes, columns, target } = shareColumns(data);
      shared = { id: this.#tableCount++, table: { relation, attributes, columns, target }, timesSent: 0 };
      this.#tables.set(data.columns, shared);
    }
    // The first jobs are likely to meet a thread that lacks the table. Each job asks twice: to train and to test.
    const send = mustSend || shared.timesSent++ < 2 * this.#jobs;
    const { rowCount, view, weights } = data;
    return { tableId: shared.id, table: send ? shared.table : undefined, rowCount, view, weights, ...tiesOf(data) };
  }

  async #attempt({ fold, ...job }: StagedJob, signal: AbortSignal): Promise<StagedOutcome> {
    signal.throwIfAborted();
    const clock = new Float64Array(new SharedArrayBuffer(CLOCK.length * Float64Array.BYTES_PER_ELEMENT));
    const control = new AbortController();
    const stop = (outcome?: unknown): void => control.abort(outcome);
    const endWatch = watchTime({
      cpuLimit: job.cpuLimit,
      jobs: this.#jobs,
      cores: this.#jobs,
      used: () => secondsUsed(clock, this.#pool.threads),
      stop,
    });
    const send = (withTables: boolean): Promise<Reply> => {
      const [train, test] = [fold.train, fold.test].map((data) => this.#rowsMessage(data, withTables));
      return this.#pool.run({ ...job, train, test, clock }, { signal: control.signal }) as Promise<Reply>;
    };
    signal.addEventListener("abort", stop);
    this.#running.add(control);
    try {
      const reply = await send(false);
      return typeof reply === "string" ? ((await send(true)) as StagedOutcome) : reply;
    } catch (error) {
      signal.throwIfAborted();
      if (control.signal.aborted) return control.signal.reason;
      if ((error as NodeJS.ErrnoException | undefined)?.code === "ERR_WORKER_OUT_OF_MEMORY")
        return { ...OUT_OF_MEMORY };
      return failure("failed", `its thread ended: ${messageOf(error)}`);
    } finally {
      this.#running.delete(control);
      signal.removeEventListener("abort", stop);
      endWatch();
    }
  }

  async close(): Promise<void> {
    this.#endMemoryWatch();
    await this.#pool.destroy();
  }
}
