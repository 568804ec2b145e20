// Piscina ends a thread the moment that its task is aborted. An operation first needs the chance to end the programs
// that it started and to give up its locks, and a thread should keep the table between tasks. Hence a pool of our own.
import { Worker } from "node:worker_threads";
import { messageOf } from "@mlee/core-data";
import { Refusal } from "../problem.ts";
import type { Done, FromThread, Report, Task, ThreadSetup, ToThread } from "./messages.ts";

/** How long a stopped operation has to end by itself. */
const GRACE_MS = 1500;
const MAX_IDLE = 3;

class Thread {
  isAlive = true;
  readonly #worker: Worker;
  readonly #holds: { workspace?: number; kept?: number } = {};
  #listener: ((message: FromThread) => void) | undefined;

  constructor(workerData: ThreadSetup) {
    // All chunks of the bundle lie in one folder.
    this.#worker = new Worker(new URL("./thread.js", import.meta.url), { workerData, stdout: true });
    // Standard output holds the address and nothing else, whatever a plugin prints.
    this.#worker.stdout.on("data", (chunk) => process.stderr.write(chunk));
    this.#worker.on("message", (message: FromThread) => this.#listener?.(message));
    this.#worker.on("error", (error: NodeJS.ErrnoException) => {
      this.#died(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? "ran out of memory" : messageOf(error));
    });
    this.#worker.on("exit", (code) => this.#died(`its thread ended with code ${code}`));
  }

  #died(message: string): void {
    this.isAlive = false;
    this.#listener?.({ type: "failed", problem: { code: "fault", message } });
  }

  #send(task: Task): void {
    const unlessHeld = <Name extends "workspace" | "kept">(name: Name): Task[Name] => {
      const held = task[name];
      if (held === undefined || held.id === this.#holds[name])
        return held && { id: held.id, value: undefined as never };
      this.#holds[name] = held.id;
      return held;
    };
    const message: ToThread = { type: "task", ...task, workspace: unlessHeld("workspace"), kept: unlessHeld("kept") };
    this.#worker.postMessage(message);
  }

  async run(task: Task, signal: AbortSignal, onReport?: (report: Report) => void): Promise<Done> {
    let grace: NodeJS.Timeout | undefined;
    const stop = (): void => {
      this.#worker.postMessage({ type: "stop" } satisfies ToThread);
      grace = setTimeout(() => this.end(), task.graceMs ?? GRACE_MS);
    };
    signal.addEventListener("abort", stop);
    try {
      return await new Promise<Done>((resolve, reject) => {
        this.#listener = (message) => {
          if (message.type === "done") resolve(message);
          else if (message.type === "failed") reject(new Refusal(message.problem.code, message.problem.message));
          else onReport?.(message);
        };
        this.#send(task);
      });
    } finally {
      this.#listener = undefined;
      signal.removeEventListener("abort", stop);
      clearTimeout(grace);
    }
  }

  end(): Promise<unknown> {
    this.isAlive = false;
    return this.#worker.terminate();
  }
}

/** Gives each task a thread to itself. A thread that hangs or dies costs only its own task. */
export class ThreadPool {
  readonly #setup: ThreadSetup;
  readonly #busy = new Set<Thread>();
  #idle: Thread[];

  constructor(setup: ThreadSetup) {
    this.#setup = setup;
    this.#idle = [new Thread(setup)];
  }

  async run(task: Task, signal: AbortSignal, onReport?: (report: Report) => void): Promise<Done> {
    signal.throwIfAborted();
    this.#idle = this.#idle.filter(({ isAlive }) => isAlive);
    const thread = this.#idle.pop() ?? new Thread(this.#setup);
    this.#busy.add(thread);
    try {
      return await thread.run(task, signal, onReport);
    } finally {
      this.#busy.delete(thread);
      if (this.#idle.length < MAX_IDLE) this.#idle.push(thread);
      else void thread.end();
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#busy, ...this.#idle].map((thread) => thread.end()));
  }
}
