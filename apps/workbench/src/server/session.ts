// All that the server remembers: the open table with its undo history, and the jobs. The page holds none of it.
import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { Workspace } from "@mlee/jobs/steps";
import pLimit from "p-limit";
import type { JobSummary, ServerState, TableSummary } from "../shared/state.ts";
import type { Job, Query } from "./operation.ts";
import { operations } from "./operations/index.ts";
import { problemOf, Refusal } from "./problem.ts";
import { summaryOf } from "./table-summary.ts";
import type { Done, Held, Report, Task } from "./threads/messages.ts";
import type { ThreadPool } from "./threads/pool.ts";
import { UndoHistory } from "./undo-history.ts";

/** Queries come in bursts, as in scrolling, which should not start a thread each. */
const QUERIES_AT_ONCE = 2;
const MAX_NOTES = 100;
const DATA_PAGE = "data";

export interface Call {
  readonly input?: unknown;
  /** The job whose kept data the operation needs. */
  readonly result?: number;
  /** For a job: the one that must end first. Stop ends a job and all that wait for it. */
  readonly after?: number;
}

interface JobRecord {
  summary: JobSummary;
  readonly control: AbortController;
  readonly after: number | undefined;
  ended?: Promise<void>;
  done?: Done;
}

function operationNamed(name: string): Query | Job {
  if (Object.hasOwn(operations, name)) return operations[name as keyof typeof operations];
  throw new Refusal("absent", `there is no operation ${quote(name)}`);
}

function checkedInput(operation: Query | Job, input: unknown): unknown {
  const checked = operation.input.safeParse(input ?? {});
  if (checked.success) return checked.data;
  // zod's own messages start with a capital and need their field's name. Ours say what to do, and need none.
  const faults = checked.error.issues.map(({ path, message }) =>
    /^[a-z]/.test(message) ? message : [...path.slice(-1), message].join(": "),
  );
  throw new MleeError("usage", faults.join("; "));
}

export class Session {
  readonly root: string;
  readonly #threads: ThreadPool;
  readonly #tables = new UndoHistory<Held<Workspace>>();
  readonly #jobs = new Map<number, JobRecord>();
  readonly #changes = new EventEmitter().setMaxListeners(0);
  readonly #inQuerySlot = pLimit(QUERIES_AT_ONCE);
  #revision = 0;
  #lastId = 0;

  constructor(root: string, threads: ThreadPool) {
    this.root = root;
    this.#threads = threads;
  }

