import { countOf } from "@mlee/core-data/text";
import type { WorkerStatus } from "@mlee/queue";
import { foldName } from "@mlee/results/store";
import type { Progress } from "@mlee/runner";
import { note, onOneLine } from "../../output.ts";

const BAR_WIDTH = 24;
const REDRAW_MS = 100;
const QUIET_LINE_MS = 10_000;
const CLEAR_LINE = "\r\x1b[K";
const LINE_UP = "\x1b[A";
const MAX_WORKER_LINES = 8;

function clockTime(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const shown = parts[0] > 0 ? parts : parts.slice(1);
  return shown.map((part, at) => (at === 0 ? part : String(part).padStart(2, "0"))).join(":");
}

function workerLine({ host, slots, running, done }: WorkerStatus): string {
  const counts = new Map<string, number>();
  for (const name of running) counts.set(name, (counts.get(name) ?? 0) + 1);
  const tasks = [...counts].map(([name, count]) => (count === 1 ? name : `${count} ${name}`));
  return onOneLine(
    `  ${host} (${countOf(slots, "slot")}): ${done} done${tasks.length > 0 ? `, running ${tasks.join(", ")}` : ""}`,
  );
}

function workerLines(workers: readonly WorkerStatus[]): string[] {
  const sorted = workers.toSorted((a, b) => a.host.localeCompare(b.host, "en", { numeric: true }));
  const others = sorted.splice(MAX_WORKER_LINES);
  const running = others.reduce((sum, worker) => sum + worker.running.length, 0);
  const rest = `  and ${countOf(others.length, "more worker")}, running ${countOf(running, "task")}`;
  return [...sorted.map(workerLine), ...(others.length > 0 ? [rest] : [])];
}

/** A bar on a terminal; elsewhere a line now and then. Each learner's first failure is said as it happens. */
export class ProgressDisplay {
  readonly #hasBar = process.stderr.isTTY && process.env.TERM !== "dumb";
  readonly #start = performance.now();
  readonly #timer = setInterval(() => this.#show(), this.#hasBar ? REDRAW_MS : QUIET_LINE_MS).unref();
  readonly #failedLearners = new Set<string>();
  #progress: Progress | undefined;
  #workers: () => readonly WorkerStatus[] = () => [];
  /** What the last lines said, apart from the time. */
  #lastState = "0";
  #linesBelowBar = 0;

  /** Adds a line for each worker of a queue. */
  showWorkers(workers: () => readonly WorkerStatus[]): void {
    this.#workers = workers;
  }

  /** What takes the bar and the lines below it off the screen. Erasing downwards would fill tmux's history. */
  #eraser(): string {
    const codes = CLEAR_LINE + (LINE_UP + CLEAR_LINE).repeat(this.#linesBelowBar);
    this.#linesBelowBar = 0;
    return codes;
  }

  update(progress: Progress): void {
    this.#progress = progress;
    const { last, kept, total } = progress;
    if (last === undefined) {
      const earlier = `${countOf(kept, "task")} ${kept === 1 ? "was" : "were"} done before`;
      if (kept > 0)
        this.say(
          `${earlier}; ${total === 0 ? "nothing is left to run (-o starts afresh)" : `running the other ${total}`}`,
        );
    } else if (last.status === "failed" || last.status === "timeout") {
      const learner = `${last.experiment}: ${last.label}`;
      if (!this.#failedLearners.has(learner))
        this.say(`${learner}, fold ${foldName(last)}: ${last.status}: ${last.reason}`);
      this.#failedLearners.add(learner);
    }
  }

  /** A line above the bar. */
  say(text: string): void {
    if (this.#hasBar) process.stderr.write(this.#eraser());
    note(text);
  }

  #show(): void {
    if (this.#progress === undefined || this.#progress.total === 0) return;
    const { done, total } = this.#progress;
    const elapsed = performance.now() - this.#start;
    const left = done === 0 || done === total ? "" : `, about ${clockTime((elapsed * (total - done)) / done)} left`;
    const text = `${done} of ${countOf(total, "task")} in ${clockTime(elapsed)}${left}`;
    const workers = workerLines(this.#workers());
    const state = [done, ...workers].join("\n");
    if (this.#hasBar) {
      const bar = "█".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "░");
      const { columns, rows } = process.stderr;
      // A line that wraps or scrolls away could not be erased.
      const lines = [`${bar} ${text}`, ...workers].slice(0, rows || undefined);
      process.stderr.write(this.#eraser() + lines.map((line) => line.slice(0, (columns || 80) - 1)).join("\n"));
      this.#linesBelowBar = lines.length - 1;
    } else if (state !== this.#lastState) {
      this.#lastState = state;
      note([text, ...workers].join("\n"));
    }
  }

  end(): void {
    clearInterval(this.#timer);
    if (this.#hasBar) process.stderr.write(this.#eraser());
    if (this.#progress?.done) for (const line of workerLines(this.#workers())) note(line);
  }
}