  get state(): ServerState {
    const { current, canUndo, canRedo } = this.#tables;
    const jobs = [...this.#jobs.values()].map(({ summary }) => summary);
    return { revision: this.#revision, folder: this.root, tableVersion: current?.id, canUndo, canRedo, jobs };
  }

  get table(): TableSummary | undefined {
    const { current } = this.#tables;
    return current && summaryOf(current.value, current.id);
  }

  /** Resolves when the state is no longer at `revision`, or when the signal aborts. */
  async changedSince(revision: number, signal: AbortSignal): Promise<void> {
    if (revision === this.#revision) await once(this.#changes, "change", { signal }).catch(() => undefined);
  }

  #changed(): void {
    this.#revision++;
    this.#changes.emit("change");
  }

  /** The answer is already encoded for the page. */
  async query(name: string, call: Call, signal: AbortSignal): Promise<string> {
    const operation = operationNamed(name);
    if (operation.type !== "query") throw new MleeError("usage", `${name} is a job, not a query`);
    const task = { name, input: checkedInput(operation, call.input), ...this.#heldFor(call) };
    return (await this.#inQuerySlot(() => this.#threads.run(task, signal))).encoded;
  }

  start(name: string, call: Call): number {
    const operation = operationNamed(name);
    if (operation.type !== "job") throw new MleeError("usage", `${name} is a query, not a job`);
    const input = checkedInput(operation, call.input);
    const held = this.#heldFor(call);
    const { page } = operation;
    if (page === DATA_PAGE) this.#retireDataJob();
    const id = ++this.#lastId;
    const table = operation.hasOwnData ? undefined : held.workspace?.value.source.name;
    const facts = { id, page, title: operation.title(input), table };
    const earlier = call.after === undefined ? undefined : this.#jobs.get(call.after);
    const job: JobRecord = {
      summary: { ...facts, status: "running", isWaiting: earlier !== undefined, started: Date.now(), notes: [] },
      control: new AbortController(),
      after: call.after,
    };
    this.#jobs.set(id, job);
    const scratch = join(tmpdir(), `mlee-ui-${randomUUID()}`);
    job.ended = this.#run(job, { name, input, scratch, graceMs: operation.graceMs, ...held }, earlier)
      .then((done) => this.#complete(job, done))
      .catch((error) => this.#end(job, { status: "failed", problem: problemOf(error) }))
      .then(() => rm(scratch, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined));
    this.#changed();
    return id;
  }

  async #run(job: JobRecord, task: Task, earlier: JobRecord | undefined): Promise<Done> {
    if (earlier !== undefined) {
      await earlier.ended;
      job.summary = { ...job.summary, isWaiting: false, started: Date.now() };
      this.#changed();
    }
    return this.#threads.run(task, job.control.signal, (report) => this.#hear(job, report));
  }

  async runToEnd(name: string, input: unknown): Promise<void> {
    const job = this.#job(this.start(name, { input }));
    await job.ended;
    const { problem } = job.summary;
    if (problem !== undefined) throw new Refusal(problem.code, problem.message);
  }

  #heldFor({ result }: Call): { workspace?: Held<Workspace>; kept?: Held<unknown> } {
    const kept = result === undefined ? undefined : { id: result, value: this.resultOf(result).kept };
    return { workspace: this.#tables.current, kept };
  }

  /** Each change builds on the table that it started with, so there is one at a time. Only the latest is remembered. */
  #retireDataJob(): void {
    const last = this.state.jobs.find(({ page }) => page === DATA_PAGE);
    if (last?.status === "running") {
      throw new MleeError("usage", `the table is busy with "${last.title}"; wait for that, or stop it`);
    }
    if (last !== undefined) this.#jobs.delete(last.id);
  }

  #hear(job: JobRecord, report: Report): void {
    const { summary } = job;
    if (summary.status !== "running") return;
    if (report.type === "progress") job.summary = { ...summary, progress: report.progress };
    else if (summary.notes.length < MAX_NOTES && !summary.notes.includes(report.message)) {
      job.summary = { ...summary, notes: [...summary.notes, report.message] };
    }
    this.#changed();
  }

  #complete(job: JobRecord, { workspace, ...done }: Done): void {
    if (job.summary.status !== "running") return;
    job.done = done;
    if (workspace !== undefined) this.#tables.push({ id: job.summary.id, value: workspace });
    this.#end(job, { status: "done", headline: done.headline });
  }

  #end(job: JobRecord, ending: Pick<JobSummary, "status" | "problem" | "headline">): void {
    const { summary } = job;
    if (summary.status !== "running") return;
    const seconds = summary.isWaiting ? undefined : (Date.now() - summary.started) / 1000;
    job.summary = { ...summary, ...ending, isWaiting: false, seconds };
    this.#changed();
  }

  #job(id: number): JobRecord {
    const job = this.#jobs.get(id);
    if (job === undefined) throw new Refusal("absent", "that result is no longer in the history");
    return job;
  }

  resultOf(id: number): Done {
    const { done } = this.#job(id);
    if (done === undefined) throw new Refusal("absent", "that job has no result");
    return done;
  }

  #abort(job: JobRecord): void {
    this.#end(job, { status: "stopped" });
    job.control.abort();
  }

  stop(id: number): void {
    this.#abort(this.#job(id));
    for (const [later, { after }] of this.#jobs) if (after === id) this.stop(later);
  }

  forget(id: number): void {
    this.#abort(this.#job(id));
    this.#jobs.delete(id);
    this.#changed();
  }

  travel(direction: "undo" | "redo"): void {
    this.#retireDataJob();
    this.#tables.travel(direction);
    this.#changed();
  }

  async close(): Promise<void> {
    const jobs = [...this.#jobs.values()];
    for (const { control } of jobs) control.abort();
    await Promise.all(jobs.map(({ ended }) => ended));
    await this.#threads.close();
  }
}
